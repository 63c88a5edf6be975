import determinants from '../data/maximal-determinants.json' with { type: 'json' };
import { Refusal, search } from '../core/index.ts';
import { percentAbove, SEEDS, TIE, timed } from './general-race.ts';
import { stopwatch, verdict } from './race.ts';
import { median, printTable } from './table.ts';

const EXACT_UP_TO = 18;
const MOST_RUNS = 31;
const GAP = 0.02;
/** The most factors that a regular fraction of resolution V holds, by its runs. */
const RESOLUTION_V = { 16: 5, 32: 6, 64: 8, 128: 11, 256: 17 };

async function saturated(): Promise<void> {
  const rows = [];
  for (const { runs, D } of determinants.filter((entry) => entry.runs <= MOST_RUNS)) {
    const options = { factors: runs - 1, runs, criterion: 'D', model: 'linear' } as const;
    const least = D * (runs <= EXACT_UP_TO ? 1 : 1 - GAP);
    // One seed may go on to the record, and the others stop once they are close enough.
    const all = [];
    for (const seed of SEEDS)
      all.push(await timed({ ...options, seed }, seed === SEEDS[0] ? D : least, least));
    const seconds = median(all.map(({ secondsToMark }) => secondsToMark));
    rows.push({
      Runs: runs,
      'Seed 1, over the record': percentAbove(all[0].value, D),
      'Median seconds to the target': seconds.toFixed(2),
      Result: verdict(seconds < Infinity),
    });
  }
  printTable(
    `n - 1 factors in n runs: the record up to ${EXACT_UP_TO}, then within ${100 * GAP}%`,
    rows,
  );
}

async function orthogonal(): Promise<void> {
  const upTo = (most: number): number[] => Array.from({ length: most - 1 }, (_, i) => i + 2);
  const sizes = {
    linear: upTo(12).flatMap((quarter) =>
      upTo(Math.min(30, 4 * quarter - 1)).map((factors) => ({ factors, runs: 4 * quarter })),
    ),
    interactions: Object.entries(RESOLUTION_V).flatMap(([runs, most]) =>
      upTo(most).map((factors) => ({ factors, runs: Number(runs) })),
    ),
  };
  const rows = [];
  for (const [model, all] of Object.entries(sizes)) {
    let [slowest, least] = [0, Infinity];
    for (const size of all) {
      const { value, seconds } = await timed({ ...size, model, criterion: 'D' });
      [slowest, least] = [Math.max(slowest, seconds), Math.min(least, value)];
    }
    rows.push({
      Model: model,
      Sizes: all.length,
      'Lowest D': least.toFixed(4),
      'Slowest, seconds': slowest.toFixed(2),
      Result: verdict(least > 100 * (1 - TIE) && slowest < 1),
    });
  }
  printTable('Orthogonal within a second', rows);
}

async function others(): Promise<void> {
  const { points } = await search({ factors: 1, runs: 4, model: 'cubic', criterion: 'D' });
  const optimum = [-1, -Math.sqrt(0.2), Math.sqrt(0.2), 1];
  const error = Math.max(...points.map(([x], run) => Math.abs(x - optimum[run])));
  const elapsed = stopwatch();
  const refusal = await search({ factors: 30, runs: 500, model: 'cubic', criterion: 'D' }).then(
    () => '',
    (thrown: unknown) => (thrown instanceof Refusal ? thrown.message : ''),
  );
  const seconds = elapsed();
  printTable('Cubic models', [
    {
      Target: 'One factor in four runs is at ±1 and ±1/√5',
      Measured: `within ${error.toExponential(0)}`,
      Result: verdict(error < 1e-5),
    },
    {
      Target: '30 factors are refused within a second, with the limit',
      Measured: `${seconds.toFixed(2)} s`,
      Result: verdict(refusal.includes('limit') && seconds < 1),
    },
  ]);
}

export async function run(): Promise<void> {
  await saturated();
  await orthogonal();
  await others();
}
