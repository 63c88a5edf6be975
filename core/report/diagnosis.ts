import type { Problem } from '../problem/problem.ts';
import { MODEL_NAMES, namedModel, type ModelName } from '../problem/terms.ts';
import type { Point } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { list } from '../words.ts';
import { findCauses, type Cause } from './cannot-fit/causes.ts';
import { findNullSpace } from './cannot-fit/dependencies.ts';
import type { Experiment } from './experiment.ts';
import { missingRuns } from './cannot-fit/missing-runs.ts';
import { nameOfModel, smallerModel } from './models.ts';
import { describePoint, naturalSetting } from './words.ts';

/** Why a design cannot fit the model, and what would mend it. */
export interface Diagnosis {
  readonly causes: readonly string[];
  readonly remedies: readonly string[];
  /** The fewest runs that would make it fit, in the user's units. None, if they are very many. */
  readonly runsToAdd: readonly (readonly number[])[];
  /** The larger of these two that it can fit as it is. */
  readonly smallerModel: 'interactions' | 'linear' | null;
  /** The largest named model, of those smaller than its own, that it can fit as it is. */
  readonly largestModel?: ModelName | null;
  /** What was read from its file, and what was set aside. */
  readonly account?: string;
}

export class CannotFit extends Refusal {
  override readonly name: string = 'CannotFit';
  readonly diagnosis: Diagnosis;

  constructor(diagnosis: Diagnosis) {
    const { causes, remedies, account = [] } = diagnosis;
    super(['The design cannot fit the model.', ...causes, ...remedies].concat(account).join(' '));
    this.diagnosis = diagnosis;
  }
}

const MOST_RUNS_IN_A_SENTENCE = 3;
/** More would take seconds to choose, and are a new experiment. */
const MOST_RUNS_TO_ADD = 100;
const OUT_OF_SCALE =
  'Its settings are out of all proportion to the ranges of the factors. Check the ranges.';

/** For a design whose information matrix is singular. */
export function diagnose(experiment: Experiment, problem: Problem): Diagnosis {
  const { factors, points } = experiment;
  const nullSpace = findNullSpace(problem, points);
  const causes = findCauses(experiment, problem, nullSpace);
  if (causes.length === 0) {
    return { causes: [OUT_OF_SCALE], remedies: [], runsToAdd: [], smallerModel: null };
  }
  const inNewBlock = problem.groups?.ratio === 'fixed';
  // No run of a mixture can break its total.
  const lacking = has(causes, 'mixture') ? 0 : nullSpace.dependencies.length;
  const added =
    lacking > 0 && lacking <= MOST_RUNS_TO_ADD
      ? missingRuns(problem, nullSpace, {
          centreFirst: has(causes, 'sphere'),
          anchor: inNewBlock ? points[0] : null,
        })
      : [];
  const fitting = smallerModel(problem, points, MODEL_NAMES.toReversed());
  const largest = fitting && nameOfModel({ ...problem, model: namedModel(fitting, problem.axes) });
  const remedies = [
    lacking > MOST_RUNS_TO_ADD && `It would take at least ${lacking} more runs.`,
    added.length > 0 && adviseToAdd(added, experiment, inNewBlock),
    largest !== null && `As it is, the design can fit the ${largest} model.`,
  ];
  return {
    causes: causes.map(({ sentence }) => sentence),
    remedies: remedies.filter((remedy) => remedy !== false),
    runsToAdd: added.map((point) => point.map((x, i) => naturalSetting(factors[i], x))),
    smallerModel: largest && (largest === 'linear' ? largest : 'interactions'),
    largestModel: largest,
  };
}

function adviseToAdd(
  added: readonly Point[],
  { factors }: Experiment,
  inNewBlock: boolean,
): string {
  const isPlain = factors.every(({ categories, component }) => !categories && !component);
  if (isPlain && added.length === 1 && added[0].every((x) => x === 0)) {
    return `Add a centre run: ${describePoint(factors, added[0])}.`;
  }
  const examples = list(added.map((point) => `(${describePoint(factors, point)})`));
  const such = added.length <= MOST_RUNS_IN_A_SENTENCE ? `, such as ${examples}` : '';
  const runs = added.length === 1 ? 'a run' : `at least ${added.length} runs`;
  return inNewBlock ? `Add a block of ${runs}${such}.` : `Add ${runs} at new settings${such}.`;
}

/** For a design that fits: a warning if it does so only by a hair, and otherwise null. */
export function barelyFits(
  experiment: Experiment,
  problem: Problem,
  advise?: () => readonly string[],
): string | null {
  const causes = findCauses(experiment, problem, findNullSpace(problem, experiment.points));
  if (causes.length === 0) return null;
  return [
    'The design barely fits the model: only rounding, or other tiny differences between settings, keeps it from being singular.',
    ...causes.map(({ sentence }) => sentence),
    ...(has(causes, 'sphere') ? ['Add a centre run.'] : []),
    ...(has(causes, 'aliased') ? ['Add runs at new settings, or drop a term.'] : []),
    ...(advise?.() ?? []),
  ].join(' ');
}

function has(causes: readonly Cause[], kind: Cause['kind']): boolean {
  return causes.some((cause) => cause.kind === kind);
}
