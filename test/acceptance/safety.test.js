import { acceptance } from '../support/acceptance.js';
import table from './safety.mjs';

acceptance('safety', table);
