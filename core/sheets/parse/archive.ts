// A workbook's archive, measured before the library sees it: that unpacks and expands without limit.
import { strFromU8, strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate';
import { Refusal } from '../../refusal.ts';
import { MAX_FACTORS } from '../../region/points.ts';
import {
  checkExtent,
  checkUnpackedSize,
  MAX_ROWS,
  MAX_RUNS,
  tooManyRuns,
  tooWide,
} from '../limits.ts';
import { hiddenIn, restyled, type Hidden } from './open-document.ts';

/** Deflate expands at most a thousandfold, so a chunk cannot take us far past the limit. */
const CHUNK_BYTES = 16_384;
const LAST_ROW = 2 ** 20;
const LAST_COLUMN = 2 ** 14;
/** The library keeps an object for each cell. Twice what the limits on runs and factors need. */
const MOST_FILLED_CELLS = 2 * MAX_RUNS * MAX_FACTORS;
const MANIFEST = 'META-INF/manifest.xml';
/** Themes hold only colours and fonts, and the library fails on unusual ones. */
const PART = /^(?!xl\/theme\/).*\.(?:xml|rels)$/;

/** The XML of an xlsx or ods workbook, in an archive that is known to be within the limits. */
export function measuredArchive(bytes: Uint8Array): { archive: Uint8Array; hidden?: Hidden[] } {
  const parts = unpack(bytes);
  if ('xl/workbook.xml' in parts) {
    checkAddresses(parts);
    return { archive: zipSync(parts, { level: 0 }) };
  }
  if (!isOpenDocumentSheet(parts)) {
    throw new Refusal(
      'This archive is not an xlsx or ods workbook. Save the design as .xlsx or as CSV.',
    );
  }
  const content = strFromU8(parts['content.xml']);
  checkRepeats(content);
  const archive = zipSync(
    {
      [MANIFEST]: parts[MANIFEST],
      'styles.xml': new Uint8Array(),
      'content.xml': strToU8(restyled(content)),
    },
    { level: 0 },
  );
  return { archive, hidden: hiddenIn(content) };
}

function isOpenDocumentSheet(parts: Record<string, Uint8Array>): boolean {
  return (
    'content.xml' in parts &&
    MANIFEST in parts &&
    strFromU8(parts[MANIFEST]).includes('opendocument.spreadsheet')
  );
}

/** The XML parts of an archive. Sizes are checked as declared, and again as they come out. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  let declared = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      checkUnpackedSize((declared += originalSize));
      return false;
    },
  });

  const chunks = new Map<string, Uint8Array[]>();
  let unpacked = 0;
  const archive = new Unzip((file) => {
    if (!PART.test(file.name)) return;
    const own: Uint8Array[] = [];
    chunks.set(file.name, own);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      checkUnpackedSize((unpacked += chunk.length));
      own.push(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    archive.push(bytes.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= bytes.length);
  }
  return Object.fromEntries([...chunks].map(([name, own]) => [name, concatenate(own)]));
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** One far cell can make a sheet's rectangle enormous. */
function checkAddresses(parts: Record<string, Uint8Array>): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    const xml = strFromU8(part);
    for (const [, last] of xml.matchAll(/<(?:\w{1,9}:)?col\s[^<>]*?max=["'](\d+)/g))
      if (Number(last) > LAST_COLUMN + 1) throw tooWide();
    let [height, width, rows, previous] = [0, 0, 0, 0];
    for (const [tag, letters, digits] of xml.matchAll(
      /<(?:\w{1,9}:)?(?:c|row)\s(?:[^<>]{0,400}?\s)?r=["']([A-Z]*)(\d+)[^<>]{0,400}>/g,
    )) {
      const row = Number(digits);
      if (row > LAST_ROW) throw tooManyRuns();
      if (letters === '' || tag.endsWith('/>')) continue;
      if (row !== previous && ++rows > MAX_ROWS) throw tooManyRuns();
      previous = row;
      height = Math.max(height, row);
      width = Math.max(
        width,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
    }
    checkExtent((cells += height * width), height, width);
  }
}

/** An ods sheet writes equal rows and cells once, with a count. */
function checkRepeats(xml: string): void {
  let [cells, rows, columns] = [0, 1, 0];
  for (const [tag, kind] of xml.matchAll(
    /<\w{1,9}:(?:covered-)?table-(row|cell)(?=[\s/>])[^<>]*>/g,
  )) {
    const repeats = Number(/number-(?:rows|columns)-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
    if (kind === 'row') [rows, columns] = [repeats, 0];
    else columns += repeats;
    if (kind === 'row' || (tag.endsWith('/>') && !/:(?:value|formula)/.test(tag))) continue;
    if (rows > MAX_ROWS) throw tooManyRuns();
    if (columns > LAST_COLUMN || (cells += rows * repeats) > MOST_FILLED_CELLS) throw tooWide();
  }
}
