import { acceptance } from '../support/acceptance.js';
import table from './repository.mjs';

acceptance('planning from the repository', table);
