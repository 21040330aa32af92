import { acceptance } from '../support/acceptance.js';
import table from './core.mjs';

acceptance('the main job', table);
