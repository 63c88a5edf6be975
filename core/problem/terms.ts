import type { Axis } from './axes.ts';

/**
 * The factors that a term multiplies, ascending: [] is the intercept, [0, 0] the square of x1.
 * Of two components, [i, i, j] is Scheffé's cubic term x_i x_j (x_i - x_j).
 */
export type Term = readonly number[];

/** The terms to be fitted, of degree three at most. The intercept is first; a mixture has none. */
export interface Model {
  readonly factors: number;
  readonly terms: readonly Term[];
}

declare const quadratic: unique symbol;

/** An intercept and terms of degree two at most, in numeric factors. */
export interface QuadraticModel extends Model {
  readonly [quadratic]: true;
}

export const MAX_DEGREE = 3;
export const MODEL_NAMES = [
  'linear',
  'interactions',
  'quadratic',
  'special cubic',
  'cubic',
] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

export function degreeOf({ terms }: Model): number {
  return terms.reduce((most, { length }) => Math.max(most, length), 0);
}

/** Whether a factor appears in the term more than once. */
export function hasPower(term: Term): boolean {
  return new Set(term).size < term.length;
}

export function isSquare(term: Term): boolean {
  return term.length === 2 && hasPower(term);
}

/** Whether the term is x_i x_j (x_i - x_j). */
export function isDifference(term: Term, axes: readonly Axis[]): boolean {
  return hasPower(term) && term.every((i) => axes[i].kind === 'component');
}

/** By degree, products before powers: for a quadratic, the order of the paper's equation 1. */
export function compareTerms(a: Term, b: Term): number {
  const differing = a.findIndex((factor, i) => factor !== b[i]);
  return (
    a.length - b.length ||
    new Set(b).size - new Set(a).size ||
    (differing < 0 ? 0 : a[differing] - b[differing])
  );
}

function termsUpTo(degree: number, factors: number): Term[] {
  const terms: Term[] = [[]];
  for (const term of terms) {
    if (term.length === degree) break;
    for (let i = term.at(-1) ?? 0; i < factors; i++) terms.push([...term, i]);
  }
  return terms.sort(compareTerms);
}

/** The highest degree, in each named model, of a product of different factors and of any term. */
const DEGREES: Readonly<Record<ModelName, { products: number; powers: number }>> = {
  linear: { products: 1, powers: 1 },
  interactions: { products: 2, powers: 1 },
  quadratic: { products: 2, powers: 2 },
  'special cubic': { products: 3, powers: 2 },
  cubic: { products: 3, powers: 3 },
};

/**
 * A mixture has Scheffé's terms, and each component times each other factor in place of that
 * factor's main effect (Kowalski, Cornell and Vining, 2000). Only a numeric factor has powers.
 */
export function namedModel(name: ModelName, axes: readonly Axis[]): Model {
  const { products, powers } = DEGREES[name];
  const isComponent = (i: number): boolean => axes[i].kind === 'component';
  const isMixture = axes.some((_, i) => isComponent(i));
  const belongs = (term: Term): boolean => {
    const components = term.filter(isComponent).length;
    if (components > 0 && components < term.length) return term.length === 2;
    if (isMixture && components === 0 && term.length < 2) return false;
    if (!hasPower(term)) return term.length <= products;
    if (term.length > powers) return false;
    if (components > 0) return term.length === 3 && term[1] !== term[2];
    return term.every((factor, i) => factor !== term[i - 1] || axes[factor].kind === 'numeric');
  };
  return {
    factors: axes.length,
    terms: termsUpTo(Math.max(2, products), axes.length).filter(belongs),
  };
}

/** The paper's equation 1. */
export function quadraticModel(factors: number): QuadraticModel {
  return { factors, terms: termsUpTo(2, factors) } as unknown as QuadraticModel;
}

export function countQuadraticTerms(factors: number): number {
  return ((factors + 1) * (factors + 2)) / 2;
}

/** Each term as z[first] z[second], where z is the point followed by a 1. */
export function pairsOf({ factors, terms }: QuadraticModel): [number, number][] {
  return terms.map(([first = factors, second = factors]) => [first, second]);
}

/** The row of the model matrix for one point of numeric factors. `Basis.row` serves any. */
export function expand({ terms }: Model, point: readonly number[]): number[] {
  const row: number[] = [];
  for (const term of terms) {
    let product = 1;
    for (const factor of term) product *= point[factor];
    row.push(product);
  }
  return row;
}

export function defaultFactorNames(factors: number): string[] {
  return Array.from({ length: factors }, (_, i) => `x${i + 1}`);
}

/** A term as a formula writes it: `Temp`, `Temp*Time`, `Temp^2`, or `Wax*Oil*(Wax-Oil)`. */
export function termName(term: Term, names: readonly string[], axes?: readonly Axis[]): string {
  if (term.length === 0) return 'Intercept';
  const parts = [...new Set(term)].map((i) => {
    const power = term.filter((factor) => factor === i).length;
    return power > 1 ? `${names[i]}^${power}` : names[i];
  });
  if (!axes || term.length < 3 || !isDifference(term, axes)) return parts.join('*');
  const [a, b] = [...new Set(term)].map((i) => names[i]);
  return `${a}*${b}*(${a}-${b})`;
}

/** Whether some term has a factor twice, as a square does. */
export function canBend({ terms }: Model): boolean {
  return terms.some(hasPower);
}
