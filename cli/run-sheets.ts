// How `catalog` and `search` hand over a design: as a table, CSV, JSON or a file.
import { extname } from 'node:path';
import type { Points } from '../core/region/points.ts';
import { Refusal } from '../core/refusal.ts';
import type { Factor } from '../core/problem/factor.ts';
import { makeRunSheet, type RunSheet } from '../core/sheets/run-sheet.ts';
import { alignDecimals } from '../core/words.ts';
import { checkWritable, writeWhole } from './files.ts';
import { formatJson, printBlocks, printCsv, printJson, prose, tell } from './output.ts';
import { formatTable } from './table.ts';

export interface SheetFlags {
  readonly seed: number;
  readonly shuffle: boolean;
  readonly output?: string;
  readonly force?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

interface Delivery {
  readonly sheet: RunSheet;
  /** What --json prints. */
  readonly data: unknown;
  /** What people are told above the run sheet. */
  readonly summary: readonly string[];
}

async function csvOf({ sheet }: Delivery): Promise<string> {
  return (await import('../core/sheets/write-text.ts')).runSheetCsv(sheet);
}

const FORMATS: Partial<Record<string, (delivery: Delivery) => Promise<string | Uint8Array>>> = {
  '.csv': csvOf,
  '.json': ({ data }) => Promise.resolve(formatJson(data)),
  '.xlsx': async ({ sheet }) => {
    const { runSheetXlsx } = await import('../core/sheets/write-xlsx.ts');
    return new Uint8Array(await (await runSheetXlsx(sheet)).arrayBuffer());
  },
};

function formatOf(path: string): (delivery: Delivery) => Promise<string | Uint8Array> {
  const format = FORMATS[extname(path).toLowerCase()];
  if (format) return format;
  throw new Refusal(`The name ${path} does not tell a format. End it in .csv, .xlsx or .json.`);
}

export function sheetOf(
  points: Points,
  factors: readonly Factor[],
  { seed, shuffle }: SheetFlags,
  kept = 0,
): RunSheet {
  const sheet = makeRunSheet(points, factors, { seed, kept });
  if (shuffle) return sheet;
  const runs = sheet.runs.toSorted((a, b) => a.point - b.point);
  return { ...sheet, runs: runs.map((run, i) => ({ ...run, run: i + 1 })) };
}

/** Raises now whatever would keep a run sheet from being delivered, so that no search is wasted. */
export async function checkDeliverable(
  factors: readonly Factor[],
  flags: SheetFlags,
  inputs: readonly string[] = [],
): Promise<void> {
  sheetOf([factors.map(() => 0)], factors, flags);
  if (flags.output === undefined) return;
  formatOf(flags.output);
  await checkWritable(flags.output, inputs, flags.force);
}

function sheetTable({ factors, headings, runs }: RunSheet): string {
  const columns = factors.map((_, i) =>
    alignDecimals(runs.map(({ settings }) => String(settings[i]))),
  );
  const rows = runs.map(({ run }, row) => [String(run), ...columns.map((column) => column[row])]);
  return formatTable(headings.slice(0, -1), rows, 0);
}

function offerOfSteps({ factors, runs }: RunSheet): string {
  const awkward = factors.some(
    ({ low, high, step, levels }, i) =>
      !(step ?? levels ?? (low === -1 && high === 1)) &&
      runs.some(({ settings }) => /\.\d{4}/.test(String(settings[i]))),
  );
  return awkward
    ? prose('For rounder settings, give the steps that you can set: --step NAME=STEP.')
    : '';
}

export async function deliver(
  delivery: Delivery,
  { output, csv, json }: SheetFlags,
): Promise<void> {
  // The file comes first, since a closed pipe ends the process.
  if (output !== undefined) await writeWhole(output, await formatOf(output)(delivery));
  if (json) printJson(delivery.data);
  else if (csv) printCsv(await csvOf(delivery));
  else printBlocks([...delivery.summary, sheetTable(delivery.sheet), offerOfSteps(delivery.sheet)]);
  if (output !== undefined) tell(`Wrote ${output}.`);
}
