import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PlanError, renderGoTemplate } from '../../dist/index.js';

const lines = ['go-template', 'sprig'].flatMap((name) =>
  readFileSync(new URL(`../acceptance/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n'),
);

describe("Go's own answers", () => {
  test.each(lines.map((line) => JSON.parse(line)))('$name', ({ template, data, output, error }) => {
    if (error) expect(() => renderGoTemplate(template, data)).toThrow(PlanError);
    else expect(renderGoTemplate(template, data)).toBe(output);
  });

  test('the environment is out of reach', () => expect(() => renderGoTemplate('{{ env "PATH" }}')).toThrow(PlanError));

  test.each([
    ['{{printf "%[1]d %d" 1 2 3}}', '1 2'],
    ['{{toJson (trunc 1 "é")}}', '"\\ufffd"'],
    ['{{rest list | toJson}} {{concat | toJson}}', 'null null'],
    ['{{printf "%.0f %.0f %.1f" 0.5 1.5 0.25}}', '0 2 0.2'],
    [
      '{{printf "%#v" (dict "a" (list 1 "b" nil))}}',
      'map[string]interface {}{"a":[]interface {}{1, "b", interface {}(nil)}}',
    ],
    ['{{range until 2}}a{{range list}}{{else}}{{break}}{{end}}b{{end}}', 'abab'],
    ['{{define "d"}}{{if lt . 499}}{{template "d" add1 .}}{{else}}{{.}}{{end}}{{end}}{{template "d" 0}}', '499'],
    ['{{1+2i}}', '(1+2i)'],
    ['{{add 9223372036854775807 1}}', '-9223372036854775808'],
    ['{{print (slice "é" 0 1) (slice "é" 1) | len}}', '2'],
    ['{{snakecase "HTTP2xxError"}} {{kebabcase "Bld4Floor3rd"}}', 'http_2xx_error bld4-floor-3rd'],
  ])('%s', (template, output) => expect(renderGoTemplate(template, null)).toBe(output));
});

describe('where it goes beyond Go', () => {
  test.each([
    ['{{eq 1 1.0}} {{lt 1 1.5}}', 'true true'],
    ['{{upper 1.10}}', '1.10'],
    ['{{.nothing.x | default "d"}}', 'd'],
    ['{{repeat (add 1 1) "ab"}}', 'abab'],
    ['{{"a.b" | replace "." "-"}} {{"a\\nb" | indent 1}}', 'a-b  a\n b'],
    ['{{(fromYaml "v: 3.10").v}} {{toYaml (dict "a" (list "no" 1))}}', '3.10 a:\n  - "no"\n  - 1'],
    ['{{nospace "é ü"}}', 'éü'],
  ])('%s', (template, output) => expect(renderGoTemplate(template, { nothing: null })).toBe(output));

  test('an error has a code and a position', () => {
    expect(() => renderGoTemplate('a\n {{ uper 1 }}')).toThrow(
      expect.objectContaining({ code: 'template', line: 2, column: 5 }),
    );
  });
});

describe('the length of a text changes no result', () => {
  const zeros = '0'.repeat(2000);
  test.each([
    ['{{int .}}', `${zeros}17`, '15'],
    ['{{int .}}', `-0x${zeros}_f`, '-15'],
    ['{{int .}}', `1${zeros}`, '0'],
    ['{{float64 .}}', `1.5${zeros}1`, '1.5'],
    ['{{float64 .}}', `0x18${zeros}p-8004`, '1.5'],
    ['{{duration .}}', `${zeros}95`, '1m35s'],
  ])('%s, case %#', (template, text, output) => expect(renderGoTemplate(template, text)).toBe(output));

  test('and reading a long one as a number counts towards the step limit', () => {
    expect(() => renderGoTemplate('{{range 1000}}{{$_ := int $}}{{end}}', 'x'.repeat(1e6))).toThrow(/limit/);
  });
});
