import { describe } from 'vitest';
import { plans } from '../support/library-cases.js';

describe('merge_by', () => {
  const by = (name, lists, l, options) => ({
    name,
    files: { 'a.yaml': lists.map((list) => `l: ${list}`).join('\n---\n') },
    with: { mergeBy: 'id, name', ...options },
    data: { l },
  });
  plans([
    by(
      'the first key that all items have',
      ['[{id: 1, name: a}, {name: b}]', '[{id: 2, name: a}]'],
      [{ id: 2, name: 'a' }, { name: 'b' }],
    ),
    by(
      'lists inside items',
      ['[{id: 80, e: [{name: a}]}]', '[{id: "80", e: [{name: b}]}]'],
      [{ id: '80', e: [{ name: 'a' }, { name: 'b' }] }],
    ),
    by(
      'equal values pair off',
      ['[{id: 1, a: 1}, {id: 1, a: 2}]', '[{id: 1}, {id: 1, a: 3}, {id: 1}]'],
      [{ id: 1, a: 1 }, { id: 1, a: 3 }, { id: 1 }],
    ),
    by(
      'tags on items',
      ['[{id: 1}, {id: 2, a: 1}]', '[!delete {id: 1}, !replace {id: 2, b: 1}]', '[{id: 1, c: 1}]'],
      [
        { id: 2, b: 1 },
        { id: 1, c: 1 },
      ],
    ),
    by('an empty list follows array_merge', ['[{id: 1}]', '[]'], []),
    by('so does one that no key fits', ['[{id: 1}]', '[x]', '[{id: 1}]'], [{ id: 1 }, 'x', { id: 1 }], {
      arrayMerge: 'concat',
    }),
    by(
      'a value that another merge changed',
      ['[{id: 1, name: a}]', '[{name: a}]', '[{id: 1, name: b}]', '[{name: b, v: 1}]'],
      [{ id: 1, name: 'b', v: 1 }],
    ),
    {
      name: 'after a patch',
      files: {
        'a.yaml': 'l: [{id: 1}]\n---\nl: [{id: 2}]',
        'b.patch.yaml': '- {op: remove, path: /l/0}',
        'c.yaml': 'l: [{id: 1}]',
      },
      with: { mergeBy: 'id' },
      data: { l: [{ id: 2 }, { id: 1 }] },
    },
  ]);
});
