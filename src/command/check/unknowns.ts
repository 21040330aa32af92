// Whether what only a run can tell has a say in which keys a plan has. Most of it is only printed into a value.
import type { Problem } from '../../model/errors.ts';
import { forEachChild, isScalar, type Value } from '../../model/value.ts';

/** The value of each variable that only a run can tell. It has no letter that `snakecase` and the like would split at. */
export const STAND_IN: string = 'qqunknownqq';

const ACTION_OR_TAG =
  /(?<!\$)\{\{.{0,2000}?\}\}|!env(?::(?:string|number|bool|json|list))?\s+\S+|\$\([^()\n]*\$[^()\n]*\)/gs;
const DECIDES =
  /^[!$]|^\{\{~?[#^]|=|(?<![\w.])(?:if|with|range|index|get|dig|pluck|pick|omit|lookup|ternary|split\w*|from[A-Z]\w*|to(?:Yaml|Toml|\w*Json)|tpl|include|template|block|raw|n?indent)\b/;
const VARIABLE = /(?:Env\.|["'$]|\{\s*|!env\S*\s+)(\w+)/g;
const NAMED_VARIABLE = /(?:[eE]nv(?:\.| +")|!env\S* +|\$\{)(\w+)/g;
/** The event or the ref, printed as a key or as a whole structure. */
const KEYS_FROM_EVENT =
  /^[^:#\n]*\{\{[^}\n]*Github[^}\n]*\}\}[^:\n]*:|\{\{(?=[^}\n]*Github\.Event\b)[^}\n]*\b(?:to(?:Yaml|\w*Json)|range)\b/m;
const ALL_VARIABLES = /\bEnv\b(?!\.|\s+")|\b(?:env|requiredEnv)\s+[^"\s]|\bexpandenv\b/;

/** The text of a plan's sources, beside the variables whose values are unknown. */
export class Unknowns {
  readonly #text: string;
  readonly #variables: ReadonlySet<string>;
  readonly #mayBeSet: (variable: string) => boolean;
  /** The actions and tags that can add or drop a key. */
  readonly #deciding: string;

  /** `mayBeSet` tells whether a variable that is unset here may be set in a run. */
  constructor(texts: readonly string[], variables: ReadonlySet<string>, mayBeSet: (variable: string) => boolean) {
    this.#mayBeSet = mayBeSet;
    this.#text = texts.join('\n');
    this.#variables = variables;
    this.#deciding = (this.#text.match(ACTION_OR_TAG) ?? [])
      // A plain `!env` leaves its key out only where the variable is unset, which a stand-in never is.
      .filter((action) => DECIDES.test(action) && !variables.has(/^!env(?::string)?\s+(\w+)/.exec(action)?.[1] ?? ''))
      .join('\n');
  }

  /** The unknown variables that may change the keys: by themselves, through a value that holds one, or as a key. */
  decidingVariables(plan?: Value): string[] {
    const words = new Set(this.#deciding.match(/[\w-]+/g));
    let isIndirect = false;
    const visit = (value: Value, key: string): void => {
      isIndirect ||= holdsStandIn(key) || (isScalar(value) && holdsStandIn(value.text) && words.has(key));
      if (!isScalar(value)) forEachChild(value, (child, name) => visit(child, value.kind === 'list' ? key : name));
    };
    if (plan) visit(plan, '');
    return this.#variablesIn(isIndirect ? this.#text : this.#deciding);
  }

  /**
   * What a branch that wasn't taken here depends on, if it could have a key of this name: the event and the ref,
   * or a variable that a run may have.
   */
  branchFor(name: string): string | undefined {
    if (KEYS_FROM_EVENT.test(this.#text)) return '.Github';
    const cause = this.#readsEvent(this.#deciding) ? '.Github' : this.#unsetIn(this.#deciding)[0];
    const text = this.#text.toLowerCase();
    return (name.toLowerCase().match(/[a-z]+/g) ?? []).every((word) => text.includes(word)) ? cause : undefined;
  }

  /** What is unknown and may be to blame for a problem. */
  behind({ code, message, excerpt }: Problem): string[] {
    if (code === 'source' || code === 'option') return [];
    const isOnAnyLine = code === 'schema' || excerpt === undefined || holdsStandIn(message);
    const text = isOnAnyLine ? this.#text : excerpt;
    const deciding = code === 'syntax' ? [] : this.decidingVariables();
    // These are mistakes in the template whatever its values are.
    const isMisspelt = /is not defined|\.Github has no field/.test(message);
    const hangsOnValues = !isMisspelt && ['schema', 'template', 'missing'].includes(code);
    const isDemand = code === 'schema' || /\b(?:required|fail)\b/.test(excerpt ?? '');
    const read = hangsOnValues ? text + (isDemand ? this.#deciding : '') : '';
    return [
      ...this.#variablesIn(text),
      ...deciding,
      ...(this.#readsEvent(read) ? ['.Github'] : []),
      ...this.#unsetIn(read),
    ];
  }

  #unsetIn(text: string): string[] {
    return Array.from(text.matchAll(NAMED_VARIABLE), (match) => match[1] as string).filter(this.#mayBeSet);
  }

  #readsEvent(text: string): boolean {
    const knowsName = !this.#variables.has('GITHUB_EVENT_NAME');
    return /\bGithub\b|\bGITHUB_|\bRUNNER_/.test(
      knowsName ? text.replace(/Github\.EventName|GITHUB_EVENT_NAME/g, '') : text,
    );
  }

  #variablesIn(text: string): string[] {
    const named = ALL_VARIABLES.test(text)
      ? this.#variables
      : Array.from(text.matchAll(VARIABLE), (match) => match[1] as string);
    return [...new Set(named)].filter((name) => this.#variables.has(name) && name !== 'GITHUB_EVENT_NAME');
  }
}

export function holdsStandIn(text: string): boolean {
  return text.toLowerCase().includes(STAND_IN);
}
