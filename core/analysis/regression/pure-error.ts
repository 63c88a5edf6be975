import { dot } from '../../region/half-spaces.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Points } from '../../region/points.ts';
import { takeOut } from '../../region/span.ts';
import { pureErrorOf } from '../../report/freedom.ts';
import { nuisancesInPureError, pureResiduals } from '../../report/pure-residuals.ts';
import { replicateNumbers } from '../../report/replicates.ts';
import { fTail } from '../../report/distributions.ts';
import type { Regression, Test } from './regression.ts';

/** What is left when every setting and every group has an effect of its own. */
export interface PureError {
  readonly squares: number;
  readonly df: number;
}

export function pureErrorIn(y: Float64Array, problem: Problem, points: Points): PureError {
  const units = nuisancesInPureError(problem, points);
  const left = takeOut(units, pureResiduals(y, replicateNumbers(points), problem.groups?.of));
  const df = pureErrorOf(points, problem.groups) - units.length;
  return { squares: df > 0 ? dot(left, left) : 0, df };
}

/** Null without both repeats that differ and more settings than terms. */
export function lackOfFit({ within }: Regression, pure: PureError): Test | null {
  const df = within.df - pure.df;
  if (df < 1 || pure.df === 0 || pure.squares === 0) return null;
  const f = Math.max(0, within.squares - pure.squares) / df / (pure.squares / pure.df);
  return { f, df, errorDf: pure.df, p: fTail(f, df, pure.df) };
}
