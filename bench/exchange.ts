import { cellKey } from '../core/catalog/cells.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { search } from '../core/search/search.ts';
import { standardTask } from '../core/search/task.ts';
import { stopwatch, TARGETS, verdict, warmUp } from './race.ts';
import { coordinateExchange } from './rivals/coordinate-exchange.ts';
import { printTable } from './table.ts';

/** A search that meets the bound stops at once, which would leave its rival no time to start. */
const LEAST_SECONDS = 0.05;

export function run(): void {
  warmUp();
  const races = TARGETS.map(({ factors, runs, criterion }) => {
    const cell = { factors, runs, criterion };
    const ourClock = stopwatch();
    const ours = search(standardTask(cell)).values[criterion];
    const seconds = Math.max(LEAST_SECONDS, ourClock());
    const theirClock = stopwatch();
    return {
      cell,
      lead: 100 * (ours / coordinateExchange(cell, () => theirClock() > seconds) - 1),
    };
  });
  const rows = CRITERIA.map((criterion) => {
    const own = races.filter(({ cell }) => cell.criterion === criterion);
    // Six decimals of the points can move a value by this much.
    const behind = own.filter(({ lead }) => lead < -1e-4).map(({ cell }) => cellKey(cell));
    return {
      Criterion: criterion,
      Cells: own.length,
      'Ahead by 0.01%': own.filter(({ lead }) => lead > 0.01).length,
      'Largest lead': `${Math.max(...own.map(({ lead }) => lead)).toFixed(2)}%`,
      Behind: behind.join(' ') || 'none',
      Result: verdict(behind.length === 0),
    };
  });
  printTable('The default search against coordinate exchange, at equal CPU time', rows);
}
