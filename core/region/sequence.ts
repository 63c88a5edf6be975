const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
const STEPS = PRIMES.map((prime) => Math.sqrt(prime) % 1);

/** How far the sequence moves along each axis from one point to the next, modulo 1. */
export function evenSteps(dimensions: number): number[] {
  return STEPS.slice(0, dimensions);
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
