import { nestUnder } from '../merge/documents.ts';
import { descend } from '../merge/indexed-keys.ts';
import { Merger } from '../merge/merge.ts';
import { References } from '../merge/references.ts';
import { MAX_TEXT, MAX_VALUES, Tally } from '../model/limits.ts';
import { type Place, Source } from '../model/place.ts';
import { planError, quotedKey } from '../model/problems.ts';
import { describeKind, type Mapping, mapping, measure, type Value } from '../model/value.ts';
import type { Run } from '../run/run.ts';
import type { Earlier } from './layer.ts';

/** Sees the plan after each change. `cause` is the layer or patch operation that made it. */
export type Observer = (plan: Mapping, cause?: Value) => void;

/** The plan while layers and patches are added to it. */
export class MergeSoFar {
  readonly #run: Pick<Run, 'options' | 'secrets'>;
  readonly #observe: Observer | undefined;
  readonly #merger: Merger;
  #merged: Mapping | undefined;
  /** At least the size of the merge: what has been overridden still counts until the next recount. */
  #size: Tally = new Tally();

  constructor(run: Pick<Run, 'options' | 'secrets'>, observe?: Observer) {
    this.#run = run;
    this.#observe = observe;
    this.#merger = new Merger(run.options.arrayMerge, run.options.mergeBy);
  }

  get merged(): Mapping {
    return this.#merged ?? mapping({ source: new Source(this.#run.options.files.join(', ') || 'values'), offset: 0 });
  }

  get earlier(): Earlier {
    const { merged } = this;
    const hasReferences = this.#run.options.interpolate.includes('refs');
    return { merged, resolve: hasReferences ? new References(merged, () => true).preview : undefined };
  }

  /** Merges a value at a path, which may lead through lists. With no path, the value is a mapping. */
  add(keys: readonly string[], value: Value): void {
    const layer = nestUnder(keys, value);
    const added = new Tally();
    measure(layer, added, 0);
    this.#run.secrets.collect(layer);
    this.#merged ??= mapping(layer);
    this.#merger.mergeLayer(this.#merged, layer, keys.length);
    this.#grow(added, layer);
    this.#observe?.(this.#merged, layer);
  }

  /** Applies patch documents to the mapping at a path. */
  async patch(keys: readonly string[], documents: readonly Value[]): Promise<void> {
    const { applyOperation, operationsOf } = await import('../merge/patch.ts');
    const added = new Tally();
    for (const operation of documents.flatMap(operationsOf)) {
      applyOperation(this.#mappingAt(keys, operation), operation, added);
      this.#observe?.(this.merged, operation);
    }
    this.#merger.forgetLists();
    if (documents[0]) this.#grow(added, documents[0]);
  }

  #mappingAt(keys: readonly string[], place: Place): Mapping {
    if (!descend(this.#merged, keys)) this.add(keys, mapping(place));
    const found = descend(this.#merged, keys) as Value;
    if (found.kind === 'map') return found;
    const message = `A patch applies to a mapping, but ${quotedKey(keys.join('.'))} is ${describeKind(found)}. Give it the key above.`;
    throw planError('merge', message, place);
  }

  #grow(added: Tally, cause: Value): void {
    this.#size.values += added.values;
    this.#size.characters += added.characters;
    if (this.#size.values > MAX_VALUES || this.#size.characters > MAX_TEXT) {
      this.#size = new Tally();
      measure(this.merged, this.#size, 0, cause);
    }
  }
}
