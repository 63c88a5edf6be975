import type { Point } from '../region/points.ts';

/** The factors that a term multiplies, ascending: [] is the intercept, [0, 0] the square of x1. */
export type Term = readonly number[];

/** The terms to be fitted: the intercept first, then any of the full quadratic's. */
export interface Model {
  readonly factors: number;
  readonly terms: readonly Term[];
}

export function linearModel(factors: number): Model {
  return { factors, terms: [[], ...Array.from({ length: factors }, (_, i) => [i])] };
}

export function interactionsModel(factors: number): Model {
  const terms = [...linearModel(factors).terms];
  for (let i = 0; i < factors; i++) for (let j = i + 1; j < factors; j++) terms.push([i, j]);
  return { factors, terms };
}

/** The paper's equation 1, with the terms in its order. */
export function quadraticModel(factors: number): Model {
  const squares = Array.from({ length: factors }, (_, i) => [i, i]);
  return { factors, terms: [...interactionsModel(factors).terms, ...squares] };
}

export function countQuadraticTerms(factors: number): number {
  return ((factors + 1) * (factors + 2)) / 2;
}

/** The row of the model matrix for one point. */
export function expand(model: Model, point: Point): number[] {
  return model.terms.map((term) => term.reduce((product, i) => product * point[i], 1));
}

export function defaultFactorNames(factors: number): string[] {
  return Array.from({ length: factors }, (_, i) => `x${i + 1}`);
}

/** A term as a formula writes it: `Temp`, `Temp*Time` or `Temp^2`. */
export function termName(term: Term, names: readonly string[]): string {
  if (term.length === 0) return 'Intercept';
  return term[0] === term[1] ? `${names[term[0]]}^2` : term.map((i) => names[i]).join('*');
}
