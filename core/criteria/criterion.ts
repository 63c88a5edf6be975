import { Refusal } from '../refusal.ts';

export const CRITERIA = ['D', 'A', 'G', 'I'] as const;

/** On the paper's scales; higher is better. */
export type Criterion = (typeof CRITERIA)[number];

/** One figure for each criterion. */
export type Values = Readonly<Record<Criterion, number>>;

export function byCriterion<T>(make: (criterion: Criterion) => T): Record<Criterion, T> {
  return { D: make('D'), A: make('A'), G: make('G'), I: make('I') };
}

/** Accepts either case, and the paper's IV for I. */
export function criterionNamed(text: string): Criterion | undefined {
  const name = text.trim().toUpperCase().replace(/^IV$/, 'I');
  return CRITERIA.find((known) => known === name);
}

export function parseCriterion(text: string): Criterion {
  const criterion = criterionNamed(text);
  if (!criterion) throw new Refusal(`There is no criterion "${text}". Choose D, A, G or I.`);
  return criterion;
}

/** Each value as a percentage of its reference: the bound, or the champion (equation 2). */
export function percentOf(values: Values, reference: Values): Values {
  return byCriterion((criterion) => 100 * (values[criterion] / reference[criterion]));
}
