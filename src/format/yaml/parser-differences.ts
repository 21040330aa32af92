// Detects the rare constructs in which js-yaml accepts invalid YAML, such as a tab as indentation. The stricter `yaml`
// package then validates the text. The checks may match too much, which only costs time.
import {
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import { ABSENT, isBlockScalar } from './scalar-text.ts';

export type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent;

/** Each pattern is paired with a substring of every match, since `includes` rules most texts out faster. */
const UNUSUAL_SYNTAX: readonly (readonly [string, RegExp])[] = [
  ['\r', /\r(?!\n)/],
  ['\ufeff', /\ufeff/],
  // An escape beyond the last code point of Unicode.
  ['\\U', /\\U(?!000|0010)/],
  // A tab in a line's indentation.
  ['\t', /^[ ?:-]*\t/m],
  // A document end marker, a directive, and an indented `---`.
  ['...', /^\.\.\./m],
  ['%', /^ *%/m],
  [' ---', /^ +---(?!\S)/m],
];
/** YAML limits a key without `?` to 1024 characters, which only `yaml` checks. */
const MAX_USUAL_KEY_LENGTH = 1000;

export interface Inspection {
  readonly mayBeInvalid: boolean;
  /** The offset of a key that follows another key or value on its line, which js-yaml can overlook. */
  readonly misplacedKey?: number;
}

/** Where a node stands: `key`, `value` and `item` are in a block collection, and `flow` is anywhere in brackets. */
type Position = 'root' | 'key' | 'value' | 'item' | 'flow';

/** The check that needs no parsing. */
export function hasUnusualSyntax(text: string): boolean {
  return UNUSUAL_SYNTAX.some(([part, pattern]) => text.includes(part) && pattern.test(text));
}

/** The check of a text that js-yaml has accepted. */
export function inspectEvents(text: string, events: readonly Event[]): Inspection {
  let mayBeInvalid = false;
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
    if (hasProperties) mayBeInvalid ||= hasUnusualProperties(text, event, position);
    if (event.type === EVENT_ID.SCALAR && isBlockScalar(event)) mayBeInvalid ||= position === 'root';
    if (position === 'key') {
      const start = keyStart(event);
      const before = start === ABSENT ? '?' : characterBeforeKey(text, start);
      if (before !== '?' && before !== '\n') return { mayBeInvalid: true, misplacedKey: start };
      mayBeInvalid ||=
        before === '?' || (event.type === EVENT_ID.SCALAR && event.valueEnd - start > MAX_USUAL_KEY_LENGTH);
    }
    if (position === 'key' || position === 'value') position = position === 'key' ? 'value' : 'key';
    if (event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE) {
      outer.push(position);
      position = event.style === COLLECTION_STYLE.FLOW ? 'flow' : event.type === EVENT_ID.MAPPING ? 'key' : 'item';
    }
  }
  return { mayBeInvalid };
}

/** The offset of a key, including its anchor, tag and quote. `ABSENT` for a collection, block scalar or empty key. */
function keyStart(event: Event): number {
  if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
  if (event.type !== EVENT_ID.SCALAR || event.valueStart === ABSENT || isBlockScalar(event)) return ABSENT;
  const { valueStart, anchorStart, tagStart, style } = event;
  const start = anchorStart === ABSENT ? valueStart - Number(style !== SCALAR_STYLE.PLAIN) : anchorStart - 1;
  return tagStart === ABSENT ? start : Math.min(start, tagStart);
}

/**
 * The character before a key, skipping indentation and `- `: a line break for an ordinary key. Returns `?` if the line
 * starts with the `? ` or `: ` of an explicit entry.
 */
function characterBeforeKey(text: string, offset: number): string {
  let at = offset - 1;
  let isExplicit = false;
  for (; at >= 0 && ' \t-?:'.includes(text[at] as string); at--) isExplicit ||= text[at] === '?' || text[at] === ':';
  const character = text[at] ?? '\n';
  return character === '\n' && isExplicit ? '?' : character;
}

/**
 * Matches tags such as `!a%21` and `!<x>`, and an anchor or tag that touches a bracket (`&a[]`) or ends a line in one.
 */
function hasUnusualProperties(text: string, event: NodeEvent, position: Position): boolean {
  const { tagStart, tagEnd, anchorEnd } = event;
  const next = position === 'flow' ? /(?! +[^\s#])/y : /\S/y;
  const isFollowed = (end: number): boolean => {
    next.lastIndex = end;
    return end !== ABSENT && next.test(text);
  };
  return isFollowed(tagEnd) || isFollowed(anchorEnd) || /[%<]|^!!$/.test(text.slice(tagStart, tagEnd));
}
