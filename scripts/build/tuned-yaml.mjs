// Tunes the yaml package as it is bundled. Its grammar and its results stay as they are, which
// test/yaml-build.test.js checks.
import { join } from 'node:path';

const ROOT = join(process.cwd(), 'node_modules/yaml/browser/dist');

/** Fails the build where a new release of yaml no longer has the expected shape. */
function replace(code, pattern, replacement) {
  const changed = code.replace(pattern, replacement);
  if (changed === code) throw new Error(`yaml has changed: nothing matches ${pattern}`);
  return changed;
}

/**
 * The lexer and parser start several generators for each token. As plain methods they collect what
 * they would yield.
 */
function withoutGenerators(code) {
  const calls = replace(replace(code, /^ {4}\*(?=\w+\()/gm, '    '), /yield\* /g, '');
  const collecting = replace(calls, /^( +)yield ([^;]+);/gm, '$1this.out.push($2);');
  return replace(collecting, /constructor\(\w*\) \{/, '$& this.out = [];');
}

// The end of lex(). It is no generator, since V8 takes longer to optimise one than a small plan takes to load, and
// Node waits for that before it exits.
const LEXEME_ITERATOR = `
  let state = this.next ?? 'stream';
  let index = 0;
  const refill = () => {
    this.out = [];
    index = 0;
    while (state && this.out.length < 256 && (incomplete || this.hasChars(1))) state = this.parseNext(state);
    return this.out.length > 0;
  };
  const next = () => (index < this.out.length || refill() ? { value: this.out[index++], done: false } : { value: '', done: true });
  return { [Symbol.iterator]: () => ({ next }) };
}`;

const EDITS = {
  // The public methods still return iterables.
  'parse/lexer.js': (code) =>
    replace(withoutGenerators(code), /let next = this\.next \?\? 'stream';[^}]*\}/, LEXEME_ITERATOR),
  'parse/parser.js': (code) => {
    const renamed = replace(
      withoutGenerators(code),
      /^ {4}(next|end)\((\w*)\) \{/gm,
      '$& this.$1Step($2); return this.take(); } $1Step($2) {',
    );
    const take =
      'take() { const tokens = this.out; if (tokens.length === 0) return NOTHING; this.out = []; return tokens; }';
    const whole = 'parse() { throw new Error("Feed the parser lexemes, through next() and end()."); } unused(';
    return `const NOTHING = [];${replace(renamed, /^ {4}parse\(/m, `${take} ${whole}`)}`;
  },
  // Only cloning needs this property to be hidden, and defining it so is slow.
  'nodes/Node.js': (code) =>
    replace(code, 'Object.defineProperty(this, NODE_TYPE, { value: type });', 'this[NODE_TYPE] = type;'),
  'nodes/Pair.js': (code) =>
    replace(code, 'Object.defineProperty(this, NODE_TYPE, { value: PAIR });', 'this[NODE_TYPE] = PAIR;'),
};

/** Plans are read with the failsafe schema and written by hand, so start-up needn't compile these. */
const UNUSED =
  /^(?:stringify\/|schema\/(?:core|json|yaml-1\.1)\/|doc\/(?:createNode|applyReviver|anchors)|nodes\/(?:toJS|addPairToJSMap))/;

export const tunedYaml = {
  name: 'tuned-yaml',
  // The Node build of yaml reads process.env for every token.
  resolveId: (id) => (id === 'yaml' ? join(ROOT, 'index.js') : null),
  transform(code, id) {
    if (!id.startsWith(ROOT)) return null;
    const name = id.slice(ROOT.length + 1).replaceAll('\\', '/');
    const tuned = UNUSED.test(name) ? `export let ${/^export \{(.*)\};/m.exec(code)[1]};` : EDITS[name]?.(code);
    return { code: tuned ?? code, moduleSideEffects: false };
  },
};
