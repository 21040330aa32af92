import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { gives } from '../support/template-cases.js';

describe('workflow expressions', () =>
  cases([
    ...[
      "${{ format('{0}}}', github.ref) }}",
      "${{ env.A || 'x.y' }}",
      '${{ toJSON(github) }}',
      '${{ fromJSON(needs.a.outputs.b).c }}',
    ].flatMap((text) => [gives(`a: ${text}`, { a: text }), gives(`b: ${text}`, { b: text }, 'a.yaml.hbs')]),
    gives('a: ${{ secrets.{{ .Env.S }} }}', { a: '${{ secrets.str }}' }),
    { name: 'a typo after a dollar is still found', files: { 'a.yaml': 'a: ${{ uper .Env.S }}' }, fails: ['upper'] },
  ]));
