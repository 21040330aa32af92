import { acceptance } from '../support/acceptance.js';
import table from './command.mjs';

acceptance('the command', table);
