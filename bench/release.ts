// This search beside an earlier release's, turn by turn in one process, so that both meet the same machine.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cellKey, type Cell } from '../core/catalog/cells.ts';
import { search } from '../core/index.ts';
import { stopwatch, verdict } from './race.ts';
import { printTable } from './table.ts';

const CELLS: readonly Cell[] = [
  { factors: 2, runs: 9, criterion: 'G' },
  { factors: 3, runs: 14, criterion: 'I' },
  { factors: 4, runs: 17, criterion: 'G' },
  { factors: 4, runs: 24, criterion: 'D' },
  { factors: 5, runs: 26, criterion: 'A' },
  { factors: 5, runs: 30, criterion: 'G' },
  { factors: 6, runs: 34, criterion: 'I' },
  { factors: 6, runs: 46, criterion: 'D' },
];
const SEEDS = [1, 2, 3];
/** CPU times of equal work differ by about this much between runs. */
const NOISE = 0.05;

export async function run(): Promise<void> {
  const { RELEASE } = process.env;
  if (!RELEASE) return console.log('\nSet RELEASE to the folder of a built release to race it.');
  const entry = pathToFileURL(resolve(RELEASE, 'dist/index.js')).href;
  const released = (await import(entry)) as { search: typeof search };
  const searches = [released.search, search];
  for (const each of searches) {
    for (const criterion of ['D', 'I', 'G'] as const)
      await each({ factors: 3, runs: 19, criterion });
  }

  const rows = [];
  const totals = [0, 0];
  for (const cell of CELLS) {
    const sides = searches.map(() => ({ seconds: 0, value: 0 }));
    for (const seed of SEEDS) {
      for (const [side, each] of searches.entries()) {
        const elapsed = stopwatch();
        sides[side].value += (await each({ ...cell, seed })).values[cell.criterion] / SEEDS.length;
        sides[side].seconds += elapsed() / SEEDS.length;
      }
    }
    const [old, now] = sides;
    sides.forEach(({ seconds }, side) => (totals[side] += seconds));
    rows.push({
      Cell: cellKey(cell),
      'Release, seconds': old.seconds.toFixed(2),
      'Now, seconds': now.seconds.toFixed(2),
      'Value, over the release': `${(100 * (now.value / old.value - 1)).toFixed(2)}%`,
    });
  }
  printTable(`Default searches, mean of ${SEEDS.length} seeds`, rows);
  const ratio = totals[1] / totals[0];
  console.log(`\nIn all, ${ratio.toFixed(2)} of the release's time: ${verdict(ratio < 1 + NOISE)}`);
}
