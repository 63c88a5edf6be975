// Refuses, in the user's names, a request that no design can meet.
import { type Matrix, SingularValueDecomposition } from 'ml-matrix';
import { informationMatrix } from '../../criteria/information.ts';
import { fullFactorial, type Points } from '../../region/points.ts';
import { numericProblem, type Problem } from '../../problem/problem.ts';
import { contains } from '../../region/region.ts';
import { termName, type Model } from '../../problem/terms.ts';
import { Refusal } from '../../refusal.ts';
import { runNumbers } from '../../report/words.ts';
import { MAX_SEARCH_RUNS } from '../../search/task.ts';
import type { Factor } from '../../problem/factor.ts';
import { count } from '../../words.ts';
import { parseProblem } from '../../problem/parse-problem.ts';
import type { SearchRequest } from './request.ts';

/** In coded units. A run on the boundary may have been written down a rounding beyond it. */
export const WRITING_ERROR = 1e-3;
const MOST_COMBINATIONS = 5000;

export function checkKeptInside(request: SearchRequest, { region }: Problem, keep: Points): void {
  const outside = [...keep.keys()].filter((run) => !contains(region, keep[run], WRITING_ERROR));
  if (outside.length === 0) return;
  const { factors, constraints = [] } = request;
  const [first] = outside;
  const [point, settings] = [keep[first], request.keep?.[first] ?? []];
  const beyond = point.findIndex((x) => Math.abs(x) > 1 + WRITING_ERROR);
  const broken = constraints.find(
    (text) =>
      !contains(parseProblem(factors, { constraints: [text] }).region, point, WRITING_ERROR),
  );
  const said = factors.map(({ name }, i) => `${name} = ${settings[i]}`);
  const cause =
    beyond >= 0
      ? `has ${said[beyond]}, beyond the range ${factors[beyond].low} to ${factors[beyond].high}. Widen the range`
      : broken
        ? `(${said.join(', ')}) breaks the constraint "${broken.trim()}". Loosen the constraint`
        : `(${said.join(', ')}) is beyond the ball, which reaches each range's ends only along its axis. Widen the ranges`;
  const alone = outside.length === 1;
  throw new Refusal(
    `Kept ${runNumbers(outside)} ${alone ? 'lies' : 'lie'} outside the region: ` +
      `${alone ? 'it' : `run ${first + 1}`} ${cause}, or leave the run out.`,
  );
}

export function checkRuns(runs: number, model: Model, keep: Points): void {
  if (!Number.isInteger(runs) || runs < 1) {
    throw new Refusal('The number of runs must be a whole number above 0.');
  }
  if (runs > MAX_SEARCH_RUNS) {
    throw new Refusal(`${count(runs, 'run')} are too many; the limit is ${MAX_SEARCH_RUNS}.`);
  }
  const terms = model.terms.length;
  if (keep.length === 0) {
    if (runs >= terms) return;
    throw new Refusal(
      `Too few runs: ${runs} cannot fit the model's ${terms} terms. Ask for at least ${terms} runs, or fit fewer terms.`,
    );
  }
  const rank = rankOf(informationMatrix(numericProblem(model), keep));
  const least = keep.length + Math.max(1, terms - rank);
  if (runs >= least) return;
  const cause =
    runs <= keep.length
      ? `the total counts the ${count(keep.length, 'kept run')}, so ${runs} leaves none to add`
      : `the ${count(keep.length, 'kept run')} can separate only ${rank} of the model's ${terms} terms`;
  throw new Refusal(`Too few runs: ${cause}. Ask for at least ${least} runs in all.`);
}

export function checkLevels(
  factors: readonly Factor[],
  { model, region }: Problem,
  levels: readonly (readonly number[] | null)[],
  keep: Points,
): void {
  checkSquares(factors, model, levels, keep, 'has only two levels');
  const combinations = levels.reduce((product, own) => product * (own?.length ?? Infinity), 1);
  if (combinations > MOST_COMBINATIONS) return;
  const inside = fullFactorial(levels.map((own) => own ?? [])).filter((point) =>
    contains(region, point),
  );
  if (inside.length === 0) {
    throw new Refusal('No combination of the levels lies inside the region. Allow more levels.');
  }
  const left = factors.map((_, i) => [...new Set(inside.map((point) => point[i]))]);
  checkSquares(factors, model, left, keep, 'has fewer than three levels inside the region');
  const rank = rankOf(informationMatrix(numericProblem(model), [...keep, ...inside]));
  if (rank < model.terms.length) {
    throw new Refusal(
      `The region holds only ${count(inside.length, 'combination')} of the levels, enough for ` +
        `${rank} of the model's ${model.terms.length} terms. Allow more levels, or fit fewer terms.`,
    );
  }
}

function checkSquares(
  factors: readonly Factor[],
  model: Model,
  levels: readonly (readonly number[] | null)[],
  keep: Points,
  lack: string,
): void {
  const names = factors.map(({ name }) => name);
  for (const term of model.terms.filter(([a, b]) => b !== undefined && a === b)) {
    const [i] = term;
    const settings = [...(levels[i] ?? [-1, 0, 1]), ...keep.map((point) => point[i])];
    const own = model.terms.filter((other) => other.every((factor) => factor === i));
    const alone = settings.map((x) => names.map(() => x));
    if (rankOf(informationMatrix(numericProblem({ ...model, terms: own }), alone)) < own.length) {
      throw new Refusal(
        `"${names[i]}" ${lack}, and the term ${termName(term, names)} needs three. ` +
          'Allow a third level, or leave that term out of the model.',
      );
    }
  }
}

function rankOf(information: Matrix): number {
  const { diagonal } = new SingularValueDecomposition(information, {
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
  });
  return diagonal.filter((value) => value > 1e-13 * diagonal[0]).length;
}
