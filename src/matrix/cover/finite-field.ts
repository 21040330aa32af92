import { range } from './range.ts';

/** The finite field (Galois field) GF(p^k). Its elements are the integers from 0 to p^k − 1. */
export interface FiniteField {
  add(a: number, b: number): number;
  multiply(a: number, b: number): number;
}

function smallestPrimeFactor(number: number): number {
  let factor = 2;
  while (number % factor !== 0) factor++;
  return factor;
}

/** Factors a number into powers of distinct primes: 12 gives [4, 3]. */
export function primePowerFactors(number: number): number[] {
  if (number === 1) return [];
  const prime = smallestPrimeFactor(number);
  let power = prime;
  while (number % (power * prime) === 0) power *= prime;
  return [power, ...primePowerFactors(number / power)];
}

/**
 * The field whose order is the prime power p^k. An element stands for the polynomial whose coefficients are its digits
 * in base p: in GF(8), 6 is binary 110 and so x² + x. Addition works digit by digit, modulo p. Multiplication adds
 * discrete logarithms, which it looks up in a table of the powers of x.
 */
export function finiteField(order: number): FiniteField {
  const prime = smallestPrimeFactor(order);
  const add = (a: number, b: number): number =>
    a === 0 || b === 0 ? a + b : ((a + b) % prime) + prime * add(Math.floor(a / prime), Math.floor(b / prime));
  // x^0 to x^(order − 1), where x^k is replaced by the element `reduction` whenever it arises.
  const powersOfX = (reduction: number): number[] => {
    const powers = [1];
    while (powers.length < order) {
      const timesX = (powers.at(-1) as number) * prime;
      const leadingCoefficient = Math.floor(timesX / order);
      powers.push(range(leadingCoefficient).reduce((sum) => add(sum, reduction), timesX % order));
    }
    return powers;
  };
  // Find a primitive polynomial x^k − reduction: one for which the powers of x visit every nonzero element before 1
  // recurs.
  let powers: number[] = [];
  for (let reduction = 1; powers.indexOf(1, 1) !== order - 1; reduction++) powers = powersOfX(reduction);
  const multiply = (a: number, b: number): number =>
    a === 0 || b === 0 ? 0 : (powers[(powers.indexOf(a) + powers.indexOf(b)) % (order - 1)] as number);
  return { add, multiply };
}
