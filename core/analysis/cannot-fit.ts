import { basisOf } from '../problem/basis.ts';
import { termName, type ModelName } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import { smallerModel, USUAL_MODELS } from '../report/models.ts';
import { capitalise, count, list, paragraph, quote } from '../words.ts';
import { dependentColumns } from './regression/strata.ts';
import { rowNumbers } from './design.ts';
import type { Sample } from './sample.ts';

/** The runs that have a response cannot fit the model. */
export class TooFewResults extends Refusal {
  /** The largest usual model that they can fit. */
  readonly model: ModelName | null;

  constructor(message: string, model: ModelName | null) {
    super(message);
    this.model = model;
  }
}

export function checkFits(sample: Sample, leftOut: readonly number[]): void {
  const { name, design, strata } = sample;
  const { p, effects } = basisOf(design.problem);
  const dependent = dependentColumns(strata, p);
  if (dependent.length === 0) return;
  const unmeasured = design.factors.flatMap(({ name: factor, categories = [] }, i) =>
    categories
      .filter((_, category) => design.points.every((point) => point[i] !== category))
      .map((label) => `${factor} = ${label}`),
  );
  if (unmeasured.length > 0) {
    throw new TooFewResults(
      `No run with ${list(unmeasured)} has a number for ${quote(name)}. Fill some in, or delete those rows to compare the other categories.`,
      null,
    );
  }
  const names = design.factors.map((factor) => factor.name);
  const lost = effects
    .filter(({ columns }) => columns.some((column) => dependent.includes(column)))
    .map(({ term }) => termName(term, names, design.problem.axes));
  const model = smallerModel(design.problem, design.points, USUAL_MODELS);
  const { groups, nuisances = [] } = design.problem;
  const others = list([
    'the other terms',
    ...(groups?.ratio === 'fixed' ? ['the blocks'] : []),
    ...nuisances.map((one) => quote(one.name)),
  ]);
  const runs = count(design.points.length, 'run');
  throw new TooFewResults(
    paragraph([
      leftOut.length > 0 &&
        `${capitalise(rowNumbers(leftOut))} ${leftOut.length > 1 ? 'have' : 'has'} no ${quote(name)}.`,
      `The ${leftOut.length > 0 ? 'other ' : ''}${runs} cannot fit the model’s ${p} coefficients:`,
      `${list(lost)} cannot be told from ${others}.`,
      model
        ? `They can fit the ${model} model.`
        : `They can fit only a model without ${lost.length > 1 ? 'those terms' : 'that term'}.`,
    ]),
    model,
  );
}
