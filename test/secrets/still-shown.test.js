import { cases } from '../support/cases.js';
import { byAction, MASK } from './helpers.js';

cases([
  { name: 'still shown: duplicate key of values', with: { values: 'db_host: 1\ndb_host: 2' }, fails: ['db_host'] },
  ...['host', 'my-db.hots'].map((p) => ({
    name: `still shown: reference ${p}`,
    files: { 'a.yaml': `u: $(${p})` },
    with: { mask: MASK, interpolate: 'refs', on_missing: 'error' },
    fails: [p],
  })),
  {
    name: 'still shown: advice on an alias',
    files: { 'a.yaml': 'password: *abc' },
    with: { mask: MASK },
    fails: ['quotes'],
  },
  {
    name: 'still shown: file',
    files: { 'postgres.yaml': 'password: postgres\nu: {{ .Env.NO }}' },
    with: { mask: MASK },
    warns: ['file=postgres.yaml'],
  },
  {
    name: 'still shown: a line with github, given a PAT',
    files: { 'a.yaml': 'url: https://github.com/{{ .Env.NO }}' },
    with: { token: 'github_pat_11AAAAAA0bbbbbbbbbbbbb' },
    warns: ['url: https'],
  },
  byAction(
    'still shown: a variable in capitals under a masked path',
    { 'a.yaml': 'password: ${DB_PASSWORD}' },
    { mask: MASK, interpolate: 'env' },
    { warns: ['DB_PASSWORD'] },
  ),
  byAction(
    'still shown: a required variable',
    { 'a.yaml': 'password: {{ requiredEnv "DB_PASSWORD" }}' },
    { mask: MASK },
    { fails: ['DB_PASSWORD'] },
  ),
  byAction(
    'still shown: the words of ${V:?}',
    { 'a.yaml': 'host: ${HOST:?set the host}' },
    { mask: MASK, interpolate: 'env' },
    { fails: ['HOST: set the host'] },
  ),
]);
