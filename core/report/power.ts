import jStat from 'jstat';
import { Refusal } from '../refusal.ts';
import type { TermDiagnostics } from './diagnostics.ts';

export interface PowerOptions {
  /** How far a term alone moves the response over the factors' ranges, in standard deviations. */
  readonly effectSize: number;
  /** The significance level of the two-sided test. */
  readonly alpha: number;
}

export const USUAL_POWER_OPTIONS: PowerOptions = { effectSize: 2, alpha: 0.05 };

type Test = Pick<TermDiagnostics, 'coefficients' | 'errorFreedom' | 'noncentrality'>;

/** The chance of detecting each term. Null for the intercept, and if no test is possible. */
export function powerOfTerms(
  { terms }: { readonly terms: readonly Test[] },
  { effectSize, alpha }: PowerOptions,
): (number | null)[] {
  if (!(effectSize > 0 && Number.isFinite(effectSize))) {
    throw new Refusal('The effect size must be a number above 0.');
  }
  if (!(alpha > 0 && alpha < 1))
    throw new Refusal('The significance level must lie between 0 and 1.');
  return terms.map(({ coefficients, errorFreedom, noncentrality }) =>
    noncentrality === null || errorFreedom === 0
      ? null
      : powerOfTest(noncentrality * effectSize ** 2, coefficients, errorFreedom, alpha),
  );
}

/**
 * The power of an F test. Noncentral F is a Poisson mixture of beta distributions (Abramowitz and
 * Stegun, 26.6.20). jStat's own noncentral t stops summing too early for large shifts.
 */
function powerOfTest(
  noncentrality: number,
  freedom: number,
  errorFreedom: number,
  alpha: number,
): number {
  const critical = jStat.ibetainv(1 - alpha, freedom / 2, errorFreedom / 2);
  const mean = noncentrality / 2;
  const missedAt = (j: number): number => jStat.ibeta(critical, j + freedom / 2, errorFreedom / 2);
  // So narrow a Poisson distribution is as good as its mean.
  if (mean > 1e5) return 1 - missedAt(mean);
  const reach = 8 * Math.sqrt(mean) + 20;
  let missed = 0;
  for (let j = Math.max(0, Math.floor(mean - reach)); j <= mean + reach; j++) {
    const share = missedAt(j);
    if (share < 1e-12) break;
    missed += share * Math.exp((j > 0 ? j * Math.log(mean) : 0) - mean - jStat.gammaln(j + 1));
  }
  // With a fraction of a degree of freedom the critical value rounds to 1, but no test finds less.
  return Math.max(alpha, 1 - missed);
}
