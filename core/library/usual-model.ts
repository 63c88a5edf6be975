// The model of runs whose user has named none.
import { axesOfKind } from '../problem/axes.ts';
import { basisOf, countColumns } from '../problem/basis.ts';
import { problemOfRuns } from '../problem/nuisance.ts';
import { MAX_COLUMNS } from '../problem/parse-problem.ts';
import type { Problem } from '../problem/problem.ts';
import { isSquare, namedModel, termName, type ModelName, type Term } from '../problem/terms.ts';
import type { Points } from '../region/points.ts';
import { findNullSpace } from '../report/cannot-fit/dependencies.ts';
import type { Experiment } from '../report/experiment.ts';
import { degreesOfFreedomOf } from '../report/freedom.ts';
import { explainModel, fitsSoundly, nameOfModel, USUAL_MODELS } from '../report/models.ts';
import { list, quote } from '../words.ts';

/** The runs that have one response. */
interface Runs {
  readonly problem: Problem;
  readonly points: Points;
}

/** For each response, the runs that have it, from 0. */
type Measured = readonly (readonly number[])[];

/** Three-level arrays have a third of their runs at a factor's middle, and screening designs far fewer. */
const LEAST_SHARE_INSIDE = 1 / 4;
/** Some of the interactions are fitted only if they leave this many runs to judge by. */
const LEAST_SPARE = 2;

function withTerms(problem: Problem, terms: readonly Term[]): Problem {
  return { ...problem, model: { ...problem.model, terms } };
}

/** Those of the further terms that are aliased with nothing, in a model that has them all. */
function clearTerms(all: readonly Runs[], base: readonly Term[], further: readonly Term[]): Term[] {
  return all.reduce<Term[]>(
    (clear, { problem, points }) => {
      const whole = withTerms(problem, [...base, ...further]);
      if (countColumns(whole) > MAX_COLUMNS) return [];
      const { dependencies } = findNullSpace(whole, points);
      const tied = new Set(dependencies.flatMap(({ column, partners }) => [column, ...partners]));
      const lost = basisOf(whole).effects.filter(({ columns }) => columns.some((j) => tied.has(j)));
      return clear.filter((term) => !lost.some((effect) => effect.term === term));
    },
    [...further],
  );
}

/** The share of the runs, those at the centre aside, that lie between a factor's extremes. */
function shareInside({ problem, points }: Runs, axis: number): number {
  const isInside = (i: number): boolean[] => {
    const settings = points.map((point) => point[i]);
    const [low, high] = [Math.min, Math.max].map((pick) => settings.reduce((a, b) => pick(a, b)));
    return settings.map((x) => x > low && x < high);
  };
  const inside = axesOfKind(problem.axes, 'numeric').map(isInside);
  const others = isInside(axis).filter(
    (_, run) => inside.length === 1 || !inside.every((own) => own[run]),
  );
  return others.filter(Boolean).length / others.length;
}

/** Whether each factor has each of its levels equally often, as an array that is meant to be saturated does. */
function isBalanced({ problem, points }: Runs): boolean {
  return problem.axes.every((_, i) => {
    const counts = new Map<number, number>();
    for (const point of points) counts.set(point[i], (counts.get(point[i]) ?? 0) + 1);
    return new Set(counts.values()).size === 1;
  });
}

/**
 * The usual model, with the squares and interactions that the runs tell from all others. Where
 * terms are aliased, none of them is taken: the results must say which, if any, is real.
 */
