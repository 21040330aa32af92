import { acceptance } from '../support/acceptance.js';
import table from './released.mjs';

// Windows allows no colon in a name.
acceptance('results that a release has promised', table, {
  skipOnWindows: ['a file name with = or a colon', 'a file whose name starts with text:'],
});
