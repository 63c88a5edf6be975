// What the four criteria do not count, and an experimenter should know before the first run.
import { balanceOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { hasPower } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import { count } from '../../words.ts';
import { degreesOfFreedomOf } from '../freedom.ts';

/** In coded units: a setting this near to the middle of its range is there but for rounding. */
const CENTRAL = 0.01;

export function cautionsOn(problem: Problem, points: Points): string[] {
  const { groups, residual } = degreesOfFreedomOf(problem, points);
  const isFixed = problem.groups?.ratio === 'fixed';
  const isSplit = Boolean(problem.groups?.held.length);
  const centreRuns = countIdleCentreRuns(problem, points);
  return [
    residual === 0 &&
      (isFixed || groups === 0
        ? 'It has no run to spare, so it gives no estimate of error and no test.'
        : 'It has no run to spare within a group, so it cannot tell the noise within groups from that between them.'),
    isSplit &&
      groups === 0 &&
      residual > 0 &&
      'It has no whole plot to spare, so the hard-to-change factors cannot be tested. Add a whole plot or two.',
    centreRuns > 0 &&
      `The figures give no credit for its ${count(centreRuns, 'centre run')}, which can show a curvature that this model leaves out.`,
  ].filter((caution) => caution !== false);
}

/** Centre runs tell a model without squares only of its intercept. */
function countIdleCentreRuns({ axes, model }: Problem, points: Points): number {
  const numeric = [...axes.keys()].filter((i) => axes[i].kind === 'numeric');
  if (numeric.length === 0 || balanceOf(axes) >= 0 || model.terms.some(hasPower)) return 0;
  return points.filter((point) => numeric.every((i) => Math.abs(point[i]) < CENTRAL)).length;
}
