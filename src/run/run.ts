import { type Clock, startClock } from '../model/clock.ts';
import { PlanError, type Problem } from '../model/errors.ts';
import type { Source } from '../model/place.ts';
import { type Finding, toProblems } from '../model/problems.ts';
import type { Options } from '../options/table.ts';
import { maskedLine } from './masked-line.ts';
import { Secrets } from './secrets.ts';
import { type Environment, Variables } from './variables.ts';

export type LogLevel = 'error' | 'warn' | 'info' | 'debug' | 'trace';

export interface LogRecord {
  readonly level: LogLevel;
  readonly time: number;
  readonly message: string;
  readonly fields: Readonly<Record<string, string | number | undefined>>;
}

/** What a door takes from its process, so that no stage has to. */
export interface Surroundings {
  readonly cwd: string;
  readonly env: Environment;
  /** The command reads the source `-` from here. */
  readonly stdin?: number;
}

/** One load of a plan. Warnings and log records wait here, since nothing may be shown before the masks are known. */
export class Run {
  readonly options: Options;
  readonly cwd: string;
  readonly env: Environment;
  readonly stdin: number | undefined;
  readonly clock: Clock;
  readonly variables: Variables;
  readonly secrets: Secrets;
  readonly records: LogRecord[] = [];
  /** By name, to look again at the lines that problems quote. */
  readonly #sources: Map<string, Source> = new Map();
  readonly #warnings: Finding[] = [];

  constructor(options: Options, { cwd, env, stdin }: Surroundings) {
    this.options = options;
    this.cwd = cwd;
    this.env = env;
    this.stdin = stdin;
    this.clock = startClock(env);
    this.variables = new Variables(env, options.emptyIsMissing);
    this.secrets = new Secrets(options.mask);
    for (const token of [options.token, options.githubToken]) this.secrets.hide(token);
  }

  remember(source: Source): Source {
    this.#sources.set(source.name, source);
    return source;
  }

  readonly warn = (finding: Finding): void => {
    this.#warnings.push(finding);
  };

  log(level: LogLevel, message: string, fields: LogRecord['fields'] = {}): void {
    this.records.push({ level, time: Date.now(), message, fields });
  }

  /** The warnings so far, safe to show. */
  warnings(): Problem[] {
    return toProblems(this.#warnings).map((problem) => this.#redacted(problem));
  }

  /** The same error, safe to show. */
  redactedError(error: PlanError): PlanError {
    return new PlanError(error.problems.map((problem) => this.#redacted(problem)));
  }

  #redacted(problem: Problem): Problem {
    const { file, line, excerpt } = problem;
    const message = this.secrets.redact(problem.message);
    if (file === undefined || line === undefined || excerpt === undefined) return { ...problem, message };
    const source = this.#sources.get(file);
    const shown = source ? maskedLine(source, line, this.options.mask) : excerpt;
    return { ...problem, message, excerpt: this.secrets.redact(shown) };
  }
}
