import type { Problem } from '../problem/problem.ts';
import { interactionsModel, linearModel, type Model } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import { list } from '../words.ts';
import { findCauses, type Cause } from './causes.ts';
import { findNullSpace } from './dependencies.ts';
import type { Experiment } from './experiment.ts';
import { missingRuns } from './missing-runs.ts';
import { describePoint, naturalSetting } from './words.ts';

/** Why a design cannot fit the model, and what would mend it. */
export interface Diagnosis {
  readonly causes: readonly string[];
  readonly remedies: readonly string[];
  /** The fewest runs that would make it fit, in the user's units. */
  readonly runsToAdd: readonly (readonly number[])[];
  /** The largest named model that it can fit as it is. */
  readonly smallerModel: 'interactions' | 'linear' | null;
}

export class CannotFit extends Refusal {
  override readonly name: string = 'CannotFit';
  readonly diagnosis: Diagnosis;

  constructor(diagnosis: Diagnosis) {
    super(
      ['The design cannot fit the model.', ...diagnosis.causes, ...diagnosis.remedies].join(' '),
    );
    this.diagnosis = diagnosis;
  }
}

const MOST_RUNS_IN_A_SENTENCE = 3;
const OUT_OF_SCALE =
  'Its settings are out of all proportion to the ranges of the factors. Check the ranges.';

/** For a design whose X'X is singular. */
export function diagnose(experiment: Experiment, problem: Problem): Diagnosis {
  const { factors, points } = experiment;
  const nullSpace = findNullSpace(problem.model, points);
  const causes = findCauses(experiment, problem.model, nullSpace);
  if (causes.length === 0) {
    return { causes: [OUT_OF_SCALE], remedies: [], runsToAdd: [], smallerModel: null };
  }
  const smallerModel = largestThatFits(experiment, problem.model);
  // No run of a mixture can break its total.
  const added = has(causes, 'mixture')
    ? []
    : missingRuns(problem, nullSpace, has(causes, 'sphere'));
  const remedies: string[] = [];
  if (added.length === 1 && added[0].every((x) => x === 0)) {
    remedies.push(`Add a centre run: ${describePoint(factors, added[0])}.`);
  } else if (added.length > 0) {
    const examples = list(added.map((point) => `(${describePoint(factors, point)})`));
    const such = added.length <= MOST_RUNS_IN_A_SENTENCE ? `, such as ${examples}` : '';
    const runs = added.length === 1 ? 'a run' : `at least ${added.length} runs`;
    remedies.push(`Add ${runs} at new settings${such}.`);
  }
  if (smallerModel) remedies.push(`As it is, the design can fit the ${smallerModel} model.`);
  return {
    causes: causes.map(({ sentence }) => sentence),
    remedies,
    runsToAdd: added.map((point) => point.map((x, i) => naturalSetting(factors[i], x))),
    smallerModel,
  };
}

/** For a design that fits: a warning if it does so only by a hair, and otherwise null. */
export function barelyFits(experiment: Experiment, model: Model): string | null {
  const causes = findCauses(experiment, model, findNullSpace(model, experiment.points));
  if (causes.length === 0) return null;
  return [
    'The design barely fits the model: only rounding, or other tiny differences between settings, keeps it from being singular.',
    ...causes.map(({ sentence }) => sentence),
    ...(has(causes, 'sphere') ? ['Add a centre run.'] : []),
    ...(has(causes, 'aliased') ? ['Add runs at new settings, or drop a term.'] : []),
  ].join(' ');
}

function has(causes: readonly Cause[], kind: Cause['kind']): boolean {
  return causes.some((cause) => cause.kind === kind);
}

function largestThatFits(experiment: Experiment, model: Model): Diagnosis['smallerModel'] {
  const fits = (smaller: Model): boolean =>
    smaller.terms.length < model.terms.length &&
    findNullSpace(smaller, experiment.points).dependencies.length === 0;
  if (model.factors > 1 && fits(interactionsModel(model.factors))) return 'interactions';
  return fits(linearModel(model.factors)) ? 'linear' : null;
}
