import { acceptance } from '../support/acceptance.js';
import table from './dialects.mjs';

acceptance('the dialects of files', table);
