import { countQuadraticTerms } from '../problem/terms.ts';
import type { Values } from './criterion.ts';
import { peakBetween } from './golden-section.ts';

function highestBetween(low: number, high: number, f: (x: number) => number): number {
  return peakBetween(low, high, 1e-9, f).value;
}

const known: Values[] = [];

/** The approximate-theory optima for the full quadratic on the cube. */
export function standardBounds(factors: number): Values {
  return (known[factors] ??= optimise(factors));
}

/**
 * The criteria are concave and share the cube's symmetry, so a symmetric measure on {-1, 0, 1}^k
 * is optimal. Its information matrix depends only on u = E x1² = E x1⁴ and v = E x1² x2². It is
 * diagonal but for the intercept and squares, whose covariance has the eigenvalue u - v across
 * their contrasts and u + (k - 1) v - k u² along their sum.
 */
function optimise(k: number): Values {
  const p = countQuadraticTerms(k);
  const pairs = (k * (k - 1)) / 2;
  const best = (value: (u: number, v: number, along: number) => number): number =>
    highestBetween(0, 1, (u) => {
      // The least v that a measure can have: all weight on the two counts of nonzero factors around k u.
      const below = Math.floor(k * u);
      const least = k === 1 ? 0 : (below * (2 * k * u - below - 1)) / (2 * pairs);
      return highestBetween(least, u, (v) => value(u, v, u + (k - 1) * v - k * u * u));
    });
  return {
    D: best((u, v, along) => 100 * (u ** k * v ** pairs * (u - v) ** (k - 1) * along) ** (1 / p)),
    A: best(
      (u, v, along) =>
        (100 * p) / (1 + k / u + pairs / v + (k - 1) / (u - v) + (1 + k * u * u) / along),
    ),
    // The equivalence theorem of Kiefer and Wolfowitz (1960).
    G: 100,
    I: best((u, v, along) => {
      const squares = ((k - 1) * (4 / 45)) / (u - v) + (4 / 45 + k * (u - 1 / 3) ** 2) / along;
      return 1 / (1 + k / (3 * u) + pairs / (9 * v) + squares);
    }),
  };
}
