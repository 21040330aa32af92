// Sprig's common regular expression functions, on RE2JS, which has Go's syntax and linear-time matching.
import { RE2JS } from 're2js';
import { citedParserMessage } from '../../model/parser-messages.ts';
import { isStackOverflow, messageOf } from '../../model/problems.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { replacementAt, sliceText, stringOf, TaintedTextBuilder, type Text } from '../taint.ts';

type Matcher = ReturnType<RE2JS['matcher']>;

// Matches `$$`, `${name}` or `$name`. It is a string, since V8 would build a literal's Unicode classes at start-up.
const GROUP_REFERENCE = String.raw`\$(?:\$|\{([\p{L}\p{Nd}_]+)\}|([\p{L}\p{Nd}_]+))`;
/** A search that takes longer than this is charged for the extra time, at `STEPS_PER_MS`. */
const USUAL_SEARCH_MS = 0.05;
const STEPS_PER_MS = 1000;
const MICROSECONDS_PER_MS = 1000;
const compiledFor: WeakMap<Budget, Map<string, RE2JS>> = new WeakMap();

/** Compiles the pattern, once for each rendered file, and charges the step budget for one search of the text. */
export function compile(pattern: string, text: string, budget: Budget): RE2JS {
  const compiled = compiledFor.get(budget) ?? new Map<string, RE2JS>();
  compiledFor.set(budget, compiled);
  budget.spend(text.length / 4 + (compiled.has(pattern) ? 0 : 100 + 10 * pattern.length));
  try {
    const regex = compiled.get(pattern) ?? RE2JS.compile(pattern);
    compiled.set(pattern, regex);
    return regex;
  } catch (error) {
    // A stack overflow becomes a limit error. As a TemplateError, `regexMatch` would take it for no match.
    if (isStackOverflow(error)) throw error;
    const reason = citedParserMessage(messageOf(error).replace(/^error parsing regexp: /, ''));
    throw new TemplateError(
      `error parsing regexp: ${reason}. Patterns use RE2 syntax, which has no lookaround or backreference.`,
    );
  }
}

/**
 * Returns a function that finds the next match and charges the budget for it. One search takes linear time, but it may
 * read far past its match, so finding all matches can be quadratic. RE2JS doesn't report how far it has read, and
 * charging each search for the rest of the text would refuse to replace every word of 30 KB. So slow searches are
 * charged by time: ten seconds reach the step limit. The process's CPU time caps the charge, so waiting on a busy
 * machine costs nothing.
 */
function meteredSearch(matcher: Matcher, budget: Budget): () => boolean {
  const cpuAtStart = process.cpuUsage();
  let slowMs = 0;
  let chargedMs = 0;
  return () => {
    const start = performance.now();
    const isFound = matcher.find();
    const extraMs = performance.now() - start - USUAL_SEARCH_MS;
    budget.spend();
    if (extraMs <= 0) return isFound;
    slowMs += extraMs;
    const { user, system } = process.cpuUsage(cpuAtStart);
    const dueMs = Math.min(slowMs, (user + system) / MICROSECONDS_PER_MS);
    budget.spend((dueMs - chargedMs) * STEPS_PER_MS);
    chargedMs = dueMs;
    return isFound;
  };
}

/** The matches that Go finds: none that is empty right after another, and none inside a surrogate pair. */
export function* matches(regex: RE2JS, text: string, budget: Budget): Generator<Matcher> {
  const matcher = regex.matcher(text);
  const findNext = meteredSearch(matcher, budget);
  let lastEnd = -1;
  while (findNext()) {
    if (matcher.end() === lastEnd || (text.codePointAt(matcher.start() - 1) ?? 0) > 0xffff) continue;
    lastEnd = matcher.end();
    yield matcher;
  }
}

/**
 * Appends the replacement with `$1`, `${name}` and `$$` filled in, as Go's `Regexp.Expand`. An unknown group is empty.
 */
function expand(replacement: Text, text: Text, regex: RE2JS, matcher: Matcher, out: TaintedTextBuilder): void {
  const written = stringOf(replacement);
  let end = 0;
  for (const match of written.includes('$') ? written.matchAll(new RegExp(GROUP_REFERENCE, 'gu')) : []) {
    const name = match[1] ?? match[2];
    const group = /^(?:0|[1-9]\d*)$/.test(name ?? '') ? Number(name) : regex.namedGroups()[name ?? ''];
    const hasMatched = typeof group === 'number' && group <= regex.groupCount() && matcher.start(group) >= 0;
    out.add(sliceText(replacement, end, match.index + (name === undefined ? 1 : 0)));
    if (hasMatched) out.add(sliceText(text, matcher.start(group), matcher.end(group)));
    end = match.index + match[0].length;
  }
  out.add(sliceText(replacement, end));
}

function replaceAll(regex: RE2JS, text: Text, replacement: Text, budget: Budget): Text {
  const out = new TaintedTextBuilder();
  const tainted = replacementAt(replacement, text);
  let copied = 0;
  for (const matcher of matches(regex, stringOf(text), budget)) {
    budget.spend(stringOf(replacement).length / 8);
    out.add(sliceText(text, copied, matcher.start()));
    expand(tainted(matcher.start()), text, regex, matcher, out);
    copied = matcher.end();
  }
  out.add(sliceText(text, copied));
  return out.build();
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
  regexFind: fixed(['string', 'text'], ([pattern, text], { budget }) => {
    const matcher = compile(pattern, stringOf(text), budget).matcher(stringOf(text));
    return matcher.find() ? sliceText(text, matcher.start(), matcher.end()) : '';
  }),
  regexReplaceAll: fixed(['string', 'text', 'text'], ([pattern, text, replacement], { budget }) =>
    replaceAll(compile(pattern, stringOf(text), budget), text, replacement, budget),
  ),
};
