import { acceptance } from '../support/acceptance.js';
import table from './functions.mjs';

acceptance('functions that know of plans', table);
