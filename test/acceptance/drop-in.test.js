import { acceptance } from '../support/acceptance.js';
import table from './drop-in.mjs';

acceptance('what load_testplan does right', table);
