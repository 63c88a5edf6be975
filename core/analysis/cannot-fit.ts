import { basisOf, countColumns } from '../problem/basis.ts';
import { namedModel, termName, type ModelName } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import { largestModel, USUAL_MODELS } from '../report/models.ts';
import { capitalise, count, list, paragraph, quote } from '../words.ts';
import { dependentColumns } from './regression/strata.ts';
import { rowNumbers, type Study } from './study.ts';
import type { Sample } from './surface.ts';

/** The runs that have a response cannot fit the model. */
export class TooFewResults extends Refusal {
  /** The largest usual model that they can fit. */
  readonly model: ModelName | null;

  constructor(message: string, model: ModelName | null) {
    super(message);
    this.model = model;
  }
}

function smallerModel({ problem, points }: Study): ModelName | null {
  const isSmaller = (name: ModelName): boolean =>
    countColumns({ ...problem, model: namedModel(name, problem.axes) }) < countColumns(problem);
  return largestModel(problem, points, USUAL_MODELS.filter(isSmaller));
}

export function checkFits(sample: Sample, leftOut: readonly number[]): void {
  const { name, study, strata } = sample;
  const { p, effects } = basisOf(study.problem);
  const dependent = dependentColumns(strata, p);
  if (dependent.length === 0) return;
  const unmeasured = study.factors.flatMap(({ name: factor, categories = [] }, i) =>
    categories
      .filter((_, category) => study.points.every((point) => point[i] !== category))
      .map((label) => `${factor} = ${label}`),
  );
  if (unmeasured.length > 0) {
    throw new TooFewResults(
      `No run with ${list(unmeasured)} has a number for ${quote(name)}. Fill some in, or delete those rows to compare the other categories.`,
      null,
    );
  }
  const names = study.factors.map((factor) => factor.name);
  const lost = effects
    .filter(({ columns }) => columns.some((column) => dependent.includes(column)))
    .map(({ term }) => termName(term, names, study.problem.axes));
  const model = smallerModel(study);
  const blocks = study.problem.groups?.ratio === 'fixed' ? ' and the blocks' : '';
  const runs = count(study.points.length, 'run');
  throw new TooFewResults(
    paragraph([
      leftOut.length > 0 &&
        `${capitalise(rowNumbers(leftOut))} ${leftOut.length > 1 ? 'have' : 'has'} no ${quote(name)}.`,
      `The ${leftOut.length > 0 ? 'other ' : ''}${runs} cannot fit the model’s ${p} coefficients:`,
      `${list(lost)} cannot be told from the other terms${blocks}.`,
      model
        ? `They can fit the ${model} model.`
        : `They can fit only a model without ${lost.length > 1 ? 'those terms' : 'that term'}.`,
    ]),
    model,
  );
}
