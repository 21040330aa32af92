import { acceptance } from '../support/acceptance.js';
import table from './real-files.mjs';

acceptance('files as other projects keep them', table);
