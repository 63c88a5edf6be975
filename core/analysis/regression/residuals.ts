// What each run's distance from the fit says of the model.
import { dot } from '../../region/half-spaces.ts';
import { fTail } from '../../report/distributions.ts';
import { ALPHA, Regression } from './regression.ts';
import { stratify, withNuisancesFirst, type Observations } from './strata.ts';

export interface Residuals {
  /** With the shift of the run's group. */
  readonly fitted: Float64Array;
  /** Externally studentised; NaN for a run that the fit must pass through. */
  readonly studentised: Float64Array;
  readonly rSquared: number;
  /** Of the variation within fixed blocks. Null if some run cannot be predicted without itself. */
  readonly predictedRSquared: number | null;
  /** The sum of squares between fixed blocks, before any term is fitted. */
  readonly blockSquares: number;
  readonly totalSquares: number;
  /** The model leaves too little for its residuals to be more than the rounding of the file. */
  readonly isExact: boolean;
}

/** A run whose leverage is this close to 1 decides its own fitted value. */
const LEAST_FREEDOM = 1e-9;
/** Residuals of a ten-thousandth of the response's spread. */
const EXACT_SHARE = 1e-8;

function squaresAboutMean(y: Float64Array, runs: readonly number[]): number {
  const mean = runs.reduce((sum, run) => sum + y[run], 0) / runs.length;
  return runs.reduce((sum, run) => sum + (y[run] - mean) ** 2, 0);
}

/** What the nuisances and any fixed blocks leave of the variation. */
function squaresBeyondNuisances(data: Observations, y: Float64Array): number {
  const groups = data.random ? null : data.groups;
  const level = { ...data, groups, p: 1, row: (_: number, out: Float64Array) => (out[0] = 1) };
  return new Regression(stratify(level, [y]), 1).fit.squares;
}

/** V⁻¹ takes c times its group's sum from each run, so leaving a run out needs no second fit. */
export function residualsOf(given: Observations, y: Float64Array, adjusted: Regression): Residuals {
  // A run's fitted value and its leverage have the nuisances' shares in them.
  const data = withNuisancesFirst(given);
  const { runs, p } = data;
  const model = p > given.p ? new Regression(stratify(data, [y]), p) : adjusted;
  const { ratio, squares, df } = model.fit;
  const all = Array.from({ length: runs }, (_, run) => run);
  const isBlocked = data.groups !== null && !data.random;
  const [fitted, studentised] = [new Float64Array(runs), new Float64Array(runs)];
  const row = new Float64Array(p);
  let [press, unexplained, withinBlocks] = [0, 0, 0];

  for (const group of data.groups ?? [all]) {
    const c = isBlocked ? 1 / group.length : ratio / (1 + ratio * group.length);
    const sums = new Float64Array(p);
    for (const run of c > 0 ? group : []) {
      data.row(run, row);
      for (let j = 0; j < p; j++) sums[j] += c * row[j];
    }
    const shift = c * group.reduce((sum, run) => sum + y[run], 0) - dot(sums, model.coefficients);
    const shared = model.whiten(sums);
    for (const run of group) {
      data.row(run, row);
      fitted[run] = dot(row, model.coefficients) + shift;
      const residual = y[run] - fitted[run];
      const z = model.whiten(row);
      for (let j = 0; j < p; j++) z[j] -= shared[j];
      const freedom = 1 - c - dot(z, z);
      const deleted = freedom > LEAST_FREEDOM ? residual / freedom : NaN;
      const others = Math.max(squares - residual * deleted, Number.EPSILON * squares) / (df - 1);
      studentised[run] = df > 1 ? deleted * Math.sqrt(freedom / others) : NaN;
      // A random group's shift is not known beforehand, so it counts as unexplained.
      unexplained += (isBlocked ? residual : residual + shift) ** 2;
      press +=
        (isBlocked ? deleted : residual + shift + deleted * (dot(z, z) + dot(z, shared))) ** 2;
    }
    withinBlocks += squaresAboutMean(y, group);
  }
  const totalSquares = squaresAboutMean(y, all);
  const beyondBlocks = isBlocked ? withinBlocks : totalSquares;
  const explicable = p > given.p ? squaresBeyondNuisances(given, y) : beyondBlocks;
  const predicted = 1 - press / explicable;
  return {
    fitted,
    studentised,
    rSquared: 1 - unexplained / totalSquares,
    predictedRSquared: Number.isFinite(predicted) ? predicted : null,
    blockSquares: totalSquares - beyondBlocks,
    totalSquares,
    isExact: df > 0 && unexplained <= EXACT_SHARE * explicable,
  };
}

/** The runs too far out to be chance, by Bonferroni's bound over all runs, the farthest first. */
export function outliersOf({ studentised, isExact }: Residuals, model: Regression): number[] {
  // The variance ratio is estimated too, so only the error within groups is counted on.
  const df = (model.isMixed ? model.within.df : model.fit.df) - 1;
  if (isExact || df < 1) return [];
  const judged = [...studentised.keys()].filter((run) => Number.isFinite(studentised[run]));
  return judged
    .filter((run) => Math.abs(studentised[run]) > 2)
    .filter((run) => fTail(studentised[run] ** 2, 1, df) * judged.length < ALPHA)
    .sort((a, b) => Math.abs(studentised[b]) - Math.abs(studentised[a]));
}
