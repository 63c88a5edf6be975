import { dot } from '../../region/half-spaces.ts';
import { eliminate } from '../../region/span.ts';
import { isAtCentre, type Candidate } from './candidate.ts';
import { isHeldWithin } from './labels.ts';
import { isNamedProduct } from './names.ts';
import { findComponents } from './sums.ts';

/** The share of a column's variance that rounding may leave unexplained by an exact relation. */
const ROUNDING = 5e-4;
/** With fewer runs to spare than this, columns are related by chance. */
const SPARE_RUNS = 4;
/** Formulas are looked for in so many runs; one that holds there is no accident. */
const SAMPLE_RUNS = 100;

/** The same settings in other units, to within rounding. */
export function isCopy(a: Candidate, b: Candidate, tolerance = ROUNDING): boolean {
  const enough = a.direction.length >= 5 || a.shape.levels.length > 2;
  return (
    enough &&
    a.shape.levels.length === b.shape.levels.length &&
    1 - correlation(a, b) ** 2 <= tolerance
  );
}

/** The columns, if any, that add up to the same total in every run. */
export function findMixture(candidates: readonly Candidate[]): Candidate[] {
  const possible = candidates.filter(({ nameEvidence }) => nameEvidence >= 0);
  const found = findComponents(possible.map(({ column }) => column.values));
  const components = found?.members.map((i) => possible[i]) ?? [];
  // Two columns with an odd sum may be a setting and what tops it up, unless they span the same amounts.
  const isPair = components.length === 2 && ![1, 100].includes(found?.total ?? 0);
  if (isPair && components[0].shape.low !== components[1].shape.low) return [];
  if (components.some(({ shape }) => shape.evidence > 0)) return components;
  // Scattered shares after the factors are the make-up of a product, which is measured.
  const follows = ({ position, shape }: Candidate): boolean =>
    position < components[0].position && shape.evidence > 2;
  return components.length > 2 && candidates.filter(follows).length < 2 ? components : [];
}

/** The columns from which this one can be computed; none if it is free of them. */
export function findSources(child: Candidate, others: readonly Candidate[]): Candidate[] {
  const runs = child.direction.length;
  if (child.column.flaw || runs < 2 + SPARE_RUNS) return [];
  const parents = others.filter(({ column }) => !column.flaw);
  const single = parents.find(
    // A response that rises with a factor determines it too, but stands after it.
    (parent) =>
      (parent.position < child.position || parent.nameEvidence > 0) && isFunctionOf(child, parent),
  );
  if (single) return [single];
  for (const [i, a] of parents.entries()) {
    const b = parents.slice(i + 1).find((other) => isProductOrRatio(child, a, other));
    if (b) return [a, b];
  }
  if (runs < parents.length + SPARE_RUNS || !isSumOf(child, parents)) return [];
  return parents.reduce((needed, parent) => {
    const rest = needed.filter((other) => other !== parent);
    return isSumOf(child, rest) ? rest : needed;
  }, parents);
}

/** Squares, logarithms and uneven codings: each level of the parent has one value of the child. */
function isFunctionOf(child: Candidate, parent: Candidate): boolean {
  const levels = parent.shape.levels.length;
  if (
    levels > 2 &&
    levels <= Math.min(child.direction.length / 2, 11) &&
    !areTwins(child, parent)
  ) {
    return isHeldWithin(parent.column.values, child.column.values) && isSmooth(child, parent);
  }
  return levels > 3 && matches(child, (run) => parent.column.values[run] ** 2);
}

/** Over the unit square, a parabola's slope reaches 4. */
const STEEPEST = 5;

/** Rising or falling throughout, or turning gently: runs that nearly share a level do neither. */
function isSmooth(child: Candidate, parent: Candidate): boolean {
  const { levels } = parent.shape;
  const heights = levels.map((level) => child.column.values[parent.column.values.indexOf(level)]);
  const scale = (parent.shape.high - parent.shape.low) / (child.shape.high - child.shape.low);
  const slopes = levels
    .slice(1)
    .map((level, i) => (scale * (heights[i + 1] - heights[i])) / (level - levels[i]));
  const isSteep = slopes.some((slope) => Math.abs(slope) > STEEPEST);
  return !(isSteep && slopes.some((slope) => slope > 0) && slopes.some((slope) => slope < 0));
}

