import { isLimitCase } from '../support/acceptance.js';
import { cases } from '../support/cases.js';

const tables = import.meta.glob('../acceptance/*.mjs', { eager: true, import: 'default' });

cases(Object.values(tables).flat().filter(isLimitCase));
