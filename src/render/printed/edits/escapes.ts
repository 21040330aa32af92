// Makes `quote` and `toJson` work in formats that don't know Go's escapes. `T={{ toJson "a&b" }}` prints
// `T="a\u0026b"`, and a dotenv parser would leave `\u0026` in the value. So the escapes are decoded here, and the
// characters that they stand for are data again.

import type { PrintSyntax } from '../../../format/format.ts';
import { SIMPLE_ESCAPES } from '../../../gotemplate/literals.ts';
import {
  mapRuns,
  Origin,
  originsOf,
  raw,
  sliceText,
  stringOf,
  TaintedText,
  TaintedTextBuilder,
  type Text,
} from '../../../gotemplate/taint.ts';
import { matchAt } from '../../../model/text.ts';
import type { Piece, Printed } from '../../pieces.ts';
import { dummyTextOf } from '../line-position.ts';
import { extendLine } from '../own-text/surrounding-text.ts';
import { addRetainted, withDummyData } from '../segments.ts';
import { readsUnicodeEscapes, removesQuotes } from './probes.ts';

const GO_ESCAPE = /\\(?:x([\da-f]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-f]|10)[\da-f]{4})|(.))/g;
const END_OF_LINE = /[ \t]*(?:\n|$)|[ \t]+#/y;
const FIRST_NON_ASCII = 0x80;

/** Afterwards no character has the origin `escape`: it has been decoded, or is ordinary own text. */
export function resolveEscapes(pieces: readonly Piece[], format: PrintSyntax): Piece[] {
  const decoder = readsUnicodeEscapes(format) ? undefined : new StringDecoder(format);
  const resolved: Piece[] = [];
  for (const piece of pieces) {
    const decoded = decoder?.next(piece) ?? piece;
    if (decoded.kind !== 'printed' || !decoded.origins) resolved.push(decoded);
    else if (decoded === piece && !decoded.origins.includes(Origin.escape)) resolved.push(piece);
    else addRetainted({ ...decoded, origins: decoded.origins.replaceAll(Origin.escape, Origin.own) }, resolved);
  }
  return resolved;
}

/** Takes the pieces of a file in order, and decodes each printed string that is a value. */
class StringDecoder {
  readonly #format: PrintSyntax;
  /** The quotes that the format removes from a value: both in dotenv and `my.cnf`, none in `.properties`. */
  readonly #syntaxQuotes: readonly string[];
  /** The current line so far, with dummies for data. */
  #line: string = '';

  constructor(format: PrintSyntax) {
    this.#format = format;
    this.#syntaxQuotes = ['"', "'"].filter((quote) => removesQuotes(format, quote));
  }

  next(piece: Piece): Piece {
    if (piece.kind === 'printed' && piece.origins) return this.#decode(piece, piece.origins);
    this.#line = extendLine(this.#line, dummyTextOf(piece));
    return piece;
  }

  #decode(print: Printed, origins: string): Printed {
    const whole = new TaintedText(print.text, origins);
    const out = new TaintedTextBuilder();
    let copied = 0;
    const copyUntil = (end: number): void => {
      const text = sliceText(whole, copied, end);
      out.add(text);
      this.#line = extendLine(this.#line, withDummyData({ ...print, text: stringOf(text), origins: originsOf(text) }));
      copied = end;
    };
    for (const [open, close] of ownQuotePairs(whole)) {
      if (!matchAt(END_OF_LINE, print.text, close + 1)) continue;
      copyUntil(open);
      const quote = print.text[open] as string;
      const isSyntax = this.#syntaxQuotes.includes(quote);
      // Where neither quotes nor escapes mean anything, as in most INI files, the value is the string as Go writes it.
      if ((!isSyntax && !this.#format.unescape) || !this.#format.traits.beforeValue.test(this.#line)) continue;
      const content = sliceText(whole, open + 1, close);
      // Raw quotes are pasted, so that the parser sees and removes them.
      const delimiter = isSyntax ? raw(quote) : sliceText(whole, open, open + 1);
      out.add(delimiter);
      out.add(quote === '"' ? mapRuns(content, decodeRun) : escapesAsData(content));
      out.add(delimiter);
      this.#line = extendLine(this.#line, quote + quote);
      copied = close + 1;
    }
    copyUntil(print.text.length);
    const decoded = out.build();
    return { ...print, text: stringOf(decoded), origins: originsOf(decoded) };
  }
}

/** The offsets of each own quote and the own quote that closes it. */
function* ownQuotePairs({ text, origins }: TaintedText): Generator<[open: number, close: number]> {
  let open: number | undefined;
  for (const { 0: found, index } of text.matchAll(/["'\\]/g)) {
    if (origins[index] !== Origin.own) continue;
    // After a backslash that the author wrote, only the format knows which quotes count.
    if (found === '\\') return;
    if (open === undefined) open = index;
    else if (found === text[open]) {
      yield [open, index];
      open = undefined;
    }
  }
}

function decodeRun(run: string, origin: Origin): Text {
  if (origin !== Origin.escape) return new TaintedText(run, origin.repeat(run.length));
  return run.replace(GO_ESCAPE, (_, byte?: string, short?: string, long?: string, letter?: string) => {
    if (letter !== undefined) return SIMPLE_ESCAPES[letter] ?? letter;
    const code = Number.parseInt((byte ?? short ?? long) as string, 16);
    // Go writes `\xff` for a byte that is not valid UTF-8.
    return byte && code >= FIRST_NON_ASCII ? '\ufffd' : String.fromCodePoint(code);
  });
}

/** Between single quotes, as in `toJson . | squote`, the escapes are part of the value. */
function escapesAsData(text: Text): Text {
  return new TaintedText(stringOf(text), originsOf(text).replaceAll(Origin.escape, Origin.data));
}
