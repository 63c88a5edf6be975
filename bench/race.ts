import type { Cell } from '../core/catalog/cells.ts';
import { parseCriterion } from '../core/criteria/criterion.ts';
import { search } from '../core/search/search.ts';
import { standardTask } from '../core/search/task.ts';
import listed from '../data/targets.json' with { type: 'json' };
import { median } from './table.ts';

export interface Target extends Cell {
  readonly target: number;
  readonly peer?: { readonly value: number; readonly cpuSeconds: number };
}

export const TARGETS: readonly Target[] = listed.map(({ k, N, criterion, target, peer }) => ({
  factors: k,
  runs: N,
  criterion: parseCriterion(criterion),
  target,
  peer,
}));

const SEEDS = [1, 2, 3, 4, 5];

/** Returns a function that gives the CPU seconds used since. */
export function stopwatch(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

/** Lets the engine compile the hot loops before anything is timed. */
export function warmUp(): void {
  for (const criterion of ['D', 'I', 'G'] as const)
    search(standardTask({ factors: 3, runs: 19, criterion }));
}

/**
 * The median over five seeds of the seconds that a cold search takes to hold a design of this
 * value, by the certified value of what it returns. Infinity if it has not within `limit`.
 */
export function secondsToReach(cell: Cell, value: number, limit: number): number {
  const { criterion } = cell;
  const times = SEEDS.map((seed) => {
    const elapsed = stopwatch();
    let reachedAt = Infinity;
    const { values } = search(standardTask(cell, { seed, budget: { effort: Infinity } }), {
      shouldStop: () => reachedAt < Infinity || elapsed() > limit,
      onProgress: (progress) => {
        if (progress.value >= value) reachedAt = Math.min(reachedAt, elapsed());
      },
    });
    return values[criterion] >= value ? Math.min(reachedAt, elapsed()) : Infinity;
  });
  return median(times);
}

export function verdict(isMet: boolean): string {
  return isMet ? 'met' : 'MISSED';
}