function termByTerm(all: readonly Runs[], usual: ModelName): readonly Term[] {
  const { axes } = all[0].problem;
  const [linear, own] = [namedModel('linear', axes).terms, namedModel(usual, axes).terms];
  const fits = (terms: readonly Term[], spare: number): boolean =>
    all.every(({ problem, points }) => {
      const larger = withTerms(problem, terms);
      return fitsSoundly(larger, points) && degreesOfFreedomOf(larger, points).residual >= spare;
    });
  // In a table with one result in each cell, the interaction is all that can stand for the noise.
  const isTable =
    axes.every(({ kind }) => kind === 'categorical') &&
    countColumns(withTerms(all[0].problem, linear)) > axes.length + 1;
  if (isTable && !fits(own, 1) && fits(linear, 1)) return linear;
  if (usual === 'quadratic') return own;

  const further = namedModel('quadratic', axes).terms.filter(
    (term) => !linear.some((other) => String(other) === String(term)),
  );
  const [squares, products] = [further.filter(isSquare), further.filter((term) => !isSquare(term))];
  const clear = clearTerms(all, linear, further);
  const bends = clearTerms(all, linear, squares).filter(
    (term) =>
      clear.includes(term) || all.every((runs) => shareInside(runs, term[0]) >= LEAST_SHARE_INSIDE),
  );
  const curved = [...linear, ...bends];
  const interactions = clearTerms(all, curved, products);
  const largest = [...linear, ...interactions, ...bends];
  if (fits(largest, interactions.length < products.length ? LEAST_SPARE : 1)) return largest;
  return bends.length > 0 && fits(curved, all.every(isBalanced) ? 0 : 1) ? curved : own;
}

function runsOf(problem: Problem, points: Points, measured: Measured): Runs[] {
  return measured.map((runs) => ({
    problem: problemOfRuns(problem, runs),
    points: runs.map((run) => points[run]),
  }));
}

/** Whether the runs with results can fit a smaller model, but not this one. */
export function lacksResults(problem: Problem, points: Points, measured: Measured = []): boolean {
  const fewer = runsOf(
    problem,
    points,
    measured.filter(({ length }) => length < points.length),
  );
  const fit = ({ terms }: Problem['model']): boolean =>
    fewer.every((runs) => fitsSoundly(withTerms(runs.problem, terms), runs.points));
  return !fit(problem.model) && fit(namedModel('linear', problem.axes));
}

/**
 * The largest usual model that the runs can fit. For a fit, which gives the runs that were
 * `measured`, it is chosen term by term.
 */
export function chooseModel(
  { factors, points }: Experiment,
  space: Problem,
  measured: Measured = [],
): { model: string; sentences: string[] } {
  const { axes } = space;
  const some = runsOf(space, points, measured);
  const all = some.length > 0 ? some : [{ problem: space, points }];
  const termsOf = (name: ModelName): readonly Term[] => namedModel(name, axes).terms;
  const usual = USUAL_MODELS.find((name) =>
    all.every((runs) => fitsSoundly(withTerms(runs.problem, termsOf(name)), runs.points)),
  );
  if (!usual) return { model: 'linear', sentences: [] };
  const chosen = withTerms(space, some.length > 0 ? termByTerm(some, usual) : termsOf(usual));
  const runs = all.some((own) => own.points.length < points.length)
    ? 'the runs with results'
    : 'the runs';

  const name = nameOfModel(chosen);
  if (name) {
    const place = USUAL_MODELS.indexOf(usual);
    const reason =
      countColumns(chosen) < countColumns(withTerms(space, termsOf(usual)))
        ? 'a larger one would leave no run to judge it by'
        : place > 0
          ? `${runs} cannot fit the ${USUAL_MODELS[place - 1]} one`
          : 'it is the largest of the usual ones';
    return {
      model: name,
      sentences: [`The ${name} model is used: ${reason}. ${explainModel(chosen)}`],
    };
  }
  const keys = new Set(chosen.model.terms.map(String));
  const base = termsOf('interactions').every((term) => keys.has(String(term)))
    ? 'interactions'
    : 'linear';
  for (const term of termsOf(base)) keys.delete(String(term));
  // A formula would take a name such as 2 for a number.
  const names = factors.map(({ name: own }) => (Number.isNaN(Number(own)) ? own : quote(own)));
  const added = chosen.model.terms
    .filter((term) => keys.has(String(term)))
    .map((term) => termName(term, names, axes));
  return {
    model: [base, ...added].join(' + '),
    sentences: [
      `The ${base} model is used, with ${list(added)}: ${runs} cannot fit the whole quadratic one, but can tell ${added.length > 1 ? 'these terms' : 'this term'} from the others.`,
    ],
  };
}
