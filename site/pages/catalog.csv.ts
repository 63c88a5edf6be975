import type { APIRoute } from 'astro';
import { CRITERIA } from '../../core/criteria/criterion.ts';
import { defaultFactorNames } from '../../core/problem/terms.ts';
import { tableFactors } from '../lib/paths.ts';

/** One line for each run of each design. The Method page documents the columns. */
export const GET: APIRoute = ({ locals: { catalog } }) => {
  const names = defaultFactorNames(Math.max(...tableFactors(catalog)));
  const rows = catalog.designs.flatMap(({ factors, runs, criterion, values, points }) =>
    points.map((point, run) => [
      ...[factors, runs, criterion, run + 1],
      ...names.map((_, i) => point[i] ?? ''),
      ...CRITERIA.map((each) => Number(values[each].toPrecision(9))),
    ]),
  );
  const header = ['factors', 'runs', 'criterion', 'run', ...names, ...CRITERIA];
  return new Response([header, ...rows].map((row) => `${row.join()}\n`).join(''));
};
