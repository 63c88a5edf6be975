import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Refusal } from '../../../core/refusal.ts';
import { toNatural } from '../../../core/problem/factor.ts';
import { makeRunSheet, runSheetXlsx } from '../../../core/library/run-sheet.ts';
import { boxBehnken, composite, csv, expectPoints, factorial, namesOf, read } from './support.ts';

const SEEDED = { seed: 2003, numRuns: 400 };
const NAMES = ['Température', 'Salt', 'Gap', 'µ2', 'Knead_1'];

const design = fc
  .constantFrom(
    factorial(2),
    factorial(3),
    composite(2, 1.414, 5),
    composite(4, 2, 3),
    boxBehnken(3, 3),
    [[-1], [-1], [0], [0], [1], [1]],
  )
  .chain((points) => fc.shuffledSubarray(points, { minLength: points.length }));
const scale = fc.constantFrom(
  [0, 1],
  [175, 25],
  [0.3, 0.1],
  [-10, 7.5],
  [25000, 5000],
  [2e-7, 1e-8],
);

const dialect = fc
  .record({
    separator: fc.constantFrom(',', ', ', ';', '\t', ' ', 'aligned', 'markdown'),
    decimal: fc.constantFrom('.', ','),
    minus: fc.constantFrom('-', '−', '–'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'windows-1252'),
    addBOM: fc.boolean(),
    quoted: fc.boolean(),
    header: fc.boolean(),
    numbered: fc.boolean(),
    response: fc.boolean(),
    title: fc.constantFrom(
      '',
      'Trial 7, second try\n\n',
      '# made 2024-03-01\n',
      'Plan for 3 ovens\nSee page 12; table 2.\n\n\n',
    ),
    blankAfter: fc.nat(40),
  })
  .filter(({ encoding, minus }) => encoding !== 'windows-1252' || minus !== '−');

function write(
  names,
  rows,
  {
    separator,
    decimal,
    minus,
    lineEnd,
    encoding,
    addBOM,
    quoted,
    header,
    numbered,
    response,
    title,
    blankAfter,
  },
) {
  const mark = separator.startsWith(',') && !quoted ? '.' : decimal;
  const number = (value) => `${value}`.replace('.', mark).replace(/^-/, minus);
  const table = rows.map((row, run) =>
    [
      ...(numbered ? [run + 1] : []),
      ...row,
      ...(response && header ? [(500 + ((run * run * 131) % 397)) / 10] : []),
    ].map(number),
  );
  if (header)
    table.unshift([...(numbered ? ['Run'] : []), ...names, ...(response ? ['Yield'] : [])]);
  const lines = table.map((cells) => {
    if (separator === 'markdown') return `| ${cells.join(' | ')} |`;
    if (separator === 'aligned') return cells.map((cell) => cell.padStart(14)).join('');
    return cells.map((cell) => (quoted ? `"${cell}"` : cell)).join(separator);
  });
  const text = title + lines.toSpliced(blankAfter, 0, '').join('\n');
  return iconv.encode(text.replaceAll('\n', lineEnd), encoding, { addBOM });
}

test('generated tables in random dialects read back as written', async () => {
  const scales = fc.array(scale, { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(design, scales, dialect, async (points, own, style) => {
    const rows = points.map((point) =>
      point.map((x, i) => +(own[i][0] + own[i][1] * x).toPrecision(7)),
    );
    const names = NAMES.slice(0, points[0].length);
    // One bare column of decimal commas cannot be told from two columns.
    fc.pre(names.length > 1 || style.header || style.decimal === '.');
    const reading = await read(write(names, rows, style));
    if (style.header) expect(namesOf(reading)).toEqual(names);
    expectPoints(
      reading.points.map((point) => point.map((x, i) => toNatural(reading.factors[i], x))),
      rows,
      1e-10,
    );
  });
  await fc.assert(property, SEEDED);
});

async function expectAnswerOrRefusal(input) {
  const outcome = await read(input).catch((error) => error);
  if (outcome instanceof Error) expect(outcome).toBeInstanceOf(Refusal);
  else expect(outcome.points.length > 0 && outcome.points.flat().every(Number.isFinite)).toBe(true);
}

test('arbitrary bytes give an answer or a refusal', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 300 }), expectAnswerOrRefusal),
    SEEDED,
  );
});

test('so does a jumble of the things that tables are made of', async () => {
  const piece = fc.constantFrom(
    ...'1 0 -1 2.5 1e308 -1e308 5e-324 A x1 Run NA " # | ; , , ... % --- [[ + Factor'.split(' '),
    ' ',
    '  ',
    '\t',
    '\n',
    '\n',
    '\n',
  );
  const text = fc.array(piece, { maxLength: 80, size: 'max' }).map((pieces) => pieces.join(''));
  await fc.assert(fc.asyncProperty(text, expectAnswerOrRefusal), { ...SEEDED, numRuns: 2000 });
});

test('so does a sound file with some bytes changed', async () => {
  const factors = ['a', 'b'].map((name) => ({ name, low: 10, high: 20 }));
  const workbook = await runSheetXlsx(makeRunSheet(factorial(2), factors, { seed: 1 }));
  const file = fc.constantFrom(
    new Uint8Array(await workbook.arrayBuffer()),
    Buffer.from(csv(boxBehnken(3, 3))),
  );
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(file, changes, async (sound, changed) => {
    const bytes = Uint8Array.from(sound);
    for (const [place, byte] of changed) bytes[place % bytes.length] = byte;
    await expectAnswerOrRefusal(bytes);
  });
  await fc.assert(property, SEEDED);
});
