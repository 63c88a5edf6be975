import type { Box } from './ascent.ts';
import type { Quartic } from './quartic.ts';

/** Proves, where it can, that a quartic is concave throughout a box. */
export class ConcavityTest {
  private readonly k: number;
  /** Entry (i, j) of the Hessian is z' Q z, where z is the point followed by a 1. */
  private readonly forms: Float64Array[];
  private readonly centre: Float64Array;
  private readonly radius: Float64Array;
  private readonly negated: Float64Array;

  constructor({ factors: k, monomials, coefficients }: Quartic) {
    this.k = k;
    this.forms = Array.from({ length: k * k }, () => new Float64Array((k + 1) ** 2));
    this.centre = new Float64Array(k + 1).fill(1);
    this.radius = new Float64Array(k + 1);
    this.negated = new Float64Array(k * k);
    monomials.forEach((monomial, m) => {
      monomial.forEach((i, first) => {
        monomial.forEach((j, second) => {
          if (first === second) return;
          const [u = k, v = k] = monomial.filter((_, at) => at !== first && at !== second);
          this.forms[i * k + j][u * (k + 1) + v] += coefficients[m] / 2;
          this.forms[i * k + j][v * (k + 1) + u] += coefficients[m] / 2;
        });
      });
    });
  }

  /** `free` lists the factors that vary in the box. */
  holds({ low, high }: Box, free: readonly number[]): boolean {
    const { k, centre, radius, negated } = this;
    const m = free.length;
    for (let i = 0; i < k; i++) {
      centre[i] = (low[i] + high[i]) / 2;
      radius[i] = (high[i] - low[i]) / 2;
    }

    // The Hessian at the centre, with all that it can drift in the box moved onto the diagonal.
    negated.fill(0);
    for (let a = 0; a < m; a++) {
      for (let b = a; b >= 0; b--) {
        const form = this.forms[free[a] * k + free[b]];
        let entry = 0;
        let drift = 0;
        for (let u = 0; u <= k; u++) {
          let slope = 0;
          let curve = 0;
          for (let v = 0; v <= k; v++) {
            slope += form[u * (k + 1) + v] * centre[v];
            curve += Math.abs(form[u * (k + 1) + v]) * radius[v];
          }
          entry += slope * centre[u];
          drift += (2 * Math.abs(slope) + curve) * radius[u];
        }
        negated[a * m + b] -= entry;
        negated[a * m + a] -= drift;
        if (b < a) negated[b * m + b] -= drift;
        if (negated[a * m + a] <= 0) return false;
      }
    }

    // Its negative is positive definite if elimination meets only positive pivots.
    for (let a = 0; a < m; a++) {
      if (negated[a * m + a] <= 0) return false;
      for (let b = a + 1; b < m; b++) {
        const ratio = negated[b * m + a] / negated[a * m + a];
        for (let c = a + 1; c <= b; c++) negated[b * m + c] -= ratio * negated[c * m + a];
      }
    }
    return true;
  }
}
