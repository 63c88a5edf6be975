import { CRITERIA } from '../core/criteria/criterion.ts';
import { nameOf, SPREAD, timedSearch } from './beyond.ts';
import { verdict } from './race.ts';
import { printTable } from './table.ts';

const EFFORT = 8;
const GAP = 0.01;

/** The criteria take turns, as every pairing would take half an hour. */
export async function run(): Promise<void> {
  const rows = [];
  for (const [index, problem] of SPREAD.entries()) {
    const criterion = CRITERIA[(index + 2) % CRITERIA.length];
    const usual = await timedSearch(problem, criterion);
    const long = await timedSearch(problem, criterion, EFFORT);
    rows.push({
      Problem: `${nameOf(problem)}, ${criterion}`,
      Default: usual.value.toPrecision(5),
      [`Effort ${EFFORT}`]: long.value.toPrecision(5),
      Gap: `${(100 * (1 - usual.value / long.value)).toFixed(2)}%`,
      Result: verdict(usual.value >= long.value * (1 - GAP)),
    });
  }
  printTable(`Within ${100 * GAP}% of a search ${EFFORT} times as long`, rows);
}
