const primes = [2];
const steps: number[] = [];

/** How far the sequence moves along each axis from one point to the next, modulo 1. */
export function evenSteps(dimensions: number): number[] {
  for (let next = primes[primes.length - 1] + 1; primes.length < dimensions; next++) {
    if (primes.every((prime) => next % prime !== 0)) primes.push(next);
  }
  while (steps.length < dimensions) steps.push(Math.sqrt(primes[steps.length]) % 1);
  return steps.slice(0, dimensions);
}

/** Point `index` of Richtmyer's sequence, which fills the unit cube evenly from its start. */
export function evenPoint(index: number, dimensions: number): number[] {
  return evenSteps(dimensions).map((step) => (0.5 + (index + 1) * step) % 1);
}

/** At most `count` of the items, evenly chosen, and without a period that they might share. */
export function evenSample<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  const chosen = new Set<number>();
  for (let n = 0; chosen.size < count; n++) {
    chosen.add(Math.floor(evenPoint(n, 1)[0] * items.length));
  }
  return [...chosen].map((index) => items[index]);
}
