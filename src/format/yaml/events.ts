// The quick parser: js-yaml's events, as nodes.
import {
  type AliasEvent,
  COLLECTION_STYLE,
  type DocumentEvent,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
  YAMLException,
} from 'js-yaml';
import { MAX_DEPTH } from '../../model/limits.ts';
import { isStackOverflow } from '../../model/problems.ts';
import { type NodeStream, STANDARD_TAGS, type YamlNode } from './nodes.ts';
import { withoutQuoteEscapes } from './normalize.ts';
import { ABSENT, isBlock, type NodeEvent, review } from './parser-differences.ts';

export interface Reading {
  readonly events: Event[];
  /** yaml might refuse the text, or read it in another way. */
  readonly isDoubtful: boolean;
}

export interface Refusal {
  readonly events?: undefined;
  readonly reason: string;
  readonly offset: number;
}

/** What an empty node or a block scalar stands at, unless it is a comment. */
const INDICATOR = /#.*|[-:?,\]}]/g;
const HEADER = /#.*|[|>]/g;

export function readEvents(text: string): Reading | Refusal {
  try {
    // The parser counts a scalar as a level, and a key as another.
    const events = parseEvents(text, { maxDepth: MAX_DEPTH + 2 });
    const { isDoubtful, misplacedKey: offset } = review(text, events);
    return offset === undefined ? { events, isDoubtful } : { reason: 'a key must start its line', offset };
  } catch (error) {
    if (isStackOverflow(error)) return { reason: 'a tag or a line is too long', offset: 0 };
    if (!(error instanceof YAMLException)) throw error;
    return { reason: error.reason, offset: error.mark?.position ?? 0 };
  }
}

export class EventStream implements NodeStream {
  sawMarker: boolean = false;
  readonly #text: string;
  /** Last first, so that each can be dropped once it is read. */
  readonly #events: Event[];
  readonly #isFromCopy: boolean;
  #directives: DocumentEvent['directives'] = [];
  #depth: number = 0;
  /** How far the text is read. The events give no offset for an empty node or a block's header. */
  #reached: number = 0;

  /** With `isFromCopy`, the events are those of a copy in which lines were joined. */
  constructor(text: string, events: Event[], isFromCopy: boolean) {
    this.#text = text;
    this.#events = events.reverse();
    this.#isFromCopy = isFromCopy;
  }

  next(): YamlNode | undefined {
    const event = this.#events.pop();
    switch (event?.type) {
      case EVENT_ID.SCALAR:
        return this.#scalar(event);
      case EVENT_ID.MAPPING:
      case EVENT_ID.SEQUENCE:
        return this.#collection(event);
      case EVENT_ID.ALIAS:
        return this.#alias(event);
      case EVENT_ID.DOCUMENT:
        this.sawMarker ||= event.explicitStart || event.explicitEnd;
        this.#directives = event.directives;
        return this.next();
      case EVENT_ID.POP:
        if (this.#depth === 0) return this.next();
        this.#depth--;
    }
    return undefined;
  }

  #collection(event: MappingEvent | SequenceEvent): YamlNode {
    this.#depth++;
    this.#reached = event.start;
    const kind = event.type === EVENT_ID.MAPPING ? 'map' : 'list';
    return this.#node(kind, event.start, '', event.style === COLLECTION_STYLE.FLOW, event);
  }

  #alias({ anchorStart, anchorEnd }: AliasEvent): YamlNode {
    this.#reached = anchorEnd;
    const text = this.#text.slice(anchorStart, anchorEnd);
    return { kind: 'alias', offset: anchorStart - 1, text, isFlow: false, anchor: undefined, tag: undefined };
  }

  #scalar(event: ScalarEvent): YamlNode {
    const { style, valueStart, valueEnd } = event;
    let offset = style === SCALAR_STYLE.PLAIN ? valueStart : valueStart - 1;
    if (valueStart === ABSENT || isBlock(event)) {
      offset = this.#locate(event);
    }
    this.#reached = valueStart === ABSENT ? offset + 1 : valueEnd;
    const text = this.#isFromCopy ? this.#unjoined(event) : getScalarValue(this.#text, event);
    return this.#node(style === SCALAR_STYLE.PLAIN ? 'plain' : 'quoted', offset, text, false, event);
  }

  #unjoined(event: ScalarEvent): string {
    const written = event.valueStart === ABSENT ? '' : this.#text.slice(event.valueStart, event.valueEnd);
    const inside = event.style === SCALAR_STYLE.DOUBLE_QUOTED ? withoutQuoteEscapes(written) : written;
    return getScalarValue(inside, { ...event, valueStart: 0, valueEnd: inside.length, fast: false });
  }

  #locate({ valueStart, anchorEnd, tagEnd }: ScalarEvent): number {
    const afterProperties = Math.max(anchorEnd, tagEnd);
    if (valueStart === ABSENT && afterProperties !== ABSENT) return afterProperties - 1;
    const sign = valueStart === ABSENT ? INDICATOR : HEADER;
    sign.lastIndex = Math.max(this.#reached, afterProperties);
    let found = sign.exec(this.#text);
    while (found?.[0][0] === '#') found = sign.exec(this.#text);
    return found?.index ?? this.#text.length;
  }

  #node(
    kind: YamlNode['kind'],
    offset: number,
    text: string,
    isFlow: boolean,
    { anchorStart, anchorEnd, tagStart, tagEnd }: NodeEvent,
  ): YamlNode {
    const anchor = anchorStart === ABSENT ? undefined : this.#text.slice(anchorStart, anchorEnd);
    const tag = tagStart === ABSENT ? undefined : this.#resolve(this.#text.slice(tagStart, tagEnd));
    return { kind, offset, text, isFlow, anchor, tag };
  }

  #resolve(tag: string): string {
    if (tag[1] === '<') return tag.slice(2, -1);
    const handle = tag.slice(0, tag.lastIndexOf('!') + 1);
    const declared = this.#directives.find((directive) => directive.kind === 'tag' && directive.handle === handle);
    const prefix = declared?.kind === 'tag' ? declared.prefix : handle === '!!' ? STANDARD_TAGS : handle;
    return tag === '!' ? tag : prefix + tag.slice(handle.length);
  }
}
