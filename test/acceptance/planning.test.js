import { acceptance } from '../support/acceptance.js';
import table from './planning.mjs';

acceptance('planning jobs', table);
