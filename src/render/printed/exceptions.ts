// Own text is part of the file, as in Go, except where it stands as a value: between quotes, as a whole value, as a
// `#` or `: ` on the line of a value, and as a line break that would end a block scalar. There it is held as data.

import type { PrintSyntax, Setting } from '../../format/format.ts';
import { Kind } from '../../gotemplate/kinds.ts';
import { TextBuilder } from '../../model/limits.ts';
import type { Place, Source } from '../../model/place.ts';
import type { Piece, Printed } from '../pieces.ts';
import { findSlots, surveyHoles } from './lines.ts';
import { enclosesItsData, hasOnlyItems, hasOwnText, isItems, ODD_DATA, outlineOf } from './parts.ts';

/**
 * What becomes of the own text of a print. `held` text would read the same if it were pasted, and `disputed` text
 * might not. With `signs`, only a `#` or `: ` on its first line is held.
 */
export type Verdict = 'pasted' | 'held' | 'disputed' | 'signs';

const PIECES_AHEAD = 8;
const CONTEXT_LENGTH = 200;
const END_OF_LINE = /^(?:[ \t]*(?:\n|$)|[ \t]+#)/;
/** What may mean something to a parser in an unquoted value. */
const SIGNIFICANT = new RegExp(String.raw`^(?:[^\w./${ODD_DATA}-]|-(?!\S))|[#"'\\,[\]{}\n]|:(?!\S)|\s$`);
const LONE_DATA = new RegExp(String.raw`\n( *)${ODD_DATA}[x${ODD_DATA}]*[ \t]*(?=[\n#]|$)`, 'g');

/** One print in its surroundings. All three texts are outlines. */
interface Scene {
  readonly print: Printed;
  readonly setting: Setting;
  readonly outline: string;
  /** Its line up to the print. */
  readonly before: string;
  after(): string;
}

/** A verdict for each print that has own text, at the index of its piece. */
export function judgeOwnText(pieces: readonly Piece[], format: PrintSyntax, source: Source): (Verdict | undefined)[] {
  const settings = surveyHoles(pieces, findSlots(pieces), format);
  const judge = new Judge(format, source);
  const brokenBlocks = new Set<Setting>();
  let before = '';
  /** Set at the first own line break on a line of the file. */
  let reach: number | undefined;

  const verdicts = pieces.map((piece, index): Verdict | undefined => {
    const setting = settings[index];
    let passed = piece.kind === 'literal' ? piece.text : piece.kind === 'printed' && piece.text === '' ? '' : 'x';
    let verdict: Verdict | undefined;
    if (piece.kind === 'printed' && setting && hasOwnText(piece)) {
      const outline = outlineOf(piece);
      const scene = { print: piece, setting, outline, before, after: () => outlineAfter(pieces, index) };
      if (outline.includes('\n')) reach ??= judge.reachOfBreak(scene, pieces[index - 1]);
      verdict = freesData(scene, reach ?? -1) ? 'disputed' : judge.verdict(scene);
      if (verdict === 'disputed' && setting.zone === 'block') brokenBlocks.add(setting);
      if (verdict === 'pasted' || verdict === 'signs') passed = outline;
    } else if (passed.includes('\n')) {
      reach = undefined;
    }
    before = lineSoFar(before, passed);
    return verdict;
  });
  // Go would end such a block early, so none of its breaks is read as Go reads it.
  return brokenBlocks.size === 0
    ? verdicts
    : verdicts.map((verdict, index) =>
        verdict && brokenBlocks.has(settings[index] as Setting) ? 'disputed' : verdict,
      );
}

/** The print, with each own `#` and `: ` of its first line as data. */
export function withSignsHeld(print: Printed): Printed {
  const { text, kinds = '' } = print;
  const held = new TextBuilder();
  let end = 0;
  for (const { 0: sign, index } of text.matchAll(/[#\n]|:(?=\s)/g)) {
    if (kinds[index] !== Kind.own) continue;
    if (sign === '\n') break;
    held.add(kinds.slice(end, index) + Kind.data);
    end = index + 1;
  }
  return { ...print, kinds: held.toString() + kinds.slice(end) };
}

class Judge {
  readonly #format: PrintSyntax;
  readonly #source: Source;
  /** By text, since a loop prints the same one again and again. */
  readonly #isValue: Map<string, boolean> = new Map();

  constructor(format: PrintSyntax, source: Source) {
    this.#format = format;
    this.#source = source;
  }

  verdict(scene: Scene): Verdict {
    const { zone } = scene.setting;
    if (zone === 'quoted') return betweenQuotes(scene);
    if (zone === 'block') return inBlock(scene);
    if (zone === 'comment') return 'pasted';
    if (this.#isDataValue(scene)) return 'held';
    if (!scene.outline.includes('\n')) {
      if (this.#isWholeValue(scene)) return this.#asWholeValue(scene);
      if (standsAlone(scene) && this.#readsAsItems(scene)) return 'held';
    }
    return this.#hasSigns(scene) ? 'signs' : 'pasted';
  }

  /**
   * If the print's first line break is inside a comment or a printed value, the last column at which a line is no
   * longer part of that. Otherwise -1.
   */
  reachOfBreak(scene: Scene, previous: Piece | undefined): number {
    const { zone, bracket } = scene.setting;
    if (zone === 'comment') return Number.POSITIVE_INFINITY;
    const followsPrint = !scene.outline.startsWith('\n') || previous?.kind !== 'literal' || previous.isPinned;
    if (!followsPrint || zone !== 'open' || bracket || !this.#isInValue(scene)) return -1;
    const continuesByIndenting = this.#format.name === 'yaml' || this.#format.name === 'ini';
    return continuesByIndenting ? scene.before.search(/[^ -]|$/) : Number.POSITIVE_INFINITY;
  }

  #isInValue({ before, setting: { bracket } }: Scene): boolean {
    if (bracket === '[') return before.trim() !== '';
    if (bracket) return /[:=]/.test(before.slice(Math.max(before.lastIndexOf(','), before.lastIndexOf('{')) + 1));
    return (this.#format.name === 'yaml' ? /^\s*-\s|:\s/ : /[:=]/).test(before);
  }

  #isWholeValue({ before, after, setting: { bracket, role } }: Scene): boolean {
    const start = before.trimEnd();
    if (start === '') return (role === 'value' || role === 'either') && END_OF_LINE.test(after());
    if (bracket) return (bracket === '[' ? '[,' : ':=').includes(start.slice(-1)) && /^\s*[,\]}#]/.test(after());
    const opening = this.#format.name === 'yaml' ? /(?::|^\s*(?:-\s+)*-)\s+(?:[&!]\S*\s+)*$/ : /^[^:=]*[:=]\s*$/;
    return opening.test(before) && END_OF_LINE.test(after());
  }

  /** A whole quoted string, list or map that can be read as data is, such as one from `toJson`. */
  #isDataValue(scene: Scene): boolean {
    const { print, outline } = scene;
    // A dotenv value is never typed, so its quotes have to be the file's.
    if (!/^["'[{]/.test(print.text) || this.#format.name === 'dotenv') return false;
    if (!this.#isWholeValue(scene) && !standsAlone(scene)) return false;
    if (!outline.startsWith(ODD_DATA) && !enclosesItsData(print)) return false;
    if (/^"[^"\\]*"$/.test(outline) && this.#isWholeValue(scene)) return true;
    return this.#format.parseValue(print.text, this.#placeOf(print)) !== undefined;
  }

  #placeOf({ offset }: Printed): Place {
    return { source: this.#source, offset };
  }

  /** Own text that is one quoted string, list or map reads the same pasted, and so keeps the data in it whole. */
  #asWholeValue(scene: Scene): Verdict {
    const { print, outline, before, setting } = scene;
    if (!SIGNIFICANT.test(outline)) return 'held';
    const format = this.#format;
    const place = this.#placeOf(print);
    if (/^\s*["'[{]/.test(outline) && this.#readsAsValue(scene, place)) return 'pasted';
    if (setting.role === 'either' && before.trim() === '') {
      const entries = outline.replaceAll(ODD_DATA, 'x');
      if (format.asStructure(entries, setting, before.length, place) !== undefined) return 'pasted';
    }
    if (this.#readsAsItems(scene)) return 'held';
    if (setting.bracket !== '[' || !outline.includes(',')) return 'disputed';
    // JSON and TOML have no bare words, so there such text is one string.
    if (format.name !== 'yaml' && !/["']/.test(outline)) return 'held';
    return this.#hasSigns(scene) ? 'signs' : 'pasted';
  }

  #readsAsItems({ print, setting }: Scene): boolean {
    if (setting.bracket !== '[' || !print.text.includes(',') || !hasOnlyItems(print)) return false;
    return this.#format.parseItems(print.text, this.#placeOf(print)) !== undefined;
  }

  #readsAsValue({ print }: Scene, place: Place): boolean {
    const sample = outlineOf(print, (data) => (this.#format.name !== 'yaml' && isItems(data) ? data : '0'));
    if (!this.#isValue.has(sample)) this.#isValue.set(sample, this.#format.parseValue(sample, place) !== undefined);
    return this.#isValue.get(sample) === true;
  }

  #hasSigns(scene: Scene): boolean {
    const { bracket } = scene.setting;
    const line = firstLine(scene.outline);
    if (!/#|:\s/.test(line) || !this.#isInValue(scene)) return false;
    // Between brackets a print may bring whole strings and maps, and in a map a comma ends the value.
    const unquoted = bracket ? line.replace(/"[^"]*"|'[^']*'/g, 'x') : line;
    const value = bracket === '{' ? (unquoted.split(',', 1)[0] as string) : unquoted;
    const isOneLine = scene.outline.slice(line.length).trim() === '';
    return (
      value.includes('#') || (this.#format.name === 'yaml' && isOneLine && /:\s/.test(value) && !value.includes('{'))
    );
  }
}

/** Data after a line break is the rest of its value or comment, and must not become a line of the file. */
function freesData({ outline, after }: Scene, reach: number): boolean {
  if (reach < 0 || !outline.includes('\n')) return false;
  return [...(outline + firstLine(after())).matchAll(LONE_DATA)].some(([, margin = '']) => margin.length <= reach);
}

function standsAlone({ before, after }: Scene): boolean {
  return before.trim() === '' && END_OF_LINE.test(after());
}

function betweenQuotes({ outline, setting: { quote = '"', bracket } }: Scene): Verdict {
  const [, ...afterQuotes] = (quote === '"' ? outline.replace(/\\./g, 'x') : outline).split(quote);
  const opensNext = afterQuotes.length % 2 === 0 && /^\s*[,:=\]}]/.test(afterQuotes[0] ?? '');
  if (bracket && opensNext) return 'pasted';
  return outline.includes(quote[0] as string) || /[\\\n]/.test(outline) ? 'disputed' : 'held';
}

/** Own line breaks count if the block's margin or a blank line follows each of them. */
function inBlock({ outline, after, setting: { margin = 0 } }: Scene): Verdict {
  if (!outline.includes('\n')) return /^\S/.test(outline) ? 'held' : 'pasted';
  const laterLines = (outline + firstLine(after())).split('\n').slice(1);
  return laterLines.every((line) => /^ *$/.test(line.slice(0, margin))) ? 'pasted' : 'disputed';
}

function firstLine(text: string): string {
  return text.split('\n', 1)[0] as string;
}

/** The start and the end of a long line say all that matters. */
function lineSoFar(line: string, passed: string): string {
  const lineBreak = passed.lastIndexOf('\n');
  const whole = lineBreak < 0 ? line + passed : passed.slice(lineBreak + 1);
  return whole.length > 3 * CONTEXT_LENGTH ? whole.slice(0, CONTEXT_LENGTH) + whole.slice(-CONTEXT_LENGTH) : whole;
}

/** How the file goes on after a piece, to the end of the next line that has something on it, or thereabouts. */
function outlineAfter(pieces: readonly Piece[], index: number): string {
  let after = '';
  for (let next = index + 1; next <= index + PIECES_AHEAD && !/\S\s*\n|\S{2}/.test(after); next++) {
    const piece = pieces[next];
    if (!piece) break;
    if (piece.kind === 'deferred') after += ODD_DATA;
    else after += (piece.kind === 'literal' ? piece.text : outlineOf(piece)).slice(0, CONTEXT_LENGTH);
  }
  return after;
}
