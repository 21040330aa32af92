import { acceptance } from '../support/acceptance.js';
import table from './trust.mjs';

acceptance('trust', table);
