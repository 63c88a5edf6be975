// A column of the model matrix is a product of contrasts times a polynomial in the free axes.
import { balanceLine, balanceOf, freeAxes, spanOf, type Axis } from './axes.ts';
import { basisOf, type Part } from './basis.ts';
import type { Problem } from './problem.ts';
import { compareTerms, type Term } from './terms.ts';

/** Coefficients by monomial. A monomial lists its variables: here, places among the free axes. */
export type Polynomial = readonly (readonly [monomial: Term, coefficient: number])[];

export interface Expansion {
  /** Every monomial that some column has, the constant first. */
  readonly monomials: readonly Term[];
  /** For each column, its coefficients by index among the monomials. */
  readonly polynomials: readonly (readonly (readonly [monomial: number, coefficient: number])[])[];
  /** For each column, the contrasts that multiply its polynomial. */
  readonly contrasts: readonly (readonly Part[])[];
}

function collect(polynomial: Polynomial): Polynomial {
  const sums = new Map<string, [Term, number]>();
  for (const [monomial, coefficient] of polynomial) {
    const key = String(monomial);
    sums.set(key, [monomial, (sums.get(key)?.[1] ?? 0) + coefficient]);
  }
  return [...sums.values()].filter(([, coefficient]) => coefficient !== 0);
}

/** The product, with like monomials not yet collected. */
export function times(left: Polynomial, right: Polynomial): Polynomial {
  return left.flatMap(([a, x]) =>
    right.map(([b, y]) => [[...a, ...b].sort((i, j) => i - j), x * y] as const),
  );
}

/** A numeric factor's setting, or a component's pseudo-component. */
function linearForm(axes: readonly Axis[], axis: number): Polynomial {
  const half = spanOf(axes[axis]) / 2;
  const place = freeAxes(axes).indexOf(axis);
  if (half === 0) return [[[place], 1]];
  if (axis !== balanceOf(axes)) {
    return [
      [[], half],
      [[place], half],
    ];
  }
  const { constant, slopes } = balanceLine(axes);
  return [[[], half * (constant + 1)], ...slopes.map((slope, i) => [[i], half * slope] as const)];
}

export function expansionOf(problem: Pick<Problem, 'axes' | 'model'>): Expansion {
  const { axes } = problem;
  const { columns } = basisOf(problem);
  const forms = axes.map((_, axis) => linearForm(axes, axis));
  const formOf = ({ axis, minus }: Part): Polynomial =>
    minus === undefined
      ? forms[axis]
      : [...forms[axis], ...collect(times(forms[minus], [[[], -1]]))];
  const expanded = columns.map((parts) =>
    parts
      .filter(({ contrast }) => contrast === undefined)
      .map(formOf)
      .reduce((product, form) => collect(times(product, form)), [[[], 1]]),
  );
  const used = new Map(expanded.flat().map(([monomial]) => [String(monomial), monomial]));
  const monomials = [...used.set('', []).values()].sort(compareTerms);
  const places = new Map(monomials.map((monomial, m) => [String(monomial), m]));
  return {
    monomials,
    polynomials: expanded.map((polynomial) =>
      polynomial.map(([monomial, coefficient]) => [places.get(String(monomial)) ?? 0, coefficient]),
    ),
    contrasts: columns.map((parts) => parts.filter(({ contrast }) => contrast !== undefined)),
  };
}
