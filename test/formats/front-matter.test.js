import { cases } from '../support/cases.js';

cases([
  {
    name: 'front matter in TOML, and none',
    files: { 'a.md': '+++\na = 1\n+++\n{{', 'b.md': '# {{ title' },
    json: { a: 1 },
  },
]);
