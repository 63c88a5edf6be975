import * as z from 'zod/mini';
import { parseCriterion } from '../../criteria/criterion.ts';
import type { Factor } from '../../problem/factor.ts';
import { Refusal } from '../../refusal.ts';
import type { Progress } from '../../search/search.ts';
import { toFactors, type FactorOption } from '../factors.ts';
import { MAX_GENERATIONS, MAX_SEARCH_RUNS, MAX_SEED, METHODS, POPULATIONS } from '../limits.ts';
import {
  checkFactorKeys,
  checkOptions,
  FACTORS,
  kind,
  NUMBER,
  OBJECT,
  PROBLEM_OPTIONS,
  RUNS,
  SWITCH,
  wholeNumber,
  type Shape,
} from '../schema.ts';
import type { SearchRequest } from './request.ts';

/** `SearchOptions<FactorOption>` lets a categorical factor go without a range. */
export interface SearchOptions<Written = Factor> extends Omit<SearchRequest, 'factors'> {
  /** The factors, or their number for a design in coded units. */
  readonly factors: number | readonly Written[];
  /** Aborting ends the search with its best design so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const BUDGET = kind(
  z.union([z.number().check(z.positive()), z.literal(Infinity)]),
  'a positive number',
);

const SEARCH_OPTIONS: Shape<SearchOptions<FactorOption>> = {
  factors: kind(z.union([NUMBER, FACTORS]), 'a number, or a list of { name, low, high }'),
  runs: NUMBER,
  criterion: kind(z.string(), 'D, A, G or I'),
  ...PROBLEM_OPTIONS,
  keep: RUNS,
  start: RUNS,
  centreRuns: wholeNumber(0, MAX_SEARCH_RUNS),
  replicates: wholeNumber(0, MAX_SEARCH_RUNS),
  definitiveScreening: SWITCH,
  seed: wholeNumber(0, MAX_SEED),
  effort: BUDGET,
  seconds: BUDGET,
  generations: wholeNumber(1, MAX_GENERATIONS),
  method: kind(z.enum(METHODS), METHODS.join(' or ')),
  population: kind(
    z.int().check(z.gte(POPULATIONS.least), z.lte(POPULATIONS.most), z.multipleOf(2)),
    `an even number from ${POPULATIONS.least} to ${POPULATIONS.most}, as it mates in pairs`,
  ),
  signal: OBJECT,
  onProgress: kind(z.function(), 'a function'),
};

/** The one check of a request's form, whether it comes from a program, from flags or from a page. */
export function parseRequest(options: SearchOptions<FactorOption>): SearchRequest {
  checkOptions(options, SEARCH_OPTIONS, ['factors', 'runs', 'criterion']);
  checkFactorKeys(options.factors);
  const { seconds, effort, generations, factors, criterion } = options;
  if ([seconds, effort, generations].filter((budget) => budget !== undefined).length > 1) {
    throw new Refusal('Give only one of effort, seconds and generations.');
  }
  return { ...options, factors: toFactors(factors), criterion: parseCriterion(criterion) };
}
