// How `catalog` and `search` hand over a design: as a table, CSV, JSON or a file.
import { extname } from 'node:path';
import type { SheetChoices, SheetPlan } from '../core/library/sheet-plan.ts';
import { Refusal } from '../core/refusal.ts';
import { cellsOf, type RunSheet } from '../core/sheets/run-sheet.ts';
import { alignDecimals, paragraph } from '../core/words.ts';
import { checkWritable, writeWhole } from './files.ts';
import { formatJson, printBlocks, printCsv, printJson, prose, tell } from './output.ts';
import { formatTable } from './table.ts';

export interface SheetFlags extends SheetChoices {
  readonly output?: string;
  readonly force?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

interface Delivery {
  readonly plan: SheetPlan;
  /** What --json prints. */
  readonly data: unknown;
  /** What people are told above the run sheet, and below it. */
  readonly summary: readonly string[];
  readonly details?: readonly string[];
}

async function csvOf({ plan }: Delivery): Promise<string> {
  return (await import('../core/sheets/write-text.ts')).runSheetCsv(plan.sheet);
}

const FORMATS: Partial<Record<string, (delivery: Delivery) => Promise<string | Uint8Array>>> = {
  '.csv': csvOf,
  '.json': ({ data }) => Promise.resolve(formatJson(data)),
  '.xlsx': async ({ plan }) => {
    const { runSheetXlsx } = await import('../core/sheets/write-xlsx.ts');
    return new Uint8Array(await (await runSheetXlsx(plan.sheet)).arrayBuffer());
  },
};

function formatOf(path: string): (delivery: Delivery) => Promise<string | Uint8Array> {
  const format = FORMATS[extname(path).toLowerCase()];
  if (format) return format;
  throw new Refusal(`The name ${path} does not tell a format. End it in .csv, .xlsx or .json.`);
}

/** Raises now whatever would keep a run sheet from being delivered, so that no search is wasted. */
export async function checkDeliverable(
  { output, force }: SheetFlags,
  inputs: readonly string[] = [],
): Promise<void> {
  if (output === undefined) return;
  formatOf(output);
  await checkWritable(output, inputs, force);
}

/** Without the columns that are still to be filled in. */
function sheetTable(sheet: RunSheet): string {
  const cells = cellsOf(sheet);
  const columns = sheet.headings
    .map((heading, i) => ({ heading, texts: cells.map((row) => String(row[i])) }))
    .filter(({ texts }) => texts.some((text) => text !== ''))
    .map(({ heading, texts }) => ({ heading, texts: alignDecimals(texts) }));
  const rows = cells.map((_, row) => columns.map(({ texts }) => texts[row]));
  return formatTable(
    columns.map(({ heading }) => heading),
    rows,
    0,
  );
}

export async function deliver(
  delivery: Delivery,
  { output, csv, json }: SheetFlags,
): Promise<void> {
  const { plan, summary, details = [] } = delivery;
  const { sheet, remark, isRounded } = plan;
  // The file comes first, since a closed pipe ends the process.
  if (output !== undefined) await writeWhole(output, await formatOf(output)(delivery));
  const said = paragraph([remark, isRounded && 'For full precision, add --full-precision.']);
  if (json) printJson(delivery.data);
  else if (csv) printCsv(await csvOf(delivery));
  else printBlocks([...summary, sheetTable(sheet), prose(said), ...details]);
  const isSheetAlone = json ? output !== undefined && !/\.json$/i.test(output) : csv;
  if (isRounded && isSheetAlone) tell(said);
  if (output !== undefined) tell(`Wrote ${output}.`);
}