/** Two factors that a faulty design has given the same settings, such as x1 and x3. */
export function areTwins(a: Candidate, b: Candidate): boolean {
  const family = ({ column }: Candidate): string => column.heading.replace(/\d+$|^[A-K]$/, '#');
  return (
    a.shape.low === b.shape.low &&
    a.shape.high === b.shape.high &&
    a.column.heading !== b.column.heading &&
    a.isAfterResult === b.isAfterResult &&
    (family(a) === family(b) || a.shape.coded)
  );
}

function isProductOrRatio(child: Candidate, a: Candidate, b: Candidate): boolean {
  const [x, y] = [a.column.values, b.column.values];
  // An array's column "AB" is fixed by A and B, however their levels are numbered.
  const pairs = (): Float64Array =>
    x.map((_, run) => a.direction[run] + Math.PI * b.direction[run]);
  if (child.shape.levels.length <= 3 && isNamedProduct(child.column, a.column, b.column))
    return isHeldWithin(pairs(), child.column.values);
  const holds =
    matches(child, (run) => x[run] * y[run]) ||
    matches(child, (run) => x[run] / y[run]) ||
    matches(child, (run) => y[run] / x[run]);
  // In a two-level fraction a true factor is the product of others, by construction.
  const generated =
    child.shape.levels.length <= 3 &&
    child.isAfterResult === b.isAfterResult &&
    x.every((_, run) => isAtCentre(a, run) === isAtCentre(b, run));
  return holds && !generated;
}

function matches({ column: { values } }: Candidate, formula: (run: number) => number): boolean {
  const length = Math.min(values.length, SAMPLE_RUNS);
  let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
  // Measuring from the first run keeps the sums of squares from cancelling.
  const origin = formula(0);
  for (let i = 0; i < length; i++) {
    // The golden ratio spreads the sample without falling in step with a factorial's pattern.
    const run =
      length < values.length ? Math.floor(((i * 0.618033988749895) % 1) * values.length) : i;
    const x = formula(run) - origin;
    const y = values[run] - values[0];
    sumX += x;
    sumY += y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  const spread = (xx - sumX ** 2 / length) * (yy - sumY ** 2 / length);
  return spread > 0 && 1 - (xy - (sumX * sumY) / length) ** 2 / spread <= ROUNDING / 10;
}

/** Whether the child lies in the span of the parents, to within the rounding of a file. */
function isSumOf(child: Candidate, parents: readonly Candidate[]): boolean {
  const all = [...parents, child];
  const left = all.map((a) => all.map((b) => correlation(a, b)));
  for (const k of parents.keys()) if (left[k][k] > ROUNDING) eliminate(left, k);
  return left[parents.length][parents.length] <= ROUNDING / 10;
}

const correlations = new WeakMap<Candidate, Map<Candidate, number>>();

export function correlation(a: Candidate, b: Candidate): number {
  const known = correlations.get(a) ?? new Map<Candidate, number>();
  const value = known.get(b) ?? correlations.get(b)?.get(a) ?? dot(a.direction, b.direction);
  correlations.set(a, known.set(b, value));
  return value;
}

/** Minitab's PtType and CenterPt: fixed by how many factors are off their centre. */
export function isPointType(child: Candidate, others: readonly Candidate[]): boolean {
  const { levels } = child.shape;
  if (others.length < 2 || !levels.every((level) => [-1, 0, 1, 2].includes(level))) return false;
  const offCentre = (run: number): number =>
    others.filter((other) => !isAtCentre(other, run)).length;
  return (
    child.direction.length >= 8 &&
    isHeldWithin(
      child.direction.map((_, run) => offCentre(run)),
      child.column.values,
    )
  );
}
