import type { Factor } from '../problem/factor.ts';
import { problemOfRuns } from '../problem/nuisance.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import type { Round } from '../study/schema.ts';
import { list, quote } from '../words.ts';
import type { ScaleName } from '../study/scales.ts';

/** An experiment as it was run. */
export interface DesignAsRun {
  readonly factors: readonly Factor[];
  readonly problem: Problem;
  readonly points: Points;
  /** Each run's row in the file. */
  readonly rows: readonly number[];
  /** They are not among `factors`, and the model is of the mean over them. */
  readonly noise?: NoiseFactors;
  /** By row, where the file numbers its runs. */
  readonly runNumbers?: ReadonlyMap<number, number>;
  /** The same, where the numbers are the order in which the runs were made. */
  readonly runOrder?: ReadonlyMap<number, number>;
  /** The factor whose square stands for the bend that a two-level design's centre runs show. */
  readonly bend?: number;
  /** Called for each row of a model matrix that is worked through. */
  readonly onRow?: () => void;
  /** The rows that were run to confirm a fit, and what it promised for them if that was saved. */
  readonly confirmation?: {
    readonly rows: readonly number[];
    readonly promised?: Round['predicted'];
  };
}

export interface NoiseFactors {
  /** The design with the noise factors among the others. */
  readonly whole: DesignAsRun;
  /** Their places there. */
  readonly axes: readonly number[];
  /** Their coded settings in use, which are taken to be equally likely. */
  readonly conditions: Points;
}

/** What was measured: a value for each run, NaN where there is none. */
export interface Measured {
  readonly name: string;
  readonly unit?: string;
  readonly values: ArrayLike<number>;
  /** On which to fit it, if that is not its own. */
  readonly scale?: ScaleName;
  /** Why it cannot be fitted, where its cells show that. */
  readonly refusal?: Refusal | null;
}

/** With any noise factors among its factors. */
export function wholeOf(design: DesignAsRun): DesignAsRun {
  return design.noise?.whole ?? design;
}

/** The design with only these runs. */
export function withRuns(design: DesignAsRun, runs: readonly number[]): DesignAsRun {
  const { problem, points, rows } = design;
  if (runs.length === points.length) return design;
  return {
    ...design,
    problem: problemOfRuns(problem, runs),
    noise: design.noise && { ...design.noise, whole: withRuns(design.noise.whole, runs) },
    points: runs.map((run) => points[run]),
    rows: runs.map((run) => rows[run]),
  };
}

/** `row 3`, `rows 3 and 5`. */
export function rowNumbers(rows: readonly number[]): string {
  return `${rows.length === 1 ? 'row' : 'rows'} ${list(rows)}`;
}

/** `run 4 (row 5)`: the headings take a row, so "row 5" alone is easily taken for run 5. */
export function rowsAndRuns(
  { runNumbers }: Pick<DesignAsRun, 'runNumbers'>,
  rows: readonly number[],
): string {
  const runs = rows.flatMap((row) => runNumbers?.get(row) ?? []);
  if (runs.length < rows.length) return rowNumbers(rows);
  return `${runs.length === 1 ? 'run' : 'runs'} ${list(runs)} (${rowNumbers(rows)})`;
}

/** The squares of larger numbers, and of smaller differences, are beyond floating point. */
const LARGEST = 1e100;
/** Up to this many runs can well have two values that are measurements. */
const FEW_RUNS = 4;

/** Refuses values that no least-squares fit suits. */
export function checkValues(name: string, values: Float64Array): void {
  const subject = `The response ${quote(name)}`;
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  if (distinct.length === 0)
    throw new Refusal(`${subject} is empty. Fill in the result of each run.`);
  if (values.length === 1)
    throw new Refusal(`${subject} has a value for only one run. Fill in the others.`);
  if (distinct.length === 1) {
    throw new Refusal(
      `${subject} is ${distinct[0]} in every run, so no setting is better than another. ` +
        'Measure it more finely, or widen the ranges.',
    );
  }
  if (distinct.length === 2 && (values.length > FEW_RUNS || String(distinct) === '0,1'))
    throw onlyTwoOutcomes(name, distinct);
  const [lowest, highest] = [distinct[0], distinct[distinct.length - 1]];
  if (!(Math.max(-lowest, highest) < LARGEST && highest - lowest > 1 / LARGEST))
    throw new Refusal(`${subject} is too large or too small to compute with. Change its unit.`);
}

export function onlyTwoOutcomes(name: string, outcomes: readonly (string | number)[]): Refusal {
  return new Refusal(
    `The response ${quote(name)} is only ever ${outcomes.join(' or ')}. Yes and no need logistic ` +
      'regression, which this fit does not do. Give a measurement, or the share of successes in each run.',
  );
}
