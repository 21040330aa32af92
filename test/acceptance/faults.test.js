import { acceptance } from '../support/acceptance.js';
import table from './faults.mjs';

acceptance('printed values, masks, diff, check and remote sources', table);
