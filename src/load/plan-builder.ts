import { nestUnder } from '../merge/documents.ts';
import { withParentsKept } from '../merge/dotted-parents.ts';
import { descend } from '../merge/indexed-keys.ts';
import { Merger } from '../merge/merge.ts';
import { collectKeysWithReferences, References } from '../merge/references.ts';
import { MAX_TEXT, MAX_VALUES, SizeCounter } from '../model/limits.ts';
import { type Place, Source } from '../model/place.ts';
import { planError, quotedKey } from '../model/problems.ts';
import { describeKind, isScalar, type Mapping, mapping, measure, scalar, type Value } from '../model/value.ts';
import type { Repository } from '../repository/index.ts';
import type { Run } from '../run/run.ts';
import { shownSource } from '../source/credentials.ts';
import type { TemplateScope } from './layer.ts';

export interface Change {
  /** The layer or patch operation. */
  readonly cause: Value;
  /** A tree with the paths that may have changed. Its values don't matter. */
  readonly touched: Value;
}

/** Called after each change to the plan, for `explain`. Without `change`, anything may have changed. */
export type Observer = (plan: Mapping, change?: Change) => void;

/** Accumulates layers and patches into one plan. It enforces the size limits, and reports each change to `Secrets`. */
export class PlanBuilder {
  readonly #run: Pick<Run, 'options' | 'secrets'>;
  readonly #repository: Repository | undefined;
  readonly #observe: Observer | undefined;
  readonly #merger: Merger;
  /** Keys such as `$(stage)_url`. Undefined unless `interpolate` has `refs`. */
  readonly #keysWithReferences: Set<string> | undefined;
  readonly #propertiesFiles: Set<Source> = new Set();
  #merged: Mapping | undefined;
  /** Where errors point while the plan is still empty. */
  #emptyPlace: Place | undefined;
  /** An upper bound of the plan's size: overridden values count until `#checkSize` measures the plan again. */
  #size: SizeCounter = new SizeCounter();

  constructor(run: Pick<Run, 'options' | 'secrets'>, repository: Repository | undefined, observe?: Observer) {
    this.#repository = repository;
    this.#run = run;
    this.#observe = observe;
    this.#keysWithReferences = run.options.interpolate.includes('refs') ? new Set() : undefined;
    this.#merger = new Merger(run.options.arrayMerge, run.options.mergeBy);
  }

  get merged(): Mapping {
    const { files, template } = this.#run.options;
    this.#emptyPlace ??= {
      source: new Source(files.map(shownSource).join(', ') || (template ? 'template' : 'values')),
      offset: 0,
    };
    return this.#merged ?? mapping(this.#emptyPlace);
  }

  /** What the template of the next file sees: the merge so far as `.Data`, and the repository. */
  get templateScope(): TemplateScope {
    const { merged } = this;
    const keys = this.#keysWithReferences;
    const tryResolve = keys && new References(merged, () => true, { keysWithReferences: keys }).tryResolve;
    const resolve = (value: Value): Value => {
      if (isScalar(value)) this.#run.secrets.onValueRead(value, tryResolve);
      return tryResolve ? tryResolve(value) : value;
    };
    return { merged, resolve, repository: this.#repository };
  }

  /** Merges a value at a path, which may lead through lists. With no path, the value is a mapping. */
  add(keys: readonly string[], value: Value, keysAre: 'nested' | 'properties' | 'path' = 'nested'): void {
    if (keysAre === 'properties') this.#propertiesFiles.add(value.source);
    const nested = nestUnder(keys, value);
    const meetsProperties = keysAre !== 'nested' && this.#propertiesFiles.size > 0;
    const layer = meetsProperties ? withParentsKept(nested, this.merged, this.#propertiesFiles) : nested;
    const added = new SizeCounter();
    measure(layer, added, 0);
    this.#run.secrets.beforeMerge(layer);
    if (this.#keysWithReferences) collectKeysWithReferences(layer, this.#keysWithReferences);
    this.#merged ??= mapping(layer);
    this.#merger.mergeLayer(this.#merged, layer, keys.length);
    this.#run.secrets.afterMerge(this.#merged);
    this.#checkSize(added, layer);
    this.#observe?.(this.#merged, { cause: layer, touched: layer });
  }

  /** Applies patch documents to the mapping at a path. */
  async patch(keys: readonly string[], documents: readonly Value[]): Promise<void> {
    const { applyOperation, operationsOf } = await import('../merge/patch.ts');
    const added = new SizeCounter();
    for (const operation of documents.flatMap(operationsOf)) {
      if (this.#keysWithReferences) collectKeysWithReferences(operation, this.#keysWithReferences);
      const paths: string[][] = [];
      applyOperation(this.#mappingAt(keys, operation), operation, added, (inner, value) => {
        paths.push([...keys, ...inner]);
        if (value) this.#run.secrets.beforeMerge(value, [...keys, ...inner]);
      });
      this.#run.secrets.afterMerge(this.merged);
      for (const path of this.#observe ? paths : []) {
        const touched = path.reduceRight(
          (below: Value, key) => mapping(operation, new Map([[key, below]])),
          scalar('null', '', operation),
        );
        this.#observe?.(this.merged, { cause: operation, touched });
      }
    }
    this.#merger.clearListIndexes();
    if (documents[0]) this.#checkSize(added, documents[0]);
  }

  /** The mapping that a patch under `KEY=` applies to. It is created if it doesn't exist. */
  #mappingAt(keys: readonly string[], place: Place): Mapping {
    if (!descend(this.#merged, keys)) this.add(keys, mapping(place));
    const found = descend(this.#merged, keys) as Value;
    if (found.kind === 'map') return found;
    const message = `A patch applies to a mapping, but ${quotedKey(keys.join('.'))} is ${describeKind(found)}. Give it the key above.`;
    throw planError('merge', message, place);
  }

  /** Throws if the plan is over a size limit. It walks the whole plan only when the upper bound is. */
  #checkSize(added: SizeCounter, cause: Value): void {
    this.#size.values += added.values;
    this.#size.characters += added.characters;
    if (this.#size.values > MAX_VALUES || this.#size.characters > MAX_TEXT) {
      this.#size = new SizeCounter();
      measure(this.merged, this.#size, 0, cause);
    }
  }
}
