import * as z from 'zod/mini';
import { parseCriterion, type Criterion } from '../../criteria/criterion.ts';
import {
  checkOptions,
  kind,
  NUMBER,
  OBJECT,
  RUNS,
  wholeNumber,
  type Having,
} from '../../fields.ts';
import type { Factor } from '../../problem/factor.ts';
import { Refusal } from '../../refusal.ts';
import type { Progress } from '../../search/search.ts';
import { FACTORS, toFactors, type FactorOption } from '../../study/factors.ts';
import { MAX_GENERATIONS, METHODS, POPULATIONS } from '../../study/limits.ts';
import { PLAN_FIELDS, PROBLEM_FIELDS } from '../../study/schema.ts';

const BUDGET = kind(
  z.union([z.number().check(z.positive()), z.literal(Infinity)]),
  'a positive number',
);

const REQUEST_FIELDS = {
  ...PLAN_FIELDS,
  ...PROBLEM_FIELDS,
  /** Runs already made, in the factors' own units. They come first in the result, unchanged. */
  keep: RUNS,
  /** A multiple of the default work. Default 1. */
  effort: BUDGET,
  /** Search for about this long, in place of `effort`. The result then depends on the machine. */
  seconds: BUDGET,
  /** The budget, in place of `effort`. */
  generations: wholeNumber(1, MAX_GENERATIONS),
  /** Default `hybrid`. */
  method: kind(z.enum(METHODS), METHODS.join(' or ')),
  population: kind(
    z.int().check(z.gte(POPULATIONS.least), z.lte(POPULATIONS.most), z.multipleOf(2)),
    `an even number from ${POPULATIONS.least} to ${POPULATIONS.most}, as it mates in pairs`,
  ),
};

/** What a study asks of the search, in its user's names and units. The number of runs may be still to choose. */
export interface OpenRequest extends Having<typeof REQUEST_FIELDS> {
  readonly factors: readonly Factor[];
  readonly criterion: Criterion;
}

export interface SearchRequest extends OpenRequest {
  readonly runs: number;
}

/** `SearchOptions<FactorOption>` lets a categorical factor go without a range. */
export interface SearchOptions<Written = Factor> extends Omit<SearchRequest, 'factors'> {
  /** The factors, or their number for a design in coded units. */
  readonly factors: number | readonly Written[];
  /** Aborting ends the search with its best design so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const SEARCH_OPTIONS = {
  factors: kind(z.union([NUMBER, FACTORS]), 'a number, or a list of { name, low, high }'),
  criterion: kind(z.string(), 'D, A, G or I'),
  ...REQUEST_FIELDS,
  // A found design's `problem` has them, and may be spread into the next search.
  columns: FACTORS,
  signal: OBJECT,
  onProgress: kind(z.function(), 'a function'),
};

/** The one check of a request's form, whether it comes from a program, from flags or from a page. */
export function parseRequest(options: SearchOptions<FactorOption>): SearchRequest {
  const given = checkOptions(options, SEARCH_OPTIONS, ['factors', 'runs', 'criterion']);
  const { seconds, effort, generations, factors, criterion } = given;
  if ([seconds, effort, generations].filter((budget) => budget !== undefined).length > 1) {
    throw new Refusal('Give only one of effort, seconds and generations.');
  }
  return { ...given, factors: toFactors(factors), criterion: parseCriterion(criterion) };
}
