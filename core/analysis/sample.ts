import { axesOfKind } from '../problem/axes.ts';
import { basisOf } from '../problem/basis.ts';
import { nuisanceColumns } from '../problem/nuisance.ts';
import { extremesOf } from '../sheets/coding.ts';
import { stratify, type Observations, type Strata } from './regression/strata.ts';
import { checkValues, withRuns, type Measured, type DesignAsRun } from './design.ts';
import { boundsOf, checkScale, scaleFor, type Scale } from './response-scale.ts';
import type { Interval } from './regression/regression.ts';
import type { Problem } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';

/** The runs of one response, reduced once for the whole model and every simpler one. */
export interface Sample {
  readonly name: string;
  readonly unit?: string;
  /** Only the runs that have a value. */
  readonly design: DesignAsRun;
  /** In the response's own units. */
  readonly observed: Float64Array;
  /** As they are fitted. */
  readonly values: Float64Array;
  readonly scale: Scale;
  /** What no result can pass, in the response's own units. Either may be infinite. */
  readonly bounds: Interval;
  /** The whole model's columns, then the values, then those on the other scale if there is one. */
  readonly strata: Strata;
}

export function observationsOf(problem: Problem, points: Points, onRow?: () => void): Observations {
  const basis = basisOf(problem);
  const groups: number[][] = [];
  problem.groups?.of.forEach((group, run) => (groups[group] ??= []).push(run));
  const random = problem.groups?.ratio !== 'fixed';
  // One group, or a random group for each run, adds nothing that the runs could show.
  const matter = groups.length > 1 && !(random && groups.length === points.length);
  return {
    runs: points.length,
    p: basis.p,
    row(run, out) {
      onRow?.();
      basis.row(points[run], 0, out);
    },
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
export function sampleOf(whole: DesignAsRun, measured: Measured): Sample {
  const { name, unit, values: all, scale: chosen = 'plain' } = measured;
  const runs = [...whole.points.keys()].filter((run) => !Number.isNaN(all[run]));
  const observed = Float64Array.from(runs, (run) => all[run]);
  checkValues(name, observed);
  const design = withRuns(whole, runs);
  const results = { name, unit, values: observed };
  const level = levelOf(observed, design.problem);
  const scale = scaleFor(chosen, results, level);
  checkScale(scale, results, design.rows);
  const values = observed.map((y) => scale.to(y));
  const other = scaleFor(chosen === 'plain' ? 'log' : 'plain', results, level);
  const others = observed.map((y) => other.to(y));
  const strata = stratify(
    observationsOf(design.problem, design.points, design.onRow),
    others.every(Number.isFinite) ? [values, others] : [values],
  );
  return { name, unit, design, observed, values, scale, bounds: boundsOf(results), strata };
}
