// Parses a rendered file, or an excerpt of it, with some actions' own text pasted or treated as data. `load-search.ts`
// and `differences.ts` experiment with it. All experiments on a file share one budget, and passing it is an error.

import type { PrintSyntax } from '../../../format/format.ts';
import type { ParserInput } from '../../../format/parsing/parser-input.ts';
import { PlanError } from '../../../model/errors.ts';
import { addToGroup } from '../../../model/groups.ts';
import { isSizeLimit } from '../../../model/limits.ts';
import type { Source } from '../../../model/place.ts';
import { planError } from '../../../model/problems.ts';
import { childrenOf, isScalar, type Value } from '../../../model/value.ts';
import { layOut } from '../data/layout.ts';
import { Excerpts } from './excerpts.ts';
import {
  type Action,
  actionsOf,
  applyHandling,
  type ClassifiedPiece,
  isOverridable,
  type Overrides,
} from './overrides.ts';

/** Laying out one piece takes about as long as parsing this many characters. */
const PIECE_COST = 10;
/** The budget, in parses of the whole file. */
const MAX_PASSES = 100;
/** The least budget, in characters, so that a small file can be parsed more often than that. */
const MIN_BUDGET = 20_000_000;
const OVER_BUDGET =
  'Finding out how to read what this file prints is over the limit of 100 passes over the file, or 20,000,000 ' +
  'characters if that is more. End such actions with | quote if they print text, or with | raw if they print syntax.';

/** What is parsed: the whole file or an excerpt. */
export interface Scope {
  readonly pieces: readonly ClassifiedPiece[];
  readonly actions: readonly Action[];
  /** About its length in characters. */
  readonly cost: number;
}

/** The result of parsing a scope with some overrides. */
export interface Attempt {
  readonly overrides: Overrides;
  /** Undefined if it doesn't parse. */
  readonly documents: readonly Value[] | undefined;
  /** The template's line of the error, and infinity if it parses. The greater it is, the better the attempt. */
  readonly errorLine: number;
}

export class Reparser {
  readonly file: Scope;
  readonly #format: PrintSyntax;
  readonly #source: Source;
  #budget: number;
  /** The usual file needs no override, and its input is used twice: for one attempt, and as the result. */
  #inputWithoutOverrides: ParserInput | undefined;
  #excerpts: Excerpts | undefined;
  #printsByAction: Map<number, number[]> | undefined;

  constructor(pieces: readonly ClassifiedPiece[], format: PrintSyntax, source: Source) {
    this.#format = format;
    this.#source = source;
    this.file = this.#scopeOf(pieces);
    this.#budget = Math.max(MAX_PASSES * this.file.cost, MIN_BUDGET);
  }

  inputFor(scope: Scope, overrides: Overrides): ParserInput {
    const build = (): ParserInput =>
      layOut(applyHandling(scope.pieces, overrides, this.#source), this.#format, this.#source, false);
    if (scope !== this.file || overrides.size > 0) return build();
    this.#inputWithoutOverrides ??= build();
    return this.#inputWithoutOverrides;
  }

  /** An excerpt around each print of the action. */
  *excerptsOf({ offset }: Action): Generator<Scope> {
    this.#excerpts ??= new Excerpts(this.file.pieces, this.#format, this.#source);
    this.#printsByAction ??= indexPrints(this.file.pieces);
    for (const index of this.#printsByAction.get(offset) ?? []) yield this.#scopeOf(this.#excerpts.around(index));
  }

  attempt(scope: Scope, overrides: Overrides): Attempt {
    this.#budget -= scope.cost;
    if (this.#budget < 0) {
      const offset = [...overrides.keys()].at(-1) ?? scope.actions[0]?.offset ?? 0;
      throw planError('limit', OVER_BUDGET, { source: this.#source, offset });
    }
    const failed = (errorLine: number): Attempt => ({ overrides, documents: undefined, errorLine });
    try {
      const documents = this.#format.parse(this.inputFor(scope, overrides));
      if (overrides.size > 0 && documents.some((document) => hasLineInKey(document, overrides))) return failed(0);
      // A line such as `build #1: x` parses on its own, as a string, but not among the file's other entries.
      if (scope !== this.file && !documents.every(isCollectionOrNull)) return failed(scope.actions.at(-1)?.line ?? 0);
      return { overrides, documents, errorLine: Number.POSITIVE_INFINITY };
    } catch (error) {
      if (!(error instanceof PlanError) || isSizeLimit(error)) throw error;
      // Many printed brackets that are never closed show as the limit on nesting, and not as a syntax error.
      const mayBeMended = error.code === 'syntax' || error.code === 'limit';
      if (!mayBeMended && scope === this.file && overrides.size === 0) throw error;
      return failed(error.line ?? 0);
    }
  }

  #scopeOf(pieces: readonly ClassifiedPiece[]): Scope {
    const cost = pieces.reduce(
      (sum, piece) => sum + PIECE_COST + (piece.kind === 'deferred' ? 0 : piece.text.length),
      0,
    );
    return { pieces, actions: actionsOf(pieces, this.#source), cost };
  }
}

/** The overrides that concern the scope. Copying all of a large file's for each excerpt would take quadratic time. */
export function overridesWithin({ actions }: Scope, overrides: Overrides): Overrides {
  return new Map(
    actions.flatMap(({ offset }) => {
      const override = overrides.get(offset);
      return override ? [[offset, override] as const] : [];
    }),
  );
}

function indexPrints(pieces: readonly ClassifiedPiece[]): Map<number, number[]> {
  const indexes = new Map<number, number[]>();
  pieces.forEach((piece, index) => {
    if (isOverridable(piece)) addToGroup(indexes, piece.offset, index);
  });
  return indexes;
}

function isCollectionOrNull(value: Value): boolean {
  return !isScalar(value) || value.kind === 'null';
}

/**
 * Treated as data, the print in `{{ "a = ?\n" }}b = 1` becomes part of the key `b`. That parses, but nobody meant it.
 */
function hasLineInKey(value: Value, overrides: Overrides): boolean {
  return [...childrenOf(value)].some(
    ([key, child]) =>
      (overrides.get(child.offset) === 'asData' && key.includes('\n')) || hasLineInKey(child, overrides),
  );
}
