// Reads YAML with js-yaml, the faster of the two parsers, and adapts its events to a `NodeStream`.

import { unescape as unescapeUri } from 'node:querystring';
import {
  type AliasEvent,
  COLLECTION_STYLE,
  type DocumentEvent,
  EVENT_ID,
  type Event,
  type MappingEvent,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
  YAMLException,
} from 'js-yaml';
import { MAX_DEPTH } from '../../model/limits.ts';
import { isStackOverflow } from '../../model/problems.ts';
import { matchAt } from '../../model/text.ts';
import { type NodeStream, STANDARD_TAGS, type YamlNode } from './nodes.ts';
import { inspectEvents, type NodeEvent } from './parser-differences.ts';
import { ABSENT, isBlockScalar, type ScalarSpan, scalarText } from './scalar-text.ts';

export interface ParsedEvents {
  readonly events: Event[];
  /** The text has a construct that js-yaml accepts even where it is invalid. */
  readonly mayBeInvalid: boolean;
}

/** Why and where js-yaml rejected a text. */
export interface ParseFailure {
  readonly events?: undefined;
  readonly reason: string;
  readonly offset: number;
}

// These find the indicator before an empty node, and the header of a block scalar. They match comments to skip them.
const INDICATOR = /#.*|[-:?,\]}]/g;
const BLOCK_HEADER = /#.*|[|>]/g;
const INDENTATION_INDICATOR = /[|>][-+]?(\d)/y;
/** js-yaml counts a scalar as one level of nesting and its key as another, while our limit counts only collections. */
const EXTRA_LEVELS = 2;

export function readEvents(text: string): ParsedEvents | ParseFailure {
  try {
    const events = parseEvents(text, { maxDepth: MAX_DEPTH + EXTRA_LEVELS });
    const { mayBeInvalid, misplacedKey: offset } = inspectEvents(text, events);
    return offset === undefined ? { events, mayBeInvalid } : { reason: 'a key must start its line', offset };
  } catch (error) {
    if (isStackOverflow(error)) return { reason: 'a tag or a line is too long', offset: 0 };
    if (!(error instanceof YAMLException)) throw error;
    return { reason: error.reason, offset: error.mark?.position ?? 0 };
  }
}

export class EventStream implements NodeStream {
  hasDocumentMarker: boolean = false;
  readonly #text: string;
  /** In reverse order, so that `pop` takes the next event and frees its memory. */
  readonly #events: Event[];
  readonly #isNormalized: boolean;
  #directives: DocumentEvent['directives'] = [];
  #depth: number = 0;
  /** The end of the last node. Events have no offset for an empty node or a block header, so the search starts here. */
  #lastNodeEnd: number = 0;

  /** The events may come from the normalized copy of `text`, which has the same offsets. */
  constructor(text: string, events: Event[], isNormalized: boolean) {
    this.#text = text;
    this.#events = events.reverse();
    this.#isNormalized = isNormalized;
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
        this.hasDocumentMarker ||= event.explicitStart || event.explicitEnd;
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
    this.#lastNodeEnd = event.start;
    const kind = event.type === EVENT_ID.MAPPING ? 'map' : 'list';
    return this.#node(kind, event.start, '', event.style === COLLECTION_STYLE.FLOW, event);
  }

  #alias({ anchorStart, anchorEnd }: AliasEvent): YamlNode {
    this.#lastNodeEnd = anchorEnd;
    const text = this.#text.slice(anchorStart, anchorEnd);
    return { kind: 'alias', offset: anchorStart - 1, text, isFlow: false, anchor: undefined, tag: undefined };
  }

  #scalar(event: ScalarEvent): YamlNode {
    const { style, valueStart, valueEnd } = event;
    let offset = style === SCALAR_STYLE.PLAIN ? valueStart : valueStart - 1;
    if (valueStart === ABSENT || isBlockScalar(event)) {
      offset = this.#locate(event);
    }
    this.#lastNodeEnd = valueStart === ABSENT ? offset + 1 : valueEnd;
    const span = this.#depth === 0 && isBlockScalar(event) ? this.#asRootBlock(event, offset) : event;
    // `fast` marks a scalar without escapes or line breaks, but normalizing may have removed those.
    const text =
      event.fast && !this.#isNormalized ? this.#text.slice(valueStart, valueEnd) : scalarText(this.#text, span);
    return this.#node(style === SCALAR_STYLE.PLAIN ? 'plain' : 'quoted', offset, text, false, event);
  }

  /**
   * In a document that is one block scalar, such as `|2`, js-yaml counts the indentation indicator from column -1, as
   * the specification does. go-yaml, PyYAML and the `yaml` package count it from column 0.
   */
  #asRootBlock(event: ScalarEvent, headerOffset: number): ScalarSpan {
    const indent = Number(matchAt(INDENTATION_INDICATOR, this.#text, headerOffset)?.[1]);
    if (!indent) return event;
    const body = this.#text.slice(event.valueStart, event.valueEnd);
    // A comment that is indented less ends the block.
    const length = body.search(new RegExp(`^ {0,${indent - 1}}#|$(?![^])`, 'm'));
    return { ...event, indent, valueEnd: event.valueStart + length };
  }

  /** The offset of an empty node (its anchor, tag or indicator), or of the `|` or `>` of a block scalar. */
  #locate({ valueStart, anchorEnd, tagEnd }: ScalarEvent): number {
    const afterProperties = Math.max(anchorEnd, tagEnd);
    if (valueStart === ABSENT && afterProperties !== ABSENT) return afterProperties - 1;
    const pattern = valueStart === ABSENT ? INDICATOR : BLOCK_HEADER;
    pattern.lastIndex = Math.max(this.#lastNodeEnd, afterProperties);
    let found = pattern.exec(this.#text);
    while (found?.[0][0] === '#') found = pattern.exec(this.#text);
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
    const tag = tagStart === ABSENT ? undefined : this.#resolveTag(this.#text.slice(tagStart, tagEnd));
    return { kind, offset, text, isFlow, anchor, tag };
  }

  /** Expands a tag's handle by the document's `%TAG` directives: `!!int` gives `tag:yaml.org,2002:int`. */
  #resolveTag(tag: string): string {
    if (tag[1] === '<') return tag.slice(2, -1);
    const handle = tag.slice(0, tag.lastIndexOf('!') + 1);
    const declared = this.#directives.find((directive) => directive.kind === 'tag' && directive.handle === handle);
    const prefix = declared?.kind === 'tag' ? declared.prefix : handle === '!!' ? STANDARD_TAGS : handle;
    return tag === '!' || prefix === handle ? tag : prefix + unescapeUri(tag.slice(handle.length));
  }
}
