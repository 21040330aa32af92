import { Budget } from '../gotemplate/budget.ts';
import type { CallContext } from '../gotemplate/call.ts';
import { TemplateError } from '../gotemplate/error.ts';
import { show } from '../gotemplate/fmt/print.ts';
import { type GoValue, isNil, MarkedText, type Missing } from '../gotemplate/values.ts';
import type { Clock } from '../model/clock.ts';
import { checkTextLength } from '../model/limits.ts';
import type { Source } from '../model/place.ts';
import { planError } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import type { OwnBreaks, Printed } from './pieces.ts';
import type { Reporter } from './reporter.ts';

/** What both template languages do with a value on its way out: `on_missing`, marks and the size limit. */
export class Output implements CallContext {
  readonly budget: Budget = new Budget();
  readonly clock: Clock;
  readonly #source: Source;
  readonly #reporter: Reporter;
  #offset: number = 0;
  #keepAsWritten: boolean = false;
  #length: number = 0;

  constructor(source: Source, reporter: Reporter) {
    this.clock = reporter.clock;
    this.#source = source;
    this.#reporter = reporter;
  }

  /** The work that follows belongs to the action at this offset. */
  enter(offset: number): void {
    if (offset !== this.#offset) this.#keepAsWritten = false;
    this.#offset = offset;
  }

  readonly textOfNil = (value: null | Missing): string => {
    if (value === null) return '';
    const hint = (): string => didYouMean(value.key, value.within?.keys() ?? []);
    const keep = this.#reporter.missing(value.name, { source: this.#source, offset: this.#offset }, hint);
    this.#keepAsWritten ||= keep;
    return '';
  };

  count(length: number): void {
    this.#length += length;
    checkTextLength(this.#length);
  }

  /** The value of the current action, which `written` spells as it stands in the source. */
  printed(value: GoValue, written: () => string, ownBreaks?: OwnBreaks): Printed {
    const shown = isNil(value) ? this.textOfNil(value) : show(value, this.budget);
    const kept = this.#keepAsWritten;
    this.#keepAsWritten = false;
    const text = kept ? written() : shown.toWellFormed();
    this.count(text.length);
    const mark = value instanceof MarkedText && value.mark !== 'stand-in' ? value.mark : undefined;
    const [treatment, breaks] = kept ? ['verbatim' as const] : [mark, ownBreaks];
    return { kind: 'printed', text, offset: this.#offset, treatment, ownBreaks: breaks };
  }
}

/** A template's mistake as a PlanError. Any other error is returned as it is. */
export function inSource(error: unknown, source: Source): unknown {
  return error instanceof TemplateError
    ? planError(error.code, error.message, { source, offset: error.offset ?? 0 })
    : error;
}
