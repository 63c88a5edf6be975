// What the four criteria do not count, and an experimenter should know before the first run.
import { axesOfKind, balanceOf } from '../../problem/axes.ts';
import type { Problem } from '../../problem/problem.ts';
import { canBend, termName } from '../../problem/terms.ts';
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

/** A model without squares is best served by the ends of the ranges, and wastes the middle. */
function onCurvature({ factors, points }: Experiment, problem: Problem): string | false {
  const { axes, model, region } = problem;
  const numeric = axesOfKind(axes, 'numeric');
  if (numeric.length === 0 || balanceOf(axes) >= 0 || canBend(model)) return false;
  const isCentral = (point: Point, i: number): boolean => Math.abs(point[i]) < CENTRAL;
  const centreRuns = points.filter((point) => numeric.every((i) => isCentral(point, i))).length;
  // In other regions the best runs have middle levels too.
  const curving = numeric.filter((i) => points.some((point) => isCentral(point, i)));
  if (centreRuns === 0 && (region.kind !== 'cube' || curving.length === 0)) return false;

  const squares = curving.map((i) => [i, i]);
  const curved = { ...problem, model: { ...model, terms: [...model.terms, ...squares] } };
  if (!fitsSoundly(curved, points)) {
    const idle = centreRuns > 0 ? count(centreRuns, 'centre run') : 'middle levels';
    return `The figures give no credit for its ${idle}, which can show a curvature that this model leaves out.`;
  }
  const names = factors.map(({ name }) => name);
  const terms = list(squares.map((square) => termName(square, names)));
  return `The figures give no credit for its middle levels, with which it can also estimate curvature. To count that, add ${terms} to the model.`;
}
