import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** The draws that the paper's operators make. */
export interface Draws {
  /** On [0, 1). */
  uniform(): number;
  normal(): number;
  /** A whole number from 0 to `count` - 1. */
  below(count: number): number;
}

export class Random implements Draws {
  private readonly generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed | 0);
    // The first draws of neighbouring seeds are alike.
    this.generator.jump();
  }

  uniform(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  /** By Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** In place, leaving the items before `from` where they are. */
  shuffle<T>(items: T[], from = 0): T[] {
    for (let i = items.length - 1; i > from; i--) {
      const j = from + this.below(i - from + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
    return items;
  }
}
