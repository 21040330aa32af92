import { acceptance } from '../support/acceptance.js';
import table from './own-text.mjs';

acceptance('Go and Helm idioms', table);
