// The F and t distributions, at any positive degrees of freedom, from the incomplete beta function.
import jStat from 'jstat';

import { fTail } from '../f-tail.ts';

export { fTail };

/** The value that F exceeds with chance `alpha`. */
export function fCritical(alpha: number, df: number, errorDf: number): number {
  const share = jStat.ibetainv(alpha, errorDf / 2, df / 2);
  return (errorDf * (1 - share)) / (df * share);
}

/** The value that |t| exceeds with chance `alpha`. */
export function tCritical(alpha: number, df: number): number {
  return Math.sqrt(fCritical(alpha, 1, df));
}

/** The value that the size of a standard normal deviate exceeds with chance `alpha`. */
export function normalCritical(alpha: number): number {
  return Math.SQRT2 * jStat.erfcinv(alpha);
}

/** Tukey's p for the t of one difference among so many means. */
export function rangeTail(t: number, means: number, df: number): number {
  // Bonferroni's bound is exact for two means, and serves where the range's integral does not.
  const bound = Math.min(1, (fTail(t * t, 1, df) * means * (means - 1)) / 2);
  if (means === 2 || df < 2) return bound;
  return Math.min(bound, 1 - jStat.tukey.cdf(Math.SQRT2 * Math.abs(t), means, df));
}

/** The chance that a standard normal deviate is below this one. */
export function normalBelow(deviate: number): number {
  // jStat takes the tail from 1, which loses it below 1e-16. Laplace's continued fraction keeps it.
  if (deviate > -5) return jStat.erfc(-deviate / Math.SQRT2) / 2;
  let fraction = -deviate;
  for (let n = 12; n > 0; n--) fraction = n / fraction - deviate;
  return Math.exp(-(deviate ** 2) / 2) / (Math.sqrt(2 * Math.PI) * fraction);
}
