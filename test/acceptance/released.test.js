import { acceptance } from '../support/acceptance.js';
import table from './released.mjs';

acceptance('results that a release has promised', table);
