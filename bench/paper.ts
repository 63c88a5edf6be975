import { cellKey } from '../core/catalog/cells.ts';
import { search } from '../core/search/search.ts';
import { standardTask } from '../core/search/task.ts';
import { secondsToReach, stopwatch, TARGETS, verdict, warmUp } from './race.ts';
import { printTable } from './table.ts';

export function run(): void {
  warmUp();
  const races = TARGETS.filter(({ factors }) => factors === 3).map((cell) => {
    const elapsed = stopwatch();
    const value = search(standardTask(cell, { method: 'paper' })).values[cell.criterion];
    const seconds = elapsed();
    return { cell, ratio: seconds / secondsToReach(cell, value * (1 - 1e-6), seconds) };
  });
  const mean = Math.exp(races.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / races.length);
  const least = races.reduce((a, b) => (b.ratio < a.ratio ? b : a));
  printTable(`The final value of --method paper, in ${races.length} three-factor cells`, [
    {
      Target: '30 times sooner',
      'Geometric mean': `${mean.toFixed(0)} times`,
      Least: `${least.ratio.toFixed(0)} times, in ${cellKey(least.cell)}`,
      Result: verdict(mean >= 30),
    },
  ]);
}
