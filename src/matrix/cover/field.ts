/** Arithmetic on the numbers from 0 to a prime's power less one, in which all but 0 can be divided by. */
export interface Field {
  add(a: number, b: number): number;
  multiply(a: number, b: number): number;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

function smallestFactor(number: number): number {
  let factor = 2;
  while (number % factor !== 0) factor++;
  return factor;
}

/** The powers of different primes whose product is the number: 12 gives 4 and 3. */
export function primePowersIn(number: number): number[] {
  if (number === 1) return [];
  const prime = smallestFactor(number);
  let power = prime;
  while (number % (power * prime) === 0) power *= prime;
  return [power, ...primePowersIn(number / power)];
}

/** An element is a polynomial in x, whose coefficients are its digits to the base of the prime. */
export function finiteField(order: number): Field {
  const prime = smallestFactor(order);
  const add = (a: number, b: number): number =>
    a === 0 || b === 0 ? a + b : ((a + b) % prime) + prime * add(Math.floor(a / prime), Math.floor(b / prime));
  const powersOfX = (overflow: number): number[] => {
    const powers = [1];
    while (powers.length < order) {
      const shifted = (powers.at(-1) as number) * prime;
      powers.push(range(Math.floor(shifted / order)).reduce((sum) => add(sum, overflow), shifted % order));
    }
    return powers;
  };
  // For some meaning of the power of x that overflows, the powers go through every element but 0 and return to 1.
  let powers: number[] = [];
  for (let overflow = 1; powers.indexOf(1, 1) !== order - 1; overflow++) powers = powersOfX(overflow);
  const multiply = (a: number, b: number): number =>
    a === 0 || b === 0 ? 0 : (powers[(powers.indexOf(a) + powers.indexOf(b)) % (order - 1)] as number);
  return { add, multiply };
}
