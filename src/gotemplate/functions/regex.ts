import { RE2JS } from 're2js';
import { TextBuilder } from '../../model/limits.ts';
import { messageOf } from '../../model/problems.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';

type Matcher = ReturnType<RE2JS['matcher']>;

const GROUP_REFERENCE = /\$(?:\$|\{([\p{L}\p{Nd}_]+)\}|([\p{L}\p{Nd}_]+))/gu;
const compiledFor: WeakMap<Budget, Map<string, RE2JS>> = new WeakMap();

/** Compiles each pattern once a rendering. */
function compile(pattern: string, text: string, budget: Budget): RE2JS {
  const compiled = compiledFor.get(budget) ?? new Map<string, RE2JS>();
  compiledFor.set(budget, compiled);
  budget.spend(text.length / 4 + (compiled.has(pattern) ? 0 : 100 + 10 * pattern.length));
  try {
    const regex = compiled.get(pattern) ?? RE2JS.compile(pattern);
    compiled.set(pattern, regex);
    return regex;
  } catch (error) {
    throw new TemplateError(`${messageOf(error)}. Patterns use RE2 syntax, which has no lookaround or backreference.`);
  }
}

/** Fills `$1`, `${name}` and `$$`. An unknown group is empty. */
function expand(replacement: string, regex: RE2JS, matcher: Matcher, out: TextBuilder): void {
  let end = 0;
  for (const match of replacement.includes('$') ? replacement.matchAll(GROUP_REFERENCE) : []) {
    const name = match[1] ?? match[2];
    const group = /^(?:0|[1-9]\d*)$/.test(name ?? '') ? Number(name) : regex.namedGroups()[name ?? ''];
    const exists = typeof group === 'number' && group <= regex.groupCount();
    out.add(replacement.slice(end, match.index));
    out.add(name === undefined ? '$' : exists ? (matcher.group(group) ?? '') : '');
    end = match.index + match[0].length;
  }
  out.add(replacement.slice(end));
}

function replaceAll(regex: RE2JS, text: string, replacement: string, budget: Budget): string {
  const out = new TextBuilder();
  const matcher = regex.matcher(text);
  let copied = -1;
  while (matcher.find()) {
    budget.spend(1 + replacement.length / 8);
    const [start, end] = [matcher.start(), matcher.end()];
    // Go ignores an empty match right after another match, and never matches inside a character.
    if (end === copied || (text.codePointAt(start - 1) ?? 0) > 0xffff) continue;
    out.add(text.slice(Math.max(copied, 0), start));
    expand(replacement, regex, matcher, out);
    copied = end;
  }
  out.add(text.slice(Math.max(copied, 0)));
  return out.toString();
}

export const regexFunctions: FunctionTable = {
  regexMatch: fixed(['string', 'string'], ([pattern, text], { budget }) => {
    try {
      return compile(pattern, text, budget).matcher(text).find();
    } catch (error) {
      // Sprig takes a pattern that doesn't compile as no match.
      if (error instanceof TemplateError) return false;
      throw error;
    }
  }),
  regexFind: fixed(['string', 'string'], ([pattern, text], { budget }) => {
    const matcher = compile(pattern, text, budget).matcher(text);
    return matcher.find() ? (matcher.group() ?? '') : '';
  }),
  regexReplaceAll: fixed(['string', 'string', 'string'], ([pattern, text, replacement], { budget }) =>
    replaceAll(compile(pattern, text, budget), text, replacement, budget),
  ),
};
