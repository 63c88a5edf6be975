import { axesOfKind } from '../problem/axes.ts';
import { basisOf } from '../problem/basis.ts';
import { nuisanceColumns } from '../problem/nuisance.ts';
import { Refusal } from '../refusal.ts';
import { extremesOf } from '../sheets/coding.ts';
import { quote } from '../words.ts';
import { stratify, type Observations, type Strata } from './regression/strata.ts';
import { checkValues, rowNumbers, withRuns, type Measured, type DesignAsRun } from './design.ts';
import type { Problem } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';

/** The runs of one response, reduced once for the whole model and every simpler one. */
export interface Sample {
  readonly name: string;
  readonly unit?: string;
  /** Only the runs that have a value. */
  readonly design: DesignAsRun;
  /** As they are fitted: on their scale, less `offset`. */
  readonly values: Float64Array;
  /** 0, unless the values lie so far from it that their level would use up the digits. */
  readonly offset: number;
  readonly logarithm: boolean;
  /** The whole model's columns, then the values, then those on the other scale if there is one. */
  readonly strata: Strata;
}

export function observationsOf(problem: Problem, points: Points): Observations {
  const basis = basisOf(problem);
  const groups: number[][] = [];
  problem.groups?.of.forEach((group, run) => (groups[group] ??= []).push(run));
  const random = problem.groups?.ratio !== 'fixed';
  // One group, or a random group for each run, adds nothing that the runs could show.
  const matter = groups.length > 1 && !(random && groups.length === points.length);
  return {
    runs: points.length,
    p: basis.p,
    row: (run, out) => basis.row(points[run], 0, out),
    groups: matter ? groups : null,
    random,
    nuisances: nuisanceColumns(problem, points.length).map(({ values }) => values),
  };
}

/** Values this many times their spread from 0 lose six digits to their level. */
const FAR_FROM_ZERO = 1e6;

/** What to take off the values before they are fitted. The model's constant, or its blend, takes it back. */
function levelOf(values: Float64Array, { axes, model }: Problem): number {
  const { low, high } = extremesOf(values);
  const terms = model.terms.map(String);
  const components = axesOfKind(axes, 'component').map(String);
  const holdsLevel = (components.length > 0 ? components : ['']).every((one) =>
    terms.includes(one),
  );
  return holdsLevel && Math.abs(low) > FAR_FROM_ZERO * (high - low) ? low : 0;
}

/** The runs that have a value of this response. */
export function sampleOf(
  whole: DesignAsRun,
  { name, unit, values: all }: Measured,
  logarithm: boolean,
): Sample {
  const runs = [...whole.points.keys()].filter((run) => !Number.isNaN(all[run]));
  const plain = Float64Array.from(runs, (run) => all[run]);
  checkValues(name, plain);
  const design = withRuns(whole, runs);
  const notPositive = design.rows.filter((_, run) => plain[run] <= 0);
  if (logarithm && notPositive.length > 0) {
    throw new Refusal(
      `${quote(name)} has no logarithm: it is 0 or less in ${rowNumbers(notPositive)}.`,
    );
  }
  const level = levelOf(plain, design.problem);
  const log = (y: number): number => (level ? Math.log1p((y - level) / level) : Math.log(y));
  const scales = [plain.map((y) => y - level), ...(notPositive.length > 0 ? [] : [plain.map(log)])];
  const offset = logarithm && level ? Math.log(level) : level;
  if (logarithm) scales.reverse();
  const strata = stratify(observationsOf(design.problem, design.points), scales);
  return { name, unit, design, values: scales[0], offset, logarithm, strata };
}
