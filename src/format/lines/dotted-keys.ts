import { checkDepth, MAX_DEPTH, SizeCounter } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { type Mapping, mapping, type Value } from '../../model/value.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { type Key, readKey, setEntry } from '../parsing/substitutions.ts';

/** One segment of a dotted key. */
interface Branch {
  readonly key: Key;
  readonly place: Place;
  /** Present where a key ends here. */
  value?: Value;
  children?: Map<string, Branch>;
}

/** Nests dotted keys. It waits for all of them, since a later key may turn a parent into a value. */
export class DottedKeys {
  readonly #input: ParserInput;
  readonly #root: Branch;
  readonly #size: SizeCounter = new SizeCounter();

  constructor(input: ParserInput, place: Place) {
    this.#input = input;
    this.#root = { key: { text: '' }, place };
  }

  /** A printed dot doesn't nest, and neither does a key with an empty segment, such as `.level`. */
  set(key: string, value: Value, place: Place): void {
    const segments = /^\.|\.\.|\.$/.test(key) ? [key] : key.split('.', MAX_DEPTH + 1);
    checkDepth(segments.length, place);
    let branch = this.#root;
    for (const segment of segments) {
      const step = readKey(this.#input, segment, false);
      branch.children ??= new Map();
      if (!branch.children.has(step.text)) {
        this.#size.add(1, step.text.length, place);
        branch.children.set(step.text, { key: step, place });
      }
      branch = branch.children.get(step.text) as Branch;
    }
    if (branch.value) value.shadowed = branch.value;
    branch.value = value;
  }

  toMapping(): Mapping {
    return nest(this.#root);
  }
}

function nest({ place, children }: Branch): Mapping {
  const map = mapping(place);
  for (const child of children?.values() ?? []) {
    if (child.value) addFlat(map, child.key, child);
    else setEntry(map, child.key, nest(child));
  }
  return map;
}

/** A key that has a value can't hold others, so the longer keys go beside it with their dots. */
function addFlat(map: Mapping, key: Key, { value, children }: Branch): void {
  if (value) setEntry(map, key, value);
  for (const child of children?.values() ?? []) addFlat(map, joined(key, child.key), child);
}

function joined(head: Key, tail: Key): Key {
  const parts = (head.parts ?? tail.parts) && [...(head.parts ?? [head.text]), '.', ...(tail.parts ?? [tail.text])];
  return { text: `${head.text}.${tail.text}`, parts };
}
