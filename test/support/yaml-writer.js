// Generates random, valid YAML for differential tests, with comments, blank lines, block scalars, anchors and merge keys.

/** Marks the start of each continuation line in a quoted scalar or flow collection. Tests remove it or re-indent there. */
export const MARGIN = '\u0001';

const PLAIN = ['word', 'two words', '12', '-3', 'true', '~', 'http://h:80/a#b', "it's", 'a-b', '?x', 'Zoë 😀', '50%'];
const LINES = ['text', '# no comment', 'k: v', '- item', '"open', '  deeper', '', 'trailing  ', 'a\tb', '[', '---'];

/** Returns one YAML document. `numbers` is an iterator of random non-negative integers, which decide every choice. */
export function writeYaml(numbers) {
  const randomInt = (count) => numbers.next().value % count;
  const pick = (...choices) => choices[randomInt(choices.length)];
  const some = (max, make) => Array.from({ length: 1 + randomInt(max) }, (_, index) => make(index));
  const rarely = (make) => (randomInt(5) === 0 ? make() : '');
  const spaces = (count) => ' '.repeat(count);
  const anchors = { any: [], maps: [] };
  let names = 0;

  const comment = () => `#${pick('', ' note', ' it\'s "a: [b', ` ${'x'.repeat(randomInt(1500))}`)}`;
  const lineEnd = () => `${rarely(() => pick(' ', ` ${comment()}`, `\t${comment()}`))}\n`;
  const filler = (indent) =>
    rarely(() =>
      some(pick(2, 2, 40), () => `${pick('', spaces(randomInt(indent + 3)) + comment(), spaces(indent))}\n`).join(''),
    );
  const key = (index) => pick(`key${index}`, `a b${index}`, `"q: ${index}"`, `'s${index}'`, `${index}`, `x.y/${index}`);

  const inline = (depth) => {
    const wrap = () => pick(' ', ' ', `\n${MARGIN}`, `\n\n${MARGIN}`);
    const gap = () => pick('', ' ', `${lineEnd()}${MARGIN}`);
    const items = (make) => `${gap()}${some(3, make).join(`,${gap()}`)}${pick('', ',')}${gap()}`;
    return pick(
      () => pick(...PLAIN),
      () => (anchors.any.length > 0 ? `*${pick(...anchors.any)}` : pick('[]', '{}', '!!str 12')),
      () =>
        `"${some(3, () => pick('a', '#b', '\\"', '\\n\\u00e9\\\\', "k: '", `c\\\n${MARGIN}d`)).reduce((a, b) => a + wrap() + b)}"`,
      () => `'${some(3, () => pick('a', '#b', "''", '\\', '- "')).reduce((a, b) => a + wrap() + b)}'`,
      () => (depth > 2 ? 'leaf' : `[${items(() => inline(depth + 1))}]`),
      () => (depth > 2 ? 'leaf' : `{${items((index) => `${key(index)}: ${inline(depth + 1)}`)}}`),
    )();
  };

  const blockScalar = (indent) => {
    const step = 1 + randomInt(3);
    const header = pick('|', '>') + rarely(() => step) + pick('', '-', '+');
    const lines = ['first', ...some(5, () => pick(...LINES))].map(
      (line) => rarely(() => '\n') + spaces(indent + step) + line,
    );
    // The final "#" line ends the block scalar, so that the lines generated next can't become part of it.
    return ` ${header}${lineEnd()}${lines.join('\n')}\n${rarely(() => `${spaces(randomInt(indent + 5))}\n`)}${spaces(indent)}#\n`;
  };

  /** What follows the colon or dash of an entry at this indentation. */
  const value = (indent, depth, isItem) => {
    const anchor = rarely(() => `n${names++}`);
    const lead = anchor && ` &${anchor}`;
    const inner = indent + pick(1, 2, 4);
    const kind = pick('inline', 'inline', 'block', 'empty', 'folded', ...(depth < 3 ? ['map', 'map', 'list'] : []));
    const text = {
      inline: () =>
        `${anchor ? ` [${inline(1)}]` : ` ${inline(0)}`}${lineEnd()}`.replaceAll(MARGIN, `${MARGIN}${spaces(inner)}`),
      block: () => blockScalar(indent),
      empty: lineEnd,
      folded: () => `${pick(' ', `\n${spaces(inner)}`)}one\n${rarely(() => '\n')}${spaces(inner)}two${lineEnd()}`,
      map: () =>
        isItem && !anchor ? ` ${map(indent + 2, depth + 1, true).trimStart()}` : lineEnd() + map(inner, depth + 1),
      list: () => lineEnd() + list(isItem ? inner : pick(indent, inner), depth + 1),
    }[kind]();
    if (anchor) anchors.any.push(anchor);
    if (anchor && kind === 'map') anchors.maps.push(anchor);
    return lead + text;
  };
  const list = (indent, depth) =>
    some(3, () => `${filler(indent)}${spaces(indent)}-${value(indent, depth, true)}`).join('');
  const map = (indent, depth, isCompact) => {
    const merge = anchors.maps.length > 0 ? rarely(() => `${spaces(indent)}<<: *${pick(...anchors.maps)}\n`) : '';
    const entry = (index) =>
      `${isCompact && index === 0 ? '' : filler(indent)}${spaces(indent)}${key(index)}:${value(indent, depth)}`;
    return merge + some(4, entry).join('');
  };

  return (
    rarely(() => pick('---\n', `${comment()}\n--- ${comment()}\n`, '%YAML 1.2\n---\n')) +
    map(0, 0) +
    filler(0) +
    rarely(() => '...\n')
  );
}
