import type { Catalog, Design } from '../../core/catalog/catalog.ts';
import { CATALOG_SIZES, cellKey, type Cell, type Size } from '../../core/catalog/cells.ts';
import type { Criterion } from '../../core/criteria/criterion.ts';
import type { Points } from '../../core/region/points.ts';
import { codedFactors, headingOf, toSettings, type Factor } from '../../core/problem/factor.ts';
import { countQuadraticTerms, defaultFactorNames } from '../../core/problem/terms.ts';
import { calculatorFragment, designText } from '../../core/library/links/calculator-link.ts';
import { searchFragment } from '../../core/library/links/search-link.ts';

/** The fewest that give a usable estimate of pure error. */
export const USUAL_REPEATS = 3;

export function tablePath(factors: number): string {
  return `/catalog/${factors}/`;
}

export function sizePath({ factors, runs }: Size): string {
  return `/catalog/${factors}/${runs}/`;
}

/** The pages of the sizes that have a design. */
export function sizePaths(catalog: Catalog): string[] {
  return [...new Set(catalog.designs.map(sizePath))];
}

export function designPath(cell: Cell): string {
  return `/catalog/${cellKey(cell)}/`;
}

export function designFilePath(cell: Cell, format: 'csv' | 'json'): string {
  return `/catalog/${cellKey(cell)}.${format}`;
}

/** The numbers of factors that have a table: the usual ones, and any other that has a design. */
export function tableFactors(catalog: Catalog): number[] {
  const all = [...CATALOG_SIZES, ...catalog.designs].map(({ factors }) => factors);
  return [...new Set(all)].toSorted((a, b) => a - b);
}

/** Every address that depends on what the catalog holds, each before the pages that list it. */
export function catalogPaths(catalog: Catalog): string[] {
  return [
    ...catalog.designs.flatMap((design) => [
      designFilePath(design, 'csv'),
      designFilePath(design, 'json'),
      designPath(design),
    ]),
    ...sizePaths(catalog),
    ...tableFactors(catalog).map(tablePath),
  ];
}

/** Opens a design in the calculator: in coded units, or in those of `factors`. */
export function calculatorPath(
  points: Points,
  name?: string,
  { factors, criterion }: { factors?: readonly Factor[]; criterion?: Criterion } = {},
): string {
  const text = factors
    ? designText(factors.map(headingOf), toSettings(factors, points))
    : designText(defaultFactorNames(points[0].length), points);
  // By their numbers, since a column called Yield or Run would be set aside.
  const ranges = factors?.map(({ low, high }, i) => ({ name: String(i + 1), low, high }));
  const columns = ranges?.map((range) => range.name);
  return `/calculator/${calculatorFragment({ designs: [{ text, name, columns, ranges }], criterion })}`;
}

/** Asks the search page for a design like this one with repeats, in more runs only if it must. */
export function repeatsPath(
  { points, criterion }: Pick<Design, 'points' | 'criterion'>,
  factors: readonly Factor[] = codedFactors(points[0].length),
): string {
  const runs = Math.max(points.length, countQuadraticTerms(factors.length) + USUAL_REPEATS);
  return `/search/${searchFragment({ factors, runs, criterion, replicates: USUAL_REPEATS })}`;
}
