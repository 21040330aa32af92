import { acceptance } from '../support/acceptance.js';
import table from './layers.mjs';

acceptance('layers', table);
