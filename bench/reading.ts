import { fullFactorial } from '../core/region/points.ts';
import { Refusal } from '../core/refusal.ts';
import { MAX_BYTES, MAX_RUNS } from '../core/sheets/limits.ts';
import { readTables } from '../core/sheets/read.ts';
import { readDesign } from '../core/sheets/reading.ts';
import {
  makeRunSheet,
  runSheetCsv,
  runSheetXlsx,
  type RunSheet,
} from '../core/library/run-sheet.ts';
import { median, printTable } from './table.ts';

const FORMATS: Record<string, (sheet: RunSheet) => Promise<Uint8Array | string>> = {
  CSV: (sheet) => Promise.resolve(runSheetCsv(sheet)),
  'aligned text': (sheet) =>
    Promise.resolve(
      runSheetCsv(sheet).replace(/([^,\n]+),?/g, (_, cell: string) => cell.padStart(10)),
    ),
  xlsx: async (sheet) => new Uint8Array(await (await runSheetXlsx(sheet)).arrayBuffer()),
};

function sheetOf(factors: number, runs: number): RunSheet {
  const grid = fullFactorial(Array.from({ length: factors }, () => [-1, 0, 1]));
  return makeRunSheet(
    Array.from({ length: runs }, (_, run) => grid[(run * 7919) % grid.length]),
    grid[0].map((_, i) => ({ name: `Dial${i + 1}`, low: 10 + i, high: 21 + 2 * i })),
    { seed: 1 },
  );
}

async function milliseconds(task: () => Promise<unknown>, repeats: number): Promise<number> {
  const times: number[] = [];
  while (times.length < repeats) {
    const start = performance.now();
    await task();
    times.push(performance.now() - start);
  }
  return median(times);
}

async function read(input: Uint8Array | string): Promise<void> {
  readDesign(await readTables(input));
}

async function refuse(input: Uint8Array | string): Promise<void> {
  const outcome = await read(input).catch((error: unknown) => error);
  if (!(outcome instanceof Refusal)) throw new Error('An input past the limits was not refused.');
}

function row(measure: string, figure: number, limit: number, unit: string): Record<string, string> {
  return {
    measure,
    figure: `${figure.toFixed(1)} ${unit}`,
    target: `under ${limit} ${unit}`,
    met: figure < limit ? 'yes' : 'no',
  };
}

export async function run(): Promise<void> {
  const rows: Record<string, string>[] = [];
  const [usual, long, longest] = [
    sheetOf(3, 27),
    sheetOf(10, MAX_RUNS / 10),
    sheetOf(10, MAX_RUNS),
  ];
  for (const [format, write] of Object.entries(FORMATS)) {
    const time = async (sheet: RunSheet, repeats: number): Promise<number> => {
      const file = await write(sheet);
      return milliseconds(() => read(file), repeats);
    };
    rows.push(row(`${format}: 3 factors, 27 runs`, await time(usual, 21), 20, 'ms'));
    const [tenth, whole] = [await time(long, 3), await time(longest, 1)];
    const measure = `${format}: 10 factors, 100,000 runs (${(whole / 1000).toFixed(1)} s) over 10,000`;
    rows.push(row(measure, whole / tenth, 15, 'times'));
  }
  const pastLimits = {
    'over 20 MB': new Uint8Array(MAX_BYTES + 1),
    'five million runs': '1,2\n'.repeat(5e6),
    'one line of 20 MB': '1,'.repeat(1e7),
  };
  for (const [name, input] of Object.entries(pastLimits)) {
    rows.push(row(`Refusal: ${name}`, await milliseconds(() => refuse(input), 3), 1000, 'ms'));
  }
  printTable('Reading', rows);
}
