// How the commands hand over a run sheet: as a table, CSV, JSON or a file.
import { extname } from 'node:path';
import { describeCsv, sheetCsv, sheetXlsx, type Sheet } from '../core/library/sheet.ts';
import { alignDecimals, paragraph, Refusal } from '../core/library/present/words.ts';
import { beyondCsv } from '../core/study/beyond-csv.ts';
import { textOf } from '../core/study/study.ts';
import { checkWritable, writeWhole } from './files.ts';
import { formatJson, printBlocks, printCsv, printJson, prose, tell } from './output.ts';
import { formatTable } from './table.ts';

export interface SheetFlags {
  readonly seed: number;
  readonly shuffle?: boolean;
  readonly fullPrecision?: boolean;
  readonly output?: string;
  readonly force?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

interface Delivery {
  readonly sheet: Sheet;
  /** What --json prints. */
  readonly data: unknown;
  /** What people are told above the run sheet, and below it. */
  readonly summary: readonly string[];
  readonly details?: readonly string[];
}

const FORMATS: Partial<Record<string, (delivery: Delivery) => Promise<string | Uint8Array>>> = {
  '.csv': ({ sheet }) => sheetCsv(sheet),
  '.json': ({ data }) => Promise.resolve(formatJson(data)),
  '.xlsx': async ({ sheet }) => new Uint8Array(await (await sheetXlsx(sheet)).arrayBuffer()),
};

function formatOf(path: string): (delivery: Delivery) => Promise<string | Uint8Array> {
  const format = FORMATS[extname(path).toLowerCase()];
  if (format) return format;
  throw new Refusal(`The name ${path} does not tell a format. End it in .csv, .xlsx or .json.`);
}

/** Raises now whatever would keep a run sheet from being delivered, so that no search is wasted. */
export async function checkDeliverable(
  { output, force }: SheetFlags,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  if (output === undefined) return;
  formatOf(output);
  await checkWritable(
    output,
    inputs.filter((path) => path !== undefined),
    force,
  );
}

/** Without the columns that are still to be filled in. */
function sheetTable({ study }: Sheet): string {
  const [headings, ...cells] = study.table.map((row) => row.map(textOf));
  const columns = headings
    .map((heading, i) => ({ heading, texts: cells.map((row) => row[i]) }))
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
  const { sheet, summary, details = [] } = delivery;
  const { study, remark, isRounded } = sheet;
  // The file comes first, since a closed pipe ends the process.
  if (output !== undefined) await writeWhole(output, await formatOf(output)(delivery));
  const said = paragraph([remark, isRounded && 'For full precision, add --full-precision.']);
  if (json) printJson(delivery.data);
  else if (csv) printCsv(await sheetCsv(sheet));
  else printBlocks([...summary, sheetTable(sheet), prose(said), ...details]);
  const isSheetAlone = json ? output !== undefined && !/\.json$/i.test(output) : csv;
  if (isRounded && isSheetAlone) tell(said);
  if (output !== undefined) tell(`Wrote ${output}.`);
  if (output === undefined ? csv && beyondCsv(study).length > 0 : /\.csv$/i.test(output)) {
    tell(
      `${describeCsv(study)} Save one with -o FILE.xlsx: --study FILE.xlsx pairs it with a CSV.`,
    );
  }
}
