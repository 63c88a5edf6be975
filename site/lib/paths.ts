import type { Catalog } from '../../core/catalog/catalog.ts';
import { CATALOG_SIZES, cellKey, type Cell, type Size } from '../../core/catalog/cells.ts';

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
