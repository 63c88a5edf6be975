import { execFileSync } from 'node:child_process';
import { CATALOG_SIZES, cellKey, type Cell } from '../core/catalog/cells.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { valueOf } from '../core/criteria/values.ts';
import { estimateSeconds } from '../core/search/budget.ts';
import { Workspace } from '../core/search/kernels/workspace.ts';
import { LocalSearch } from '../core/search/local/local-search.ts';
import { fillOrthants } from '../core/search/operators.ts';
import { Random } from '../core/random.ts';
import { search } from '../core/search/search.ts';
import { asQuadraticTask } from '../core/search/quadratic-task.ts';
import { standardTask } from '../core/search/task.ts';
import catalog from '../data/catalog.json' with { type: 'json' };
import { stopwatch, verdict, warmUp } from './race.ts';
import { median, printTable } from './table.ts';

function milliseconds(repeats: number, action: () => void): number {
  return median(
    Array.from({ length: repeats }, () => {
      const start = performance.now();
      action();
      return performance.now() - start;
    }),
  );
}

function certifiedG(): void {
  const rows = CATALOG_SIZES.slice(2).map(({ factors }) => {
    const designs = catalog.designs.filter((design) => design.factors === factors);
    const times = designs.map(({ points }) => milliseconds(3, () => valueOf(points, 'G')));
    const [slowest, limit] = [Math.max(...times), factors < 6 ? 50 : 500];
    return {
      Factors: factors,
      Median: `${median(times).toFixed(1)} ms`,
      Slowest: `${slowest.toFixed(1)} ms`,
      Target: `${limit} ms`,
      Result: verdict(slowest < limit),
    };
  });
  printTable("Certified G of the catalog's designs", rows);
}

function jobs(): void {
  const searchModule = new URL('../core/search/search.ts', import.meta.url).href;
  const rows = CATALOG_SIZES.slice(2).flatMap(({ factors, mostRuns }) =>
    (['I', 'G'] as const).map((criterion) => {
      const cell: Cell = { factors, runs: mostRuns, criterion };
      const job = `(await import('${searchModule}')).search(${JSON.stringify(standardTask(cell))}); console.log(process.resourceUsage().maxRSS)`;
      const megabytes =
        parseInt(
          execFileSync(process.execPath, ['--input-type=module', '-e', job], {
            encoding: 'utf8',
            env: {},
          }),
        ) / 1024;
      const elapsed = stopwatch();
      search(standardTask(cell));
      return {
        Cell: cellKey(cell),
        Seconds: elapsed().toFixed(2),
        'Estimated by --dry-run': estimateSeconds(cell, 1).toFixed(2),
        'Peak memory': `${megabytes.toFixed(0)} MB`,
        'Under 200 MB': verdict(megabytes < 200),
      };
    }),
  );
  printTable('One job at effort 1', rows);
}

function oneLocalSearch(cell: Cell): number {
  const task = asQuadraticTask(standardTask(cell));
  if (!task) throw new Error('A cell is a quadratic task.');
  const random = new Random(1);
  const local = new LocalSearch(task, new Workspace(task.problem.model), random, () => false);
  const x = new Float64Array(cell.runs * cell.factors);
  return milliseconds(9, () => {
    fillOrthants(x, cell.factors, random);
    local.improve(x, { rival: -Infinity, ties: null });
  });
}

function manyRuns(): void {
  const rows = CRITERIA.map((criterion) => {
    const [usual, many] = [30, 300].map((runs) => oneLocalSearch({ factors: 5, runs, criterion }));
    return {
      Criterion: criterion,
      '30 runs': `${usual.toFixed(1)} ms`,
      '300 runs': `${many.toFixed(1)} ms`,
      Ratio: (many / usual).toFixed(1),
    };
  });
  printTable('One local search from a random start, five factors', rows);
}

export function run(): void {
  warmUp();
  certifiedG();
  jobs();
  manyRuns();
}
