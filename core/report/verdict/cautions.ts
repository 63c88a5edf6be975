// What the four criteria do not count, and an experimenter should know before the first run.
import { axesOfKind, balanceOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { hasPower, termName } from '../../problem/terms.ts';
import type { Point } from '../../region/points.ts';
import { count, list } from '../../words.ts';
import type { Experiment } from '../experiment.ts';
import { degreesOfFreedomOf } from '../freedom.ts';
import { fitsSoundly } from '../models.ts';

/** In coded units: a setting this near to the middle of its range is there but for rounding. */
const CENTRAL = 0.01;

export function cautionsOn(experiment: Experiment, problem: Problem): string[] {
  const { points } = experiment;
  const { groups, residual } = degreesOfFreedomOf(problem, points);
  const isFixed = problem.groups?.ratio === 'fixed';
  const isSplit = Boolean(problem.groups?.held.length);
  return [
    residual === 0 &&
      (isFixed || groups === 0
        ? 'It has no run to spare, so it gives no estimate of error and no test.'
        : 'It has no run to spare within a group, so it cannot tell the noise within groups from that between them.'),
    isSplit &&
      groups === 0 &&
      residual > 0 &&
      'It has no whole plot to spare, so the hard-to-change factors cannot be tested. Add a whole plot or two.',
    onCurvature(experiment, problem),
  ].filter((caution) => caution !== false);
}

/** On the cube, a model without squares is best served by the ends of the ranges, and wastes any other level. */
function onCurvature({ factors, points }: Experiment, problem: Problem): string | false {
  const { axes, model, region } = problem;
  const numeric = axesOfKind(axes, 'numeric');
  if (region.kind !== 'cube' || balanceOf(axes) >= 0 || model.terms.some(hasPower)) return false;
  const isCentral = (point: Point, i: number): boolean => Math.abs(point[i]) < CENTRAL;
  const squares = numeric.filter((i) => points.some((one) => isCentral(one, i))).map((i) => [i, i]);
  if (squares.length === 0) return false;
  const curved = { ...problem, model: { ...model, terms: [...model.terms, ...squares] } };
  if (fitsSoundly(curved, points)) {
    const names = factors.map(({ name }) => name);
    const terms = list(squares.map((square) => termName(square, names)));
    return `The figures give no credit for its middle levels, with which it can also estimate curvature. To count that, add ${terms} to the model.`;
  }
  const centreRuns = points.filter((point) => numeric.every((i) => isCentral(point, i))).length;
  const idle = centreRuns > 0 ? count(centreRuns, 'centre run') : 'middle levels';
  return `The figures give no credit for its ${idle}, which can show a curvature that this model leaves out.`;
}
