/** Past this, every second value is forgotten, which leaves the quantiles as they are. */
const MOST_VALUES = 4096;

/** Passes the values that are among the highest of those that it has been shown. */
export class Sieve {
  private readonly share: number;
  /** Ascending. */
  private values: number[] = [];

  constructor(share: number) {
    this.share = share;
  }

  passes(value: number): boolean {
    if (this.share >= 1) return true;
    if (this.values.length >= MOST_VALUES) this.values = this.values.filter((_, i) => i % 2 === 1);
    const { values } = this;
    let [low, high] = [0, values.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    values.splice(low, 0, value);
    return values.length - 1 - low <= this.share * values.length;
  }
}
