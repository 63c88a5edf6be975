const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one peak is highest, to within `tolerance`, and the highest value seen. */
export function peakBetween(
  low: number,
  high: number,
  tolerance: number,
  f: (x: number) => number,
): { at: number; value: number } {
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [f(left), f(right)];
  while (high - low > tolerance) {
    if (atLeft > atRight) {
      [high, right, atRight] = [right, left, atLeft];
      atLeft = f((left = high - GOLDEN * (high - low)));
    } else {
      [low, left, atLeft] = [left, right, atRight];
      atRight = f((right = low + GOLDEN * (high - low)));
    }
  }
  return { at: (low + high) / 2, value: Math.max(atLeft, atRight) };
}
