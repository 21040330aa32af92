// Sprig's functions for abbreviating, wrapping and splitting text. Widths count UTF-8 bytes, as in Sprig. Sprig may cut
// a character in half, and these functions never do.
import type { Budget } from '../budget.ts';
import { byteLength } from '../bytes.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { joinTexts, sliceText, stringOf, TaintedTextBuilder, type Text } from '../taint.ts';
import type { GoMap } from '../values.ts';
import { changing, lowerCharacter, titleCharacter, upperCharacter } from './letter-case.ts';
import { GO_SPACE, split } from './strings.ts';

const ELLIPSIS = '...';
const MIN_ABBREVIATION_WIDTH = ELLIPSIS.length + 1;
const WORD_INITIAL = new RegExp(`(?<=^|${GO_SPACE.source})(?!${GO_SPACE.source}).`, 'gsu');

const CHARACTERS_PER_STEP = 4;
const STEPS_PER_MAP_ENTRY = 2;

/** The end index of the longest run of whole characters that begins at `start` and fits in `bytes` bytes. */
function endWithinBytes(text: string, start: number, bytes: number): number {
  let [end, bytesLeft] = [start, bytes];
  while (end < text.length) {
    const character = String.fromCodePoint(text.codePointAt(end) as number);
    bytesLeft -= character < '\x80' ? 1 : byteLength(character);
    if (bytesLeft < 0) break;
    end += character.length;
  }
  return end;
}

/** Sprig's `abbrev`: `hello world` at width 8 is `hello...`. */
function abbreviate(text: Text, width: number): Text {
  const whole = stringOf(text);
  if (width < MIN_ABBREVIATION_WIDTH || byteLength(whole) <= width) return text;
  return joinTexts([sliceText(text, 0, endWithinBytes(whole, 0, width - ELLIPSIS.length)), ELLIPSIS]);
}

/**
 * Sprig's `abbrevboth`: `1234 5678 9123` at offset 5 and width 10 is `...5678...`. The kept text starts before `offset`
 * if it would not fill the width otherwise, and the start is not cut where that would save too little.
 */
function abbreviateBothEnds(text: Text, offset: number, width: number): Text {
  const whole = stringOf(text);
  const length = byteLength(whole);
  if (length <= width || (offset > 0 && width < MIN_ABBREVIATION_WIDTH + ELLIPSIS.length)) return text;
  const start = Math.min(offset, length - width + ELLIPSIS.length);
  if (start <= MIN_ABBREVIATION_WIDTH) return abbreviate(text, width);
  // Drop `start` bytes, rounded up to a whole character.
  const rest = sliceText(text, afterCharacter(whole, endWithinBytes(whole, 0, start - 1)));
  return joinTexts([ELLIPSIS, abbreviate(rest, width - ELLIPSIS.length)]);
}

/** The index after the character at `at`, which takes two code units if it is above U+FFFF. */
function afterCharacter(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}

/** Greedy word wrap at spaces. A word longer than `width` is cut if `cutsWords` is set, and otherwise overflows. */
function wordWrap(text: Text, width: number, lineBreak: Text, cutsWords: boolean, budget: Budget): Text {
  const whole = stringOf(text);
  const lineWidth = Math.max(width, 1);
  const out = new TaintedTextBuilder();
  let start = 0;
  for (let remainingBytes = byteLength(whole); remainingBytes > lineWidth; ) {
    budget.spend();
    let next = start + 1;
    if (whole[start] !== ' ') {
      const limit = Math.max(endWithinBytes(whole, start, lineWidth), afterCharacter(whole, start));
      const space = whole.slice(start, limit + 1).lastIndexOf(' ');
      const end = space >= 0 ? start + space : cutsWords ? limit : whole.indexOf(' ', limit);
      if (end < 0 || end === whole.length) break;
      out.add(sliceText(text, start, end));
      out.add(lineBreak);
      next = whole[end] === ' ' ? end + 1 : end;
    }
    remainingBytes -= byteLength(whole.slice(start, next));
    start = next;
  }
  out.add(sliceText(text, start));
  return out.build();
}

/**
 * Splits into a map with the keys `_0`, `_1` and so on. There are at most `count` parts, the last of which holds the
 * unsplit rest. A negative `count` means no limit.
 */
function splitToMap(text: Text, separator: string, count: number, budget: Budget): GoMap {
  const all = split(text, separator, budget);
  budget.spend(STEPS_PER_MAP_ENTRY * all.length);
  const parts = count < 0 ? all : all.slice(0, count);
  if (count > 0 && count < all.length) {
    const start = parts.slice(0, -1).reduce((sum: number, part) => sum + stringOf(part).length + separator.length, 0);
    parts[count - 1] = sliceText(text, start);
  }
  return new Map(parts.map((part, index) => [`_${index}`, part]));
}

function swapCase(text: string): string {
  return text.replace(/([\p{Lu}\p{Lt}])|\p{Ll}/gu, (letter: string, capital: string | undefined, at: number) => {
    if (capital) return lowerCharacter(letter);
    return GO_SPACE.test(text[at - 1] ?? ' ') ? titleCharacter(letter) : upperCharacter(letter);
  });
}

/** Charges the budget for processing the text one character at a time, and returns the text. */
const chargePerCharacter = (text: Text, budget: Budget): Text => {
  budget.spend(stringOf(text).length / CHARACTERS_PER_STEP);
  return text;
};

export const wordFunctions: FunctionTable = {
  abbrev: fixed(['int', 'text'], ([width, text], { budget }) => abbreviate(chargePerCharacter(text, budget), width)),
  abbrevboth: fixed(['int', 'int', 'text'], ([offset, width, text], { budget }) =>
    abbreviateBothEnds(chargePerCharacter(text, budget), offset, width),
  ),
  // The line break is a plain string, which counts as data (see taint.ts), because the data decides where it goes.
  wrap: fixed(['int', 'text'], ([width, text], { budget }) =>
    wordWrap(chargePerCharacter(text, budget), width, '\n', false, budget),
  ),
  wrapWith: fixed(['int', 'text', 'text'], ([width, lineBreak, text], { budget }) =>
    wordWrap(chargePerCharacter(text, budget), width, stringOf(lineBreak) ? lineBreak : '\n', true, budget),
  ),
  initials: fixed(['text'], ([text], { budget }) => {
    const initials = stringOf(chargePerCharacter(text, budget)).matchAll(WORD_INITIAL);
    const out = new TaintedTextBuilder();
    for (const { 0: initial, index } of initials) out.add(sliceText(text, index, index + initial.length));
    return out.build();
  }),
  untitle: changing((text) => text.replace(WORD_INITIAL, lowerCharacter)),
  swapcase: changing(swapCase),
  plural: fixed(['text', 'text', 'int'], ([one, many, count]) => (count === 1 ? one : many)),
  split: fixed(['string', 'text'], ([separator, text], { budget }) => splitToMap(text, separator, -1, budget)),
  splitn: fixed(['string', 'int', 'text'], ([separator, count, text], { budget }) =>
    splitToMap(text, separator, count, budget),
  ),
};
