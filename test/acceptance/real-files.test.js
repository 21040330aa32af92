import { acceptance } from '../support/acceptance.js';
import table from './real-files.mjs';

// On Windows, http_proxy and HTTP_PROXY are one variable.
acceptance('files as other projects keep them', table, { skipOnWindows: ['names: a proxy in both cases'] });
