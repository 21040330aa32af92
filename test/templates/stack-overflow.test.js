import { expect, test } from 'vitest';
import { isStackOverflow } from '../../src/model/problems.ts';

/** The error of an endless recursion that calls `step` at each depth. */
function errorOfRecursion(step) {
  const descend = (depth) => {
    step(depth);
    descend(depth + 1);
  };
  try {
    descend(0);
  } catch (error) {
    return error;
  }
}

test.each([
  ['a call', () => {}],
  ['the compilation of a regular expression', (depth) => new RegExp(`((a${depth})|b)+c`, 'u').test('x')],
])('a stack that overflows in %s is recognised', (_, step) => {
  expect(isStackOverflow(errorOfRecursion(step))).toBe(true);
});

test('an invalid regular expression is no stack overflow', () => {
  const error = errorOfRecursion((depth) => new RegExp(`(${depth}`));
  expect(error).toBeInstanceOf(SyntaxError);
  expect(isStackOverflow(error)).toBe(false);
});
