// Lenth (1989): where no run is left to measure the noise, the smaller effects stand in for it.
import { Random } from '../../random.ts';
import { lengthOf } from '../../region/span.ts';
import { unit, type Noise, type Regression } from './regression.ts';

/** With fewer, the median is as likely a real effect as noise. */
const FEWEST_EFFECTS = 6;
/** Enough to know a chance of 0.05 to within 0.01. */
const SIMULATIONS = 2000;

export interface Lenth {
  readonly noise: Noise;
  /** Each column's estimate over its standard error at σ = 1. */
  readonly scores: readonly number[];
  /** The chance that noise alone gives an effect as outstanding as the largest. */
  readonly p: number;
}

function median(ascending: Float64Array): number {
  const { length } = ascending;
  return (ascending[(length - 1) >> 1] + ascending[length >> 1]) / 2;
}

function pseudoStandardError(ascending: Float64Array): number {
  const first = 1.5 * median(ascending);
  return first === 0 ? 0 : 1.5 * median(ascending.filter((size) => size < 2.5 * first));
}

/** Null if the columns are too few. */
export function lenthOf(model: Regression, columns: readonly number[]): Lenth | null {
  if (columns.length < FEWEST_EFFECTS) return null;
  const scores = columns.map(
    (column) => model.coefficients[column] / lengthOf(model.whiten(unit(model.p, column))),
  );
  const sizes = Float64Array.from(scores, Math.abs).sort();
  const largest = sizes[sizes.length - 1];
  // The floor keeps rounding error from passing for an effect when most effects are exactly 0.
  const sigma = Math.max(pseudoStandardError(sizes), 1e-10 * largest);

  // Lenth's own simultaneous margin is far too wide for few effects, so the chance is simulated.
  const random = new Random(1);
  let asLarge = 0;
  for (let trial = 0; trial < SIMULATIONS; trial++) {
    const noise = sizes.map(() => Math.abs(random.normal())).sort();
    if (!(noise[noise.length - 1] / pseudoStandardError(noise) < largest / sigma)) asLarge++;
  }
  return { noise: { sigma, df: columns.length / 3 }, scores, p: (asLarge + 1) / (SIMULATIONS + 1) };
}
