// Regular expressions where the machine gets in the way: a full stack, or a process that has to wait for the CPU.
import { RE2JS } from 're2js';
import { afterEach, expect, test, vi } from 'vitest';
import { Budget } from '../../src/gotemplate/budget.ts';
import { matches, regexFunctions } from '../../src/gotemplate/functions/regex.ts';

afterEach(() => vi.restoreAllMocks());

test('a stack overflow while compiling is not taken for a failed match', () => {
  const overflow = () => overflow() + 1;
  vi.spyOn(RE2JS, 'compile').mockImplementation(overflow);
  expect(() => regexFunctions.regexMatch.run(['a', 'a'], { budget: new Budget() })).toThrow(RangeError);
});

test('searches that take a minute reach the step limit only if they used the CPU', () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 60_000));
  const countMatches = (cpuSeconds) => {
    vi.spyOn(process, 'cpuUsage').mockReturnValue({ user: cpuSeconds * 1e6, system: 0 });
    return [...matches(RE2JS.compile('a'), 'aaa', new Budget())].length;
  };
  expect(countMatches(1)).toBe(3);
  expect(() => countMatches(11)).toThrow(/limit/);
});
