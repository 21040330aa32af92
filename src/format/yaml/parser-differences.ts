// js-yaml accepts a few texts that yaml refuses, and reads a few others differently. All of them are unusual, so
// this finds a little more than those, and yaml is asked. test/yaml.test.js compares the two.
import {
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';

export type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent;

/** The offset of a part that a node doesn't have. */
export const ABSENT: number = -1;

export function isBlock({ style }: ScalarEvent): boolean {
  return style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;
}

/** Each pattern comes with a part of it that is quicker to look for. */
const UNUSUAL_TEXTS: readonly (readonly [string, RegExp])[] = [
  ['\r', /\r(?!\n)/],
  ['\ufeff', /\ufeff/],
  // An escaped line break before a blank line, or an escape beyond Unicode.
  ['\\', /\\(?:\r?\n[ \t]*\r?\n|U(?!000|0010))/],
  ['\t', /^[ ?:-]*\t/m],
  ['...', /^\.\.\./m],
  ['%', /^ *%/m],
  [' ---', /^ +---(?!\S)/m],
];
const MAX_USUAL_KEY_LENGTH = 1000;

export interface Review {
  readonly isDoubtful: boolean;
  /** The offset of a key that follows another key or value on its line, which js-yaml can overlook. */
  readonly misplacedKey?: number;
}

type Position = 'root' | 'key' | 'value' | 'item' | 'flow';

export function isUnusual(text: string): boolean {
  return UNUSUAL_TEXTS.some(([part, pattern]) => text.includes(part) && pattern.test(text));
}

export function review(text: string, events: readonly Event[]): Review {
  let isDoubtful = false;
  const outer: Position[] = [];
  let position: Position = 'root';
  for (let index = 0; index < events.length; index++) {
    const event = events[index] as Event;
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      position = outer.pop() ?? 'root';
      continue;
    }
    const hasProperties = event.type !== EVENT_ID.ALIAS && (event.anchorEnd !== ABSENT || event.tagEnd !== ABSENT);
    if (hasProperties) isDoubtful ||= hasUnusualProperties(text, event, position);
    if (event.type === EVENT_ID.SCALAR && isBlock(event))
      isDoubtful ||= position === 'root' || endsInSpaces(text, event);
    if (position === 'key') {
      const start = keyStart(event);
      const before = start === ABSENT ? '?' : signBefore(text, start);
      if (before !== '?' && before !== '\n') return { isDoubtful: true, misplacedKey: start };
      isDoubtful ||=
        before === '?' || (event.type === EVENT_ID.SCALAR && event.valueEnd - start > MAX_USUAL_KEY_LENGTH);
    }
    if (position === 'key' || position === 'value') position = position === 'key' ? 'value' : 'key';
    if (event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE) {
      outer.push(position);
      position = event.style === COLLECTION_STYLE.FLOW ? 'flow' : event.type === EVENT_ID.MAPPING ? 'key' : 'item';
    }
  }
  return { isDoubtful };
}

/** Where an alias or a scalar starts, with its properties and its quote. Any other key is unusual. */
function keyStart(event: Event): number {
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
  if (event.type !== EVENT_ID.SCALAR || event.valueStart === ABSENT || isBlock(event)) return ABSENT;
  const { valueStart, anchorStart, tagStart, style } = event;
  const start = anchorStart === ABSENT ? valueStart - Number(style !== SCALAR_STYLE.PLAIN) : anchorStart - 1;
  return tagStart === ABSENT ? start : Math.min(start, tagStart);
}

/** What stands before an offset, spaces and dashes aside. `?` stands for any sign of an explicit key. */
function signBefore(text: string, offset: number): string {
  let at = offset - 1;
  let isExplicit = false;
  for (; at >= 0 && ' \t-?:'.includes(text[at] as string); at--) isExplicit ||= text[at] === '?' || text[at] === ':';
  const sign = text[at] ?? '\n';
  return sign === '\n' && isExplicit ? '?' : sign;
}

/** A tag that needs decoding, or a property that touches a bracket or ends a line inside one. */
function hasUnusualProperties(text: string, event: NodeEvent, position: Position): boolean {
  const { tagStart, tagEnd, anchorEnd } = event;
  const next = position === 'flow' ? /(?! +[^\s#])/y : /\S/y;
  const isFollowed = (end: number): boolean => {
    next.lastIndex = end;
    return end !== ABSENT && next.test(text);
  };
  return isFollowed(tagEnd) || isFollowed(anchorEnd) || /[%<]|^!!$/.test(text.slice(tagStart, tagEnd));
}

/** Whether the blank lines at the end of a block scalar hold spaces. */
function endsInSpaces(text: string, { valueStart, valueEnd }: ScalarEvent): boolean {
  const body = text.slice(valueStart - 1, valueEnd);
  return body.includes('\n ', body.trimEnd().length);
}
