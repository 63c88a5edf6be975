import { toSettings, type Factor } from '../../problem/factor.ts';
import { groupSizes } from '../../problem/groups.ts';
import { isOffLevels, warnOfSteps } from '../../problem/levels.ts';
import { warnOfBounds } from '../../problem/mixture.ts';
import { parseProblem } from '../../problem/parse-problem.ts';
import type { Problem } from '../../problem/problem.ts';
import { centreOf, excessOfBlend, runsOutside, WRITING_ERROR } from '../../problem/space.ts';
import type { Point } from '../../region/points.ts';
import { runNumbers } from '../../report/words.ts';
import type { Task } from '../../search/task.ts';
import { count, quoted } from '../../words.ts';
import { countPlotColumns } from './plot-columns.ts';
import type { SearchRequest } from './request.ts';

/** What may make the result other than its user expects. */
export function warningsFor(request: SearchRequest, task: Task): string[] {
  const { factors } = request;
  return [
    ...warnOfSteps(factors),
    ...warnOfBounds(factors, task.problem),
    ...warnOfModel(factors, task.problem),
    ...warnOfPlots(factors, task.problem),
    ...warnOfCentre(factors, task),
    ...warnOfKept(request, task),
    ...warnOfStart(request, task),
  ];
}

function warnOfModel(factors: readonly Factor[], { model }: Problem): string[] {
  // Beside a mixture, a factor's products with the components are its main effect.
  const isMain = (i: number) => (term: readonly number[]) =>
    term.filter((factor) => factor === i || !factors[factor].component).join() === `${i}`;
  const lacking = factors.filter((_, i) => !model.terms.some(isMain(i))).map(({ name }) => name);
  if (lacking.length === 0) return [];
  return [
    `The model has no main effect of ${quoted(lacking)}, so the design may not vary ${lacking.length === 1 ? 'it' : 'them'} enough to show one. List every term that you will fit.`,
  ];
}

function warnOfPlots(factors: readonly Factor[], problem: Problem): string[] {
  const { groups } = problem;
  if (!groups?.held.length) return [];
  const plots = groupSizes(groups).length;
  if (plots > countPlotColumns(problem, groups.held)) return [];
  const hard = quoted(groups.held.map((i) => factors[i].name));
  return [
    `With ${count(plots, 'whole plot')}, none is left over to estimate their error, so the effects of ${hard} cannot be tested. More whole plots would allow it.`,
  ];
}

function warnOfCentre(factors: readonly Factor[], { problem, centreRuns }: Task): string[] {
  if (centreRuns === 0) return [];
  const [centre] = toSettings(factors, [centreOf(problem)]);
  const off = factors.filter((factor, i) => isOffLevels(factor, centre[i])).map(({ name }) => name);
  if (off.length === 0) return [];
  return [
    `${quoted(off)} cannot be set to the very centre, so the centre runs are as near as can be set.`,
  ];
}

function warnOfKept(request: SearchRequest, { problem, keep }: Task): string[] {
  const outside = runsOutside(problem, keep);
  if (outside.length === 0) return [];
  const [first] = outside;
  const alone = outside.length === 1;
  const cause = whyOutside(request, problem, keep[first], request.keep?.[first] ?? []);
  return [
    `Kept ${runNumbers(outside)} ${alone ? 'lies' : 'lie'} outside the region: ${alone ? 'it' : `run ${first + 1}`} ${cause}. ` +
      `${alone ? 'It counts' : 'They count'} in the model, but the new runs and the predictions are inside.`,
  ];
}

function whyOutside(request: SearchRequest, problem: Problem, point: Point, run: Point): string {
  const { factors, total, constraints = [] } = request;
  const beyond = factors.findIndex(
    ({ categories }, i) => !categories && Math.abs(point[i]) > 1 + WRITING_ERROR,
  );
  if (beyond >= 0) {
    const { name, low, high } = factors[beyond];
    return `has ${name} = ${run[beyond]}, beyond the range ${low} to ${high}`;
  }
  if (problem.region.kind === 'ball') return 'is beyond the ball';
  const isOut = (some: string[]): boolean =>
    runsOutside(parseProblem(factors, { model: 'linear', total, constraints: some }), [point])
      .length > 0;
  const broken =
    excessOfBlend(problem, point) && isOut([]) ? null : constraints.find((text) => isOut([text]));
  return broken ? `breaks the constraint "${broken.trim()}"` : 'does not make up the total';
}

/** Why the result might not be as good as the design to improve: it cannot be returned as it is. */
function warnOfStart(request: SearchRequest, { problem, starts }: Task): string[] {
  const { factors, runs, start = [], keep = [] } = request;
  const isKept = (run: number): boolean => keep.some((own) => own.join() === start[run].join());
  const isOff = (run: number): boolean => factors.some((own, i) => isOffLevels(own, start[run][i]));
  const faults: [number[], string][] = [
    [runsOutside(problem, starts.at(0) ?? []), 'outside the region'],
    [[...start.keys()].filter(isOff), 'off the levels that can be set'],
  ];
  const warnings = faults.flatMap(([all, fault]) => {
    const named = all.filter((run) => !isKept(run));
    return named.length > 0
      ? `The design to improve has ${runNumbers(named)} ${fault}, so the result may score below it.`
      : [];
  });
  if (start.length > 0 && start.length !== runs && start.length + keep.length !== runs) {
    warnings.push(
      `The design to improve has ${count(start.length, 'run')}, not ${runs}, so the result may score below it.`,
    );
  }
  return warnings;
}
