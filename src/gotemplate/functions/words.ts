// Widths count bytes, as in Sprig, but no character is cut in half.
import type { Budget } from '../budget.ts';
import { byteLength } from '../bytes.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { joinTexts, sliceText, stringOf, TaintedTextBuilder, type Text } from '../taint.ts';
import type { GoMap } from '../values.ts';
import { changing, lowerCharacter, titleCharacter, upperCharacter } from './letter-case.ts';
import { GO_SPACE, split } from './strings.ts';

const DOTS = '...';
const SHORTEST_ABBREVIATION = DOTS.length + 1;
const FIRST_OF_WORD = new RegExp(`(?<=^|${GO_SPACE.source})(?!${GO_SPACE.source}).`, 'gsu');

/** The end of the whole characters from `start` that fit in so many bytes. */
function endWithin(text: string, start: number, bytes: number): number {
  let [end, room] = [start, bytes];
  while (end < text.length) {
    const character = String.fromCodePoint(text.codePointAt(end) as number);
    room -= character < '\x80' ? 1 : byteLength(character);
    if (room < 0) break;
    end += character.length;
  }
  return end;
}

function abbreviated(text: Text, width: number): Text {
  const whole = stringOf(text);
  if (width < SHORTEST_ABBREVIATION || byteLength(whole) <= width) return text;
  return joinTexts([sliceText(text, 0, endWithin(whole, 0, width - DOTS.length)), DOTS]);
}

/** Starts at `offset` if that saves more than the dots take, or earlier if the rest would leave room. */
function abbreviatedOnBothSides(text: Text, offset: number, width: number): Text {
  const whole = stringOf(text);
  const length = byteLength(whole);
  if (length <= width || (offset > 0 && width < SHORTEST_ABBREVIATION + DOTS.length)) return text;
  const start = Math.min(offset, length - width + DOTS.length);
  if (start <= SHORTEST_ABBREVIATION) return abbreviated(text, width);
  // Leaving out one byte less and then a whole character never starts inside one.
  const rest = sliceText(text, afterCharacter(whole, endWithin(whole, 0, start - 1)));
  return joinTexts([DOTS, abbreviated(rest, width - DOTS.length)]);
}

function afterCharacter(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}

/** Breaks lines at spaces. A word that is too long is cut, or else gets a line of its own. */
function wrapped(text: Text, width: number, lineBreak: Text, cutsWords: boolean, budget: Budget): Text {
  const whole = stringOf(text);
  const room = Math.max(width, 1);
  const out = new TaintedTextBuilder();
  let start = 0;
  for (let left = byteLength(whole); left > room; ) {
    budget.spend();
    let next = start + 1;
    if (whole[start] !== ' ') {
      const limit = Math.max(endWithin(whole, start, room), afterCharacter(whole, start));
      const space = whole.slice(start, limit + 1).lastIndexOf(' ');
      const end = space >= 0 ? start + space : cutsWords ? limit : whole.indexOf(' ', limit);
      if (end < 0 || end === whole.length) break;
      out.add(sliceText(text, start, end));
      out.add(lineBreak);
      next = whole[end] === ' ' ? end + 1 : end;
    }
    left -= byteLength(whole.slice(start, next));
    start = next;
  }
  out.add(sliceText(text, start));
  return out.build();
}

/** At most `count` parts, or all if it is negative, under the keys `_0`, `_1` and so on. */
function numberedParts(text: Text, separator: string, count: number, budget: Budget): GoMap {
  const all = split(text, separator, budget);
  budget.spend(2 * all.length);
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

/** Charges for work that goes a character at a time. */
const slowly = (text: Text, budget: Budget): Text => {
  budget.spend(stringOf(text).length / 4);
  return text;
};

export const wordFunctions: FunctionTable = {
  abbrev: fixed(['int', 'text'], ([width, text], { budget }) => abbreviated(slowly(text, budget), width)),
  abbrevboth: fixed(['int', 'int', 'text'], ([offset, width, text], { budget }) =>
    abbreviatedOnBothSides(slowly(text, budget), offset, width),
  ),
  // The text decides where these line breaks fall, so they are data.
  wrap: fixed(['int', 'text'], ([width, text], { budget }) =>
    wrapped(slowly(text, budget), width, '\n', false, budget),
  ),
  wrapWith: fixed(['int', 'text', 'text'], ([width, lineBreak, text], { budget }) =>
    wrapped(slowly(text, budget), width, stringOf(lineBreak) ? lineBreak : '\n', true, budget),
  ),
  initials: fixed(['text'], ([text], { budget }) => {
    const firsts = stringOf(slowly(text, budget)).matchAll(FIRST_OF_WORD);
    const out = new TaintedTextBuilder();
    for (const { 0: first, index } of firsts) out.add(sliceText(text, index, index + first.length));
    return out.build();
  }),
  untitle: changing((text) => text.replace(FIRST_OF_WORD, lowerCharacter)),
  swapcase: changing(swapCase),
  plural: fixed(['text', 'text', 'int'], ([one, many, count]) => (count === 1 ? one : many)),
  split: fixed(['string', 'text'], ([separator, text], { budget }) => numberedParts(text, separator, -1, budget)),
  splitn: fixed(['string', 'int', 'text'], ([separator, count, text], { budget }) =>
    numberedParts(text, separator, count, budget),
  ),
};
