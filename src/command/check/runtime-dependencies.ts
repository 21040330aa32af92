// Can a value that is known only at run time, such as a secret or the branch name, change a plan's keys or make it
// fail? If so, `check` warns instead of failing. Most such values are only printed into a value, which is harmless.
//
// The answer comes from a heuristic search of the unrendered text, which covers both template languages, tags and
// placeholders at once. It errs towards "yes", since a false alarm is worse than a skipped check.
import type { Problem } from '../../model/errors.ts';
import { reasonOf } from '../../model/problems.ts';
import { forEachChild, isScalar, type Value } from '../../model/value.ts';

/**
 * The dummy value of every variable whose real value is known only at run time. Searching the loaded plan for it shows
 * where such variables end up. It is one lower-case word, so that functions such as `snakecase` leave it recognisable.
 */
export const UNKNOWN_VALUE: string = 'qqunknownqq';

/** The code in a plan: `{{ … }}` (but not `${{ … }}`), `!env NAME`, and a reference with a variable, `$(db.$STAGE)`. */
const CODE = /(?<!\$)\{\{.{0,2000}?\}\}|!env(?::(?:string|number|bool|json|list))?\s+\S+|\$\([^()\n]*\$[^()\n]*\)/gs;

/** Matches a piece of CODE that can add or remove keys, unlike `{{ .Env.X | upper }}`, which only prints a value. */
const MAY_AFFECT_KEYS = anyOf(
  // `!env X` drops its key if X is unset, and `$(db.$STAGE)` may copy a map.
  /^[!$]/,
  // A Handlebars block: `{{#if Env.X}}`.
  /^\{\{~?[#^]/,
  // An assignment, whose variable may be used anywhere: `{{ $stage := .Env.X }}`.
  /=/,
  // Control flow and lookups: `{{ if .Env.X }}`, `{{ index .Data.stages .Env.X }}`.
  /(?<![\w.])(?:if|with|range|index|get|dig|pluck|pick|omit|lookup|ternary)\b/,
  // Functions that parse or print a whole structure: `{{ fromJson .Env.X }}`, `{{ .Env.X | nindent 2 }}`.
  /(?<![\w.])(?:split\w*|from[A-Z]\w*|to(?:Yaml|Toml|\w*Json)|tpl|include|template|block|raw|n?indent)\b/,
);

/** Captures X in anything that might name a variable: `.Env.X`, `"X"`, `$X`, `${X}`, `{{ X }}`, `!env X`. */
const POSSIBLE_VARIABLE = /(?:Env\.|["'$]|\{\s*|!env\S*\s+)(\w+)/g;

/** Captures X only where it certainly names a variable: `.Env.X`, `env "X"`, `requiredEnv "X"`, `!env X`, `${X}`. */
const DEFINITE_VARIABLE = /(?:[eE]nv(?:\.| +")|!env\S* +|\$\{)(\w+)/g;

/** Code that may read any variable, because it names none: `range .Env`, `env $name`, `expandenv`. */
const READS_ANY_VARIABLE = /\bEnv\b(?!\.|\s+")|\b(?:env|requiredEnv)\s+[^"\s]|\bexpandenv\b/;

/** Keys that come from `.Github`, and so appear nowhere in the plan's text. */
const KEYS_FROM_GITHUB = anyOf(
  // Printed as a key: `{{ .Github.RefName }}: …`.
  /^[^:#\n]*\{\{[^}\n]*Github[^}\n]*\}\}[^:\n]*:/,
  // A part of the event, copied whole: `{{ toJson .Github.Event.inputs }}`.
  /\{\{(?=[^}\n]*Github\.Event\b)[^}\n]*\b(?:to(?:Yaml|\w*Json)|range)\b/,
);

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'm');
}

/** Answers which run-time values a plan depends on. Each answer names them as a message would: `STAGE`, `.Github`. */
export class RuntimeDependencies {
  readonly #text: string;
  readonly #unknownVariables: ReadonlySet<string>;
  readonly #mayBeSet: (variable: string) => boolean;
  /** The pieces of code that can add or remove keys, joined by line breaks. */
  readonly #structuralCode: string;

  /**
   * `texts` are the plan's sources, and `variables` are those that were set to UNKNOWN_VALUE for the load.
   * `mayBeSet` tells whether a variable that is unset here may be set on GitHub.
   */
  constructor(texts: readonly string[], variables: ReadonlySet<string>, mayBeSet: (variable: string) => boolean) {
    this.#mayBeSet = mayBeSet;
    this.#text = texts.join('\n');
    this.#unknownVariables = variables;
    this.#structuralCode = (this.#text.match(CODE) ?? [])
      // `a: !env X` drops the key only if X is unset. An unknown variable is always set, so the key stays.
      .filter(
        (action) => MAY_AFFECT_KEYS.test(action) && !variables.has(/^!env(?::string)?\s+(\w+)/.exec(action)?.[1] ?? ''),
      )
      .join('\n');
  }

  /**
   * The unknown variables that may change the plan's keys. One can do so directly (`{{ if .Env.X }}`), as part of a key
   * (`{{ .Env.X }}_url: …`), or through a value (`stage: {{ .Env.X }}`, and later `{{ if .Data.stage }}`).
   */
  variablesAffectingKeys(plan?: Value): string[] {
    const words = new Set(this.#structuralCode.match(/[\w-]+/g));
    let isIndirect = false;
    const visit = (value: Value, key: string): void => {
      isIndirect ||=
        containsUnknownValue(key) || (isScalar(value) && containsUnknownValue(value.text) && words.has(key));
      if (!isScalar(value)) forEachChild(value, (child, name) => visit(child, value.kind === 'list' ? key : name));
    };
    if (plan) visit(plan, '');
    return this.#unknownVariablesIn(isIndirect ? this.#text : this.#structuralCode);
  }

  /**
   * The run-time value that could add an output of this name, if any. `deploy_url` may be in a branch that wasn't taken
   * here, such as `{{ if eq .Github.RefName "main" }}`, but only if "deploy" and "url" both occur in the plan's text.
   */
  dependencyThatMayAdd(name: string): string | undefined {
    if (KEYS_FROM_GITHUB.test(this.#text)) return '.Github';
    const cause = this.#readsGithub(this.#structuralCode) ? '.Github' : this.#unsetVariablesIn(this.#structuralCode)[0];
    const text = this.#text.toLowerCase();
    return (name.toLowerCase().match(/[a-z]+/g) ?? []).every((word) => text.includes(word)) ? cause : undefined;
  }

  /** The run-time values whose absence may have caused an error. If there is none, it would occur on GitHub too. */
  possibleCausesOf(problem: Problem): string[] {
    const { code, message, excerpt } = problem;
    if (code === 'source' || code === 'option') return [];
    const isOnAnyLine = code === 'schema' || excerpt === undefined || containsUnknownValue(message);
    const text = isOnAnyLine ? this.#text : excerpt;
    const structuralCode = code === 'syntax' ? [] : this.variablesAffectingKeys();
    // A misspelt function or field is an error whatever the values are.
    const isMisspelt = reasonOf(problem) === 'undefinedName';
    const dependsOnValues = !isMisspelt && ['schema', 'template', 'missing'].includes(code);
    // Whether `{{ fail }}` is reached, or a schema is met, also depends on the conditions elsewhere in the plan.
    const isAssertion = code === 'schema' || /\b(?:required|fail)\b/.test(excerpt ?? '');
    const read = dependsOnValues ? text + (isAssertion ? this.#structuralCode : '') : '';
    return [
      ...this.#unknownVariablesIn(text),
      ...structuralCode,
      ...(this.#readsGithub(read) ? ['.Github'] : []),
      ...this.#unsetVariablesIn(read),
    ];
  }

  #unsetVariablesIn(text: string): string[] {
    return Array.from(text.matchAll(DEFINITE_VARIABLE), (match) => match[1] as string).filter(this.#mayBeSet);
  }

  /** Whether the text reads `.Github` or a runner's variable. The event's name doesn't count if the scenario sets it. */
  #readsGithub(text: string): boolean {
    const knowsName = !this.#unknownVariables.has('GITHUB_EVENT_NAME');
    return /\bGithub\b|\bGITHUB_|\bRUNNER_/.test(
      knowsName ? text.replace(/Github\.EventName|GITHUB_EVENT_NAME/g, '') : text,
    );
  }

  #unknownVariablesIn(text: string): string[] {
    const named = READS_ANY_VARIABLE.test(text)
      ? this.#unknownVariables
      : Array.from(text.matchAll(POSSIBLE_VARIABLE), (match) => match[1] as string);
    return [...new Set(named)].filter((name) => this.#unknownVariables.has(name) && name !== 'GITHUB_EVENT_NAME');
  }
}

export function containsUnknownValue(text: string): boolean {
  return text.toLowerCase().includes(UNKNOWN_VALUE);
}
