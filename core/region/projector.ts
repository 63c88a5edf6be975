import { walls } from './half-spaces.ts';
import type { Constraint, Ends, Region } from './region.ts';

/** Moves the point that starts at `x[offset]` to the nearest point of a region. */
export type Projector = (x: Float64Array, offset: number) => void;

/** Nothing is allocated once the projector is made. */
export function projector(region: Region, factors: number): Projector {
  if (region.kind === 'ball') {
    if (region.ends) return ontoLimitedBall(region.ends);
    return (x, offset) => {
      let square = 0;
      for (let i = offset; i < offset + factors; i++) square += x[i] * x[i];
      if (square <= 1) return;
      const length = Math.sqrt(square);
      for (let i = offset; i < offset + factors; i++) x[i] /= length;
    };
  }
  const clamp: Projector = (x, offset) => {
    for (let i = offset; i < offset + factors; i++) x[i] = x[i] > 1 ? 1 : x[i] < -1 ? -1 : x[i];
  };
  if (region.kind === 'cube') return clamp;
  const nearest = new NearestPoint([...walls(factors), ...region.constraints], factors);
  return (x, offset) => {
    nearest.find(x, offset);
    clamp(x, offset);
  };
}

/** Enough for every digit, even after a climb's longest step. */
const HALVINGS = 75;

/** The nearest point is the given one, shrunk as little as will do and then clamped to the limits. */
function ontoLimitedBall(limits: readonly Ends[]): Projector {
  const clamped = (x: number, i: number): number =>
    Math.min(limits[i].high, Math.max(limits[i].low, x));
  return (x, offset) => {
    let [inside, outside] = [0, 1];
    for (let halving = 0; halving < HALVINGS && inside < 1; halving++) {
      const scale = halving === 0 ? 1 : (inside + outside) / 2;
      let square = 0;
      for (let i = 0; i < limits.length; i++) square += clamped(scale * x[offset + i], i) ** 2;
      if (square <= 1) inside = scale;
      else outside = scale;
    }
    for (let i = 0; i < limits.length; i++) x[offset + i] = clamped(inside * x[offset + i], i);
  };
}

/** A point at least `margin` inside every wall and constraint, or null if there is none. */
export function pointWithin(
  constraints: readonly Constraint[],
  factors: number,
  margin: number,
): number[] | null {
  const shrunk = [...walls(factors), ...constraints].map(({ coefficients, limit }) => ({
    coefficients,
    limit: limit - margin,
  }));
  const point = new Float64Array(factors);
  return new NearestPoint(shrunk, factors).find(point, 0) ? [...point] : null;
}

/** The centre of the largest ball inside a cut cube, by bisection on its radius. */
export function deepestPoint(constraints: readonly Constraint[], factors: number): number[] {
  let deepest = new Array<number>(factors).fill(0);
  for (let [low, high] = [0, 1]; high - low > 1e-9;) {
    const radius = (low + high) / 2;
    const point = pointWithin(constraints, factors, radius);
    if (point) [deepest, low] = [point, radius];
    else high = radius;
  }
  return deepest;
}

const TOLERANCE = 1e-13;

/** The dual active-set method of Goldfarb and Idnani (1983), for the Euclidean distance. */
class NearestPoint {
  private readonly k: number;
  private readonly normals: Float64Array;
  private readonly limits: Float64Array;
  /** The constraints that hold the point, and their multipliers. */
  private readonly active: Int32Array;
  private readonly multipliers: Float64Array;
  /** The active normals are Q R. Each holds one column in every k numbers, and one to spare. */
  private readonly q: Float64Array;
  private readonly r: Float64Array;
  private readonly rates: Float64Array;

  constructor(constraints: readonly Constraint[], k: number) {
    this.k = k;
    this.normals = Float64Array.from(constraints.flatMap(({ coefficients }) => coefficients));
    this.limits = Float64Array.from(constraints, ({ limit }) => limit);
    this.active = new Int32Array(k + 1);
    this.multipliers = new Float64Array(k + 1);
    this.q = new Float64Array((k + 1) * k);
    this.r = new Float64Array((k + 1) * k);
    this.rates = new Float64Array(k);
  }

  /** False if the constraints leave no point. */
  find(x: Float64Array, offset: number): boolean {
    const { k, limits, active, multipliers, q, r, rates } = this;
    let count = 0;
    for (let round = 0; round < 20 * limits.length; round++) {
      let entering = -1;
      let excess = TOLERANCE;
      for (let c = 0; c < limits.length; c++) {
        let over = -limits[c];
        for (let i = 0; i < k; i++) over += this.normals[c * k + i] * x[offset + i];
        if (over > excess) {
          excess = over;
          entering = c;
        }
      }
      if (entering < 0) return true;

      // Slide along the active constraints towards the entering one, releasing any that let go.
      for (let multiplier = 0; ;) {
        const length = this.orthogonalise(entering, count);
        let step = length > 0 ? excess / (length * length) : Infinity;
        let leaving = -1;
        for (let j = count - 1; j >= 0; j--) {
          let sum = r[count * k + j];
          for (let l = j + 1; l < count; l++) sum -= r[l * k + j] * rates[l];
          rates[j] = sum / r[j * k + j];
          if (rates[j] > TOLERANCE && multipliers[j] / rates[j] < step) {
            step = multipliers[j] / rates[j];
            leaving = j;
          }
        }
        if (step === Infinity) return false;
        for (let i = 0; i < k; i++) x[offset + i] -= step * length * q[count * k + i];
        for (let j = 0; j < count; j++) multipliers[j] -= step * rates[j];
        multiplier += step;
        excess -= step * length * length;
        if (leaving < 0) {
          active[count] = entering;
          multipliers[count++] = multiplier;
          break;
        }
        count--;
        for (let j = leaving; j < count; j++) {
          active[j] = active[j + 1];
          multipliers[j] = multipliers[j + 1];
          this.orthogonalise(active[j], j);
        }
      }
    }
    return false;
  }

  /** Makes a normal the given column of Q R. Returns its distance from the earlier columns' span. */
  private orthogonalise(constraint: number, column: number): number {
    const { k, q, r } = this;
    const at = column * k;
    for (let i = 0; i < k; i++) q[at + i] = this.normals[constraint * k + i];
    for (let j = 0; j < column; j++) {
      let along = 0;
      for (let i = 0; i < k; i++) along += q[j * k + i] * q[at + i];
      for (let i = 0; i < k; i++) q[at + i] -= along * q[j * k + i];
      r[at + j] = along;
    }
    let square = 0;
    for (let i = 0; i < k; i++) square += q[at + i] * q[at + i];
    if (column === k || square < 1e-20) return 0;
    const length = Math.sqrt(square);
    for (let i = 0; i < k; i++) q[at + i] /= length;
    return (r[at + column] = length);
  }
}
