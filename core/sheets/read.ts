import { Refusal } from '../refusal.ts';
import { quote } from '../words.ts';
import type { Description } from './description.ts';
import { checkSize } from './limits.ts';
import { COMPUTE_FORMULAS, UNCOMPUTED } from './parse/cells.ts';
import { COMPOUND_FILE, decode, startsWith, ZIP } from './parse/decode.ts';
import { splitJson } from './parse/json.ts';
import { isDescriptionRow, readDescriptionRow } from './parse/saved.ts';
import { splitText } from './parse/split.ts';
import { tabulate } from './parse/tabulate.ts';
import type { Sheet } from './parse/workbook.ts';
import type { Table } from './table.ts';

/** How HTML, a web archive and XML begin. Instruments and web sites export them under the name .xls. */
const MARKUP =
  /^\s*(?:<(?:\?xml|!doctype|html|head|meta|body|style|table|div|(?:ss:)?workbook)\b|MIME-Version:)/i;

/** The tables in a file or a pasted text: one for a text, one for each filled sheet of a workbook. */
export async function readTables(input: Uint8Array | string): Promise<Table[]> {
  checkSize(input.length);
  if (typeof input === 'string') return [readText(input)];
  if (startsWith(input, ZIP) || startsWith(input, COMPOUND_FILE)) return readSheets(input);
  const { text, assumed } = decode(input);
  const table = readText(text);
  const shown = table.columns.map(({ name, unit, setAside, cells }) =>
    [name, unit, setAside === 'categorical' ? cells : ''].join(),
  );
  if (assumed === undefined || !/\P{ASCII}/u.test(shown.join())) return [table];
  const warning = `The file is not in UTF-8, so it was read as ${assumed}. If names look wrong, save it as UTF-8.`;
  return [{ ...table, warnings: [...table.warnings, warning] }];
}

function readText(text: string): Table {
  if (text.trim() === '')
    throw new Refusal('The input is empty. Give a table with a row for each run.');
  if (MARKUP.test(text)) {
    throw new Refusal(
      'This is a web page (HTML) or XML, whatever its name says. Open it in a spreadsheet program, and save it as .xlsx or as CSV.',
    );
  }
  const json = splitJson(text);
  const table = tabulate(json ?? splitText(text), null, json?.saved);
  if (!json?.hasProblem || table.saved) return table;
  const warning =
    'Its "columns" or "problem" is damaged, so the saved ranges and model were not used.';
  return { ...table, warnings: [...table.warnings, warning] };
}

async function readSheets(bytes: Uint8Array): Promise<Table[]> {
  const { readWorkbook } = await import('./parse/workbook.ts');
  const filled = (await readWorkbook(bytes)).filter(({ rows }) => rows.length > 0);
  const about = filled.find(({ rows }) => rows.some(isDescriptionRow));
  const sheets = filled.filter((sheet) => sheet !== about);
  if (sheets.length === 0) throw new Refusal('The workbook is empty.');
  const row = about?.rows.find(isDescriptionRow);
  const tables = sheets.map((sheet) => ({
    ...readSheet(sheet, row && readDescriptionRow(row)),
    hidden: sheet.hidden.sheet,
  }));
  if (!about || tables.some(({ saved }) => saved)) return tables;
  const warning = `Sheet ${quote(about.name)} no longer describes these columns, so its ranges and model were not used.`;
  return tables.map((table) => ({ ...table, warnings: [...table.warnings, warning] }));
}

function readSheet({ name, rows, hidden }: Sheet, description?: Description): Table {
  try {
    return tabulate({ rows, separator: 'none', hidden }, name, description);
  } catch (error) {
    // A sheet of notes must not keep the design on another sheet from being read.
    if (!(error instanceof Refusal)) throw error;
    return {
      sheet: name,
      columns: [],
      rows: rows.map(({ number }) => number),
      warnings: [],
      refusal: rows.some(({ cells }) => cells.includes(UNCOMPUTED))
        ? `${error.message} Its formulas have no stored values. ${COMPUTE_FORMULAS}`
        : error.message,
    };
  }
}
