// What the command and the page say of a found design.
import { beats } from '../../catalog/margins.ts';
import { nameOf } from '../../catalog/naming.ts';
import { valueOf } from '../../criteria/values.ts';
import { groupSizes } from '../../problem/groups.ts';
import { totalOf } from '../../problem/mixture.ts';
import { modelNameOf } from '../../problem/parse-model.ts';
import { termName } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import { degreesOfFreedomOf } from '../../report/freedom.ts';
import { GOALS } from '../../report/goals.ts';
import type { Task } from '../../search/task.ts';
import { count, figure, list, paragraph, percent, quoted } from '../../words.ts';
import { groupNoun } from '../../study/problem.ts';
import { describeModelSize, describeRepeats } from './enough-runs.ts';
import type { Prepared } from './prepare.ts';

interface Findings {
  readonly points: Points;
  readonly value: number;
  readonly certified: boolean;
  readonly costOfRepeats?: number;
}

/** The value of the design to improve; 0 if there is none of the same size that fits the model. */
function valueOfStart({ starts, runs, criterion, problem }: Task): number {
  return starts.at(0)?.length === runs ? valueOf(starts[0], criterion, problem) : 0;
}

/** `The best design found to predict well on average (I): 12 runs of 3 factors.` */
export function headlineOf({ request, constructed }: Prepared): string {
  const { factors, runs, criterion } = request;
  const components = factors.filter(({ component }) => component).length;
  const others = factors.length - components;
  const size = `${count(runs, 'run')} of ${list([
    ...(components > 0 ? [`a mixture of ${components} components`] : []),
    ...(others > 0 ? [count(others, components > 0 ? 'other factor' : 'factor')] : []),
  ])}`;
  return constructed
    ? `A design of ${size}.`
    : `The best design found to ${GOALS[criterion].short} (${criterion}): ${size}.`;
}

export function notesOn(prepared: Prepared, findings: Findings): string[] {
  const { request, task, constructed } = prepared;
  const { points, value, certified, costOfRepeats } = findings;
  const classical =
    nameOf(points, task.problem.axes)?.name ?? (constructed && 'a definitive screening design');
  const total = totalOf(request.factors, request.total);
  return [
    classical && `It is ${classical}.`,
    total !== null && `The components sum to ${total} in every run.`,
    describeModel(prepared),
    describeGroups(prepared, points),
    describeError(task, points),
    describeAddedRuns(task, value),
    describeGain(task, value),
    costOfRepeats !== undefined &&
      `Asking for ${describeRepeats(request)} costs ${costOfRepeats < 0.05 ? 'nothing' : percent(costOfRepeats)} in ${task.criterion}, against the best design found without.`,
    !certified && 'Its G is an estimate, and may be too high.',
  ].filter((note) => typeof note === 'string');
}

function describeModel({ request, task: { problem } }: Prepared): string {
  const name = modelNameOf(request.model ?? 'quadratic');
  if (name) return `The ${name} model has ${describeModelSize(problem)}.`;
  const names = request.factors.map((factor) => factor.name);
  const terms = problem.model.terms.map((term) => termName(term, names, problem.axes));
  return `The model's terms are ${list(terms)}.`;
}

/** Whole plots have two errors, which are told with the groups. */
function describeError({ problem }: Task, points: Points): string | null {
  if (problem.groups?.held.length) return null;
  const { residual, pureError } = degreesOfFreedomOf(problem, points);
  if (residual === 0) return 'No run is left over to estimate error, so no effect can be tested.';
  const repeats = pureError === 0 ? 'none' : pureError === residual ? 'all' : pureError;
  return `Error is estimated with ${count(residual, 'degree')} of freedom, ${repeats} from repeated runs.`;
}

function describeGroups({ request, task }: Prepared, points: Points): string | null {
  const { factors } = request;
  const { groups } = task.problem;
  if (!groups) return null;
  const sizes = groupSizes(groups);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const each = least === most ? least : sizes.length > 4 ? `${least} to ${most}` : list(sizes);
  const layout = `The runs are in ${count(sizes.length, groupNoun(factors))} of ${each}`;
  if (groups.ratio === 'fixed') return `${layout}, whose differences are fitted as fixed effects.`;
  const ratio = `a variance ratio of ${groups.ratio}`;
  if (groups.held.length === 0) return `${layout}, taken as random with ${ratio}.`;
  // From the design itself, which may leave a product of easy factors to the whole plots too.
  const { groups: between, residual } = degreesOfFreedomOf(task.problem, points);
  return paragraph([
    `${layout}, with ${ratio}.`,
    `They leave ${count(between, 'degree')} of freedom for the error between whole plots, and ${residual} within.`,
    `Set ${quoted(groups.held.map((i) => factors[i].name))} afresh for each, even to the same setting.`,
  ]);
}

/** A value is per run, so it can fall as runs are added, while the design as a whole gains. */
function describeAddedRuns({ keep, runs, criterion, problem }: Task, value: number): string | null {
  if (keep.length === 0) return null;
  const groups = problem.groups && {
    ...problem.groups,
    of: problem.groups.of.slice(0, keep.length),
  };
  const before = keep.length * valueOf(keep, criterion, { ...problem, groups });
  return paragraph([
    `Your ${count(keep.length, 'run')} ${keep.length === 1 ? 'stays' : 'stay'} first, unchanged, with ${runs - keep.length} to add.`,
    before > 0 &&
      `By ${criterion}, the added runs cut the variance by ${percent(100 * (1 - before / (runs * value)))}.`,
  ]);
}

function describeGain(task: Task, value: number): string | null {
  const { criterion } = task;
  const before = valueOfStart(task);
  if (before === 0) return null;
  const way = beats(value, before, criterion)
    ? 'higher'
    : beats(before, value, criterion) && 'lower';
  return way
    ? `Its ${criterion} is ${figure(100 * Math.abs(value / before - 1), 3)}% ${way} than that of the starting design.`
    : 'The search found nothing better than the starting design.';
}
