import { headingOf } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import { beyondCsv } from '../study/beyond-csv.ts';
import type { Description, Study } from '../study/schema.ts';
import { parseDescription, parseStudy } from '../study/stored.ts';
import { descriptionOf, isStudy } from '../study/study.ts';
import { list, paragraph, quote, quoted } from '../words.ts';
import { checkSize } from './limits.ts';
import { COMPUTE_FORMULAS, UNCOMPUTED } from './parse/cells.ts';
import { COMPOUND_FILE, decode, startsWith, ZIP } from './parse/decode.ts';
import { describedIn, parseJson, writtenInJson } from './parse/json.ts';
import { splitText } from './parse/split.ts';
import { tabulate, writtenInStudy } from './parse/tabulate.ts';
import type { Sheet } from './parse/workbook.ts';
import { tableFrom } from './read-columns.ts';
import { dataInRow, isDescriptionRow } from './study-row.ts';
import type { Table, WrittenTable } from './table.ts';

export { tableFrom };

/** How HTML, a web archive and XML begin. Instruments and web sites export them under the name .xls. */
const MARKUP =
  /^\s*(?:<(?:\?xml|!doctype|html|head|meta|body|style|table|div|(?:ss:)?workbook)\b|MIME-Version:)/i;

/** The tables in a file, a pasted text or a study: one, or one for each filled sheet of a workbook. */
export async function readTables(input: Uint8Array | string | Study): Promise<Table[]> {
  if (isStudy(input)) return [tableOfStudy(parseStudy(input))];
  checkSize(input.length);
  if (typeof input === 'string') return [tableFrom(writtenInText(input))];
  if (isWorkbook(input)) return readSheets(input);
  const { text, assumed } = decode(input);
  const written = writtenInText(text);
  const table = tableFrom(written);
  const shown = table.columns.map(({ name, unit, setAside, cells }) =>
    [name, unit, setAside === 'categorical' ? cells : ''].join(),
  );
  if (assumed === undefined || !/\P{ASCII}/u.test(shown.join())) return [table];
  const warning = `The file is not in UTF-8, so it was read as ${assumed}. If names look wrong, save it as UTF-8.`;
  return [tableFrom({ ...written, warnings: [...written.warnings, warning] })];
}

export function tableOfStudy(study: Study): Table {
  return tableFrom({ ...writtenInStudy(study.table), saved: descriptionOf(study) });
}

/** The study in a workbook or a JSON file, without any runs that it has. */
export async function readDescription(input: Uint8Array | string): Promise<Description> {
  checkSize(input.length);
  const description =
    typeof input !== 'string' && isWorkbook(input)
      ? (await openWorkbook(input)).saved
      : describedIn(parseJson(typeof input === 'string' ? input : decode(input).text));
  if (description) return description;
  throw new Refusal(
    'The file holds no study, or a damaged one. Give a workbook or a JSON file that exact-designs saved: a CSV holds only runs.',
  );
}

function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP) || startsWith(bytes, COMPOUND_FILE);
}

function writtenInText(text: string): WrittenTable {
  if (text.trim() === '')
    throw new Refusal('The input is empty. Give a table with a row for each run.');
  if (MARKUP.test(text)) {
    throw new Refusal(
      'This is a web page (HTML) or XML, whatever its name says. Open it in a spreadsheet program, and save it as .xlsx or as CSV.',
    );
  }
  const json = parseJson(text);
  return json === undefined ? tabulate(splitText(text), null) : writtenInJson(json);
}

interface Workbook {
  /** Those that may hold runs. */
  readonly sheets: readonly Sheet[];
  /** The name of the one that describes them. */
  readonly about?: string;
  readonly saved?: Description;
}

async function openWorkbook(bytes: Uint8Array): Promise<Workbook> {
  const { readWorkbook } = await import('./parse/workbook.ts');
  const filled = (await readWorkbook(bytes)).filter(({ rows }) => rows.length > 0);
  for (const about of filled) {
    const row = about.rows.find(({ cells }) => isDescriptionRow(cells));
    if (!row) continue;
    const sheets = filled.filter((sheet) => sheet !== about);
    return { sheets, about: about.name, saved: parseDescription(dataInRow(row.cells)) };
  }
  return { sheets: filled };
}

async function readSheets(bytes: Uint8Array): Promise<Table[]> {
  const { sheets, about, saved } = await openWorkbook(bytes);
  if (sheets.length === 0) throw new Refusal('The workbook is empty.');
  const tables = sheets.map((sheet) =>
    tableFrom({ ...writtenInSheet(sheet), hidden: sheet.hidden.sheet, saved }),
  );
  if (about === undefined || tables.some((table) => table.saved)) return tables;
  const lost = saved ? list(['ranges', ...beyondCsv(saved)]) : 'ranges, model and constraints';
  const unsaved = paragraph([
    `Sheet ${quote(about)} no longer describes these columns, so its ${lost} were not used.`,
    saved && `To use them, head the factors' columns ${quoted(saved.factors.map(headingOf))}.`,
  ]);
  return tables.map(({ written }) => tableFrom({ ...written, unsaved }));
}

function writtenInSheet({ name, rows, hidden }: Sheet): WrittenTable {
  try {
    return tabulate({ rows, separator: 'none', hidden }, name);
  } catch (error) {
    // A sheet of notes must not keep the design on another sheet from being read.
    if (!(error instanceof Refusal)) throw error;
    return {
      origin: 'workbook',
      sheet: name,
      headings: [],
      cells: [],
      rows: rows.map(({ number }) => number),
      warnings: [],
      refusal: rows.some(({ cells }) => cells.includes(UNCOMPUTED))
        ? `${error.message} Its formulas have no stored values. ${COMPUTE_FORMULAS}`
        : error.message,
    };
  }
}
