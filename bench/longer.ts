import { GROUPED, MIXTURES, SEEDS, timed } from './general-race.ts';
import { verdict } from './race.ts';
import { median, printTable } from './table.ts';

const EFFORT = 20;

export async function run(): Promise<void> {
  const rows = [];
  for (const { name, request, target } of [...GROUPED, ...MIXTURES]) {
    const times: number[] = [];
    for (const seed of SEEDS)
      times.push((await timed({ ...request, seed, effort: EFFORT }, target)).secondsToMark);
    const slowest = Math.max(...times);
    rows.push({
      Problem: name,
      'Median seconds': median(times).toFixed(2),
      Slowest: slowest.toFixed(2),
      Result: verdict(slowest < Infinity),
    });
  }
  printTable(`Time to the target at effort ${EFFORT}, on each of ${SEEDS.length} seeds`, rows);
}
