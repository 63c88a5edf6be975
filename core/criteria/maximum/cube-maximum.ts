import { highestCoefficient } from './bernstein.ts';
import { climbInBox } from './ascent.ts';
import { BoxSearch } from './box-search.ts';
import { ConcavityTest } from './concavity.ts';
import { bernsteinTensor, quarticOf } from './quartic.ts';
import type { QuadraticSurface } from './quadratic-surface.ts';
import type { WorstPrediction } from './peak.ts';

/** Each box takes 5^k numbers: 3 MB for eight factors, 78 MB for ten. */
export const MAX_CERTIFIED_FACTORS = 8;

/** The relative width of the bracket. G is at most 100, so G itself is within 1e-7. */
const BRACKET = 5e-10;

/** The highest variance on the cube, by branch and bound on its Bernstein coefficients. */
export function maximumOverCube(surface: QuadraticSurface): WorstPrediction {
  return new BranchAndBound(surface).result();
}

class BranchAndBound extends BoxSearch {
  private readonly surface: QuadraticSurface;
  private readonly concavity: ConcavityTest;
  private point: Float64Array;
  private variance = 0;

  constructor(surface: QuadraticSurface) {
    super();
    const k = surface.model.factors;
    const quartic = quarticOf(surface);
    this.surface = surface;
    this.concavity = new ConcavityTest(quartic);
    this.box = { low: new Array<number>(k).fill(-1), high: new Array<number>(k).fill(1) };
    this.point = new Float64Array(k);
    this.explore(
      bernsteinTensor(quartic),
      Array.from({ length: k }, (_, axis) => k - 1 - axis),
    );
  }

  result(): WorstPrediction {
    return { variance: this.variance, point: [...this.point], ceiling: this.ceiling() };
  }

  private ceiling(): number {
    return this.variance * (1 + BRACKET);
  }

  protected explore(c: Float64Array, free: readonly number[]): number {
    const top = highestCoefficient(c);
    if (c[top] <= this.ceiling()) return c[top];

    // Raise the best known peak; a concave box lies under the tangent plane at its own peak.
    const point = Float64Array.from(this.placeOf(top, free));
    const concave = this.concavity.holds(this.box, free);
    if (concave || this.surface.at(point) > this.variance) {
      const { variance, rise } = climbInBox(this.surface, this.box, point, BRACKET / 2);
      if (variance > this.variance) [this.variance, this.point] = [variance, point];
      const ceiling = concave ? variance + rise : c[top];
      if (ceiling <= this.ceiling() || free.length === 0) return ceiling;
    }
    return this.exploreFaces(c, free) ?? this.exploreHalves(c, free, top, 1);
  }
}
