import { axesOfKind, spanOf } from '../problem/axes.ts';
import { categoriesOf, contrastAt, type Part } from '../problem/basis.ts';
import { times, type Polynomial } from '../problem/polynomials.ts';
import { compareTerms, termName } from '../problem/terms.ts';
import type { Coefficient, ResponseFit } from './answer.ts';
import { unit } from './regression/regression.ts';
import type { ResponseSurface } from './surface.ts';

export function columnNames(surface: ResponseSurface): string[] {
  const { basis, sample } = surface;
  return basis.effects.flatMap((effect) =>
    effect.columns.map(
      (column) =>
        surface.nameOf(effect) + categoriesOf(sample.design.factors, basis.columns[column]),
    ),
  );
}

export function codedCoefficients(surface: ResponseSurface): Coefficient[] {
  const { regression } = surface;
  const offsets = surface.offsets();
  return columnNames(surface).map((name, column) => ({
    name,
    ...regression.estimate(unit(regression.p, column), false, offsets[column]),
  }));
}

/**
 * The coded model multiplied out, in each factor's amount and each category's 0 or 1. A mixture
 * keeps Scheffé's form, with no constant.
 */
export function naturalCoefficients(surface: ResponseSurface): ResponseFit['naturalCoefficients'] {
  const { basis, problem, sample } = surface;
  const { factors } = sample.design;
  const names: string[] = [];
  const variables = factors.map(({ name, categories }) =>
    (categories?.slice(1).map((label) => `[${name}=${label}]`) ?? [name]).map(
      (own) => names.push(own) - 1,
    ),
  );
  const formOf = ({ axis, contrast, minus }: Part): Polynomial => {
    const { low, high } = factors[axis];
    if (minus !== undefined)
      return [...formOf({ axis }), ...times(formOf({ axis: minus }), [[[], -1]])];
    if (contrast !== undefined) {
      const at = (category: number): number => contrastAt(high + 1, contrast, category);
      return [[[], at(0)], ...variables[axis].map((v, i) => [[v], at(i + 1) - at(0)] as const)];
    }
    const span = spanOf(problem.axes[axis]);
    const [zero, slope] = span ? [low, span / (high - low)] : [(low + high) / 2, 2 / (high - low)];
    return [
      [[], -zero * slope],
      [variables[axis], slope],
    ];
  };

  const components = axesOfKind(problem.axes, 'component');
  const total = components.reduce((sum, i, n) => {
    const { low, high } = factors[i];
    return sum + low + (n === 0 ? (high - low) / spanOf(problem.axes[i]) : 0);
  }, 0);
  const shares: Polynomial = components.map((i) => [variables[i], 1 / total]);
  const amounts = components.flatMap((i) => variables[i]);
  const sums = new Map<string, [readonly number[], number]>();
  const coefficients = surface.coefficients();
  basis.columns.forEach((parts, column) => {
    const expanded = parts.map(formOf).reduce(times, [[[], coefficients[column]]]);
    for (const monomial of expanded.filter(
      ([own, value]) => value !== 0 || own.length === parts.length,
    )) {
      // The shares sum to 1, so they absorb a constant and any other factor's main effect.
      const isAbsorbed =
        total > 0 && monomial[0].length < 2 && !monomial[0].some((v) => amounts.includes(v));
      for (const [own, value] of isAbsorbed ? times([monomial], shares) : [monomial])
        sums.set(String(own), [own, (sums.get(String(own))?.[1] ?? 0) + value]);
    }
  });
  return [...sums.values()]
    .sort(([a], [b]) => compareTerms(a, b))
    .map(([own, estimate]) => ({ name: termName(own, names), estimate }));
}
