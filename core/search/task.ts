import { parseCriterion, type Criterion } from '../criteria/criterion.ts';
import { countFactors, type Points } from '../region/points.ts';
import {
  asQuadratic,
  MAX_QUADRATIC_FACTORS,
  numericProblem,
  type QuadraticProblem,
} from '../problem/problem.ts';
import { contains, CUBE } from '../region/region.ts';
import { quadraticModel } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import { MAX_SEARCH_RUNS, METHODS, type Method, type SearchOptions } from './options.ts';

/** Search options, checked, with their defaults filled in. */
export interface Task {
  readonly problem: QuadraticProblem;
  readonly factors: number;
  readonly runs: number;
  readonly criterion: Criterion;
  readonly seed: number;
  readonly effort: number;
  readonly method: Method;
  readonly keep: Points;
  readonly starts: readonly Points[];
  /** Ascending. */
  readonly levels: readonly (readonly number[] | null)[];
  readonly population?: number;
  readonly generations?: number;
}

/** Kept runs were typed by someone, so a run on the boundary may be a rounding beyond it. */
const KEPT_TOLERANCE = 1e-3;
const MAX_POPULATION = 1000;
/** The paper's G scores each design on 5^k points. */
const MAX_PAPER_G_FACTORS = 6;

function requireWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new Refusal(`The ${name} must be a whole number from ${least} to ${most}, not ${value}.`);
  }
}

export function checkOptions(options: SearchOptions): Task {
  const {
    factors,
    runs,
    seed = 1,
    effort = 1,
    method = 'hybrid',
    keep = [],
    starts = [],
  } = options;
  requireWhole('number of factors', factors, 1, MAX_QUADRATIC_FACTORS);
  requireWhole('number of runs', runs, 1, MAX_SEARCH_RUNS);
  requireWhole('seed', seed, 0, 2 ** 32 - 1);
  if (!(effort > 0)) throw new Refusal(`The effort must be a positive number, not ${effort}.`);
  if (!METHODS.includes(method)) {
    throw new Refusal(`There is no method "${method}". Choose ${METHODS.join(' or ')}.`);
  }
  const { model = quadraticModel(factors), region = CUBE, population, generations } = options;
  if (population !== undefined) {
    requireWhole('population', population, 4, MAX_POPULATION);
    if (population % 2 !== 0)
      throw new Refusal(`The population mates in pairs, so it must be even, not ${population}.`);
  }
  if (generations !== undefined) requireWhole('number of generations', generations, 1, 1e9);
  const problem = asQuadratic({ ...numericProblem(model, region), ...options, model, region });
  if (!problem) throw new Refusal('The search takes numeric factors and terms up to degree two.');
  const task: Task = {
    problem,
    criterion: parseCriterion(options.criterion),
    levels: checkLevels(options),
    factors,
    runs,
    seed,
    effort,
    method,
    keep,
    starts,
    population,
    generations,
  };
  checkSizes(task);
  if (method === 'paper') checkPaperScope(task);
  return task;
}

function checkLevels({ factors, levels }: SearchOptions): Task['levels'] {
  if (!levels) return new Array<null>(factors).fill(null);
  if (levels.length !== factors) {
    throw new Refusal(`Levels are given for ${levels.length} factors, but there are ${factors}.`);
  }
  return levels.map((own, factor) => {
    if (own && !(own.length > 0 && own.every((level) => Math.abs(level) <= 1))) {
      throw new Refusal(`Factor ${factor + 1} needs coded levels between -1 and 1.`);
    }
    return own && [...new Set(own)].sort((a, b) => a - b);
  });
}

function checkSizes({ problem: { model, region }, factors, runs, keep, starts }: Task): void {
  const parts: [string, number][] = [['The model has', model.factors]];
  if (keep.length > 0) parts.push(['The kept runs have', countFactors(keep)]);
  for (const start of starts) parts.push(['The starting design has', countFactors(start)]);
  for (const [subject, count] of parts) {
    if (count !== factors)
      throw new Refusal(`${subject} ${count} factors, but the search is for ${factors}.`);
  }
  const terms = model.terms.length;
  if (runs < terms) {
    throw new Refusal(
      `${runs} runs cannot fit the model's ${terms} terms. Ask for at least ${terms}.`,
    );
  }
  if (keep.length >= runs) {
    throw new Refusal(
      `${keep.length} runs are kept, so the total must be more than ${keep.length}, not ${runs}.`,
    );
  }
  const outside = keep.findIndex((point) => !contains(region, point, KEPT_TOLERANCE));
  if (outside >= 0) throw new Refusal(`Kept run ${outside + 1} lies outside the region.`);
}

function checkPaperScope({ problem, factors, criterion, keep, levels }: Task): void {
  if (problem.region.kind !== 'cube' || keep.length > 0 || levels.some(Boolean)) {
    throw new Refusal(
      "The paper's method moves every run freely in the cube. Use the hybrid method for another region, kept runs or set levels.",
    );
  }
  if (criterion === 'G' && factors > MAX_PAPER_G_FACTORS) {
    throw new Refusal(
      `The paper's method takes G on a grid, which is too large past ${MAX_PAPER_G_FACTORS} factors. Use the hybrid method.`,
    );
  }
}
