import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linkTo, studyInLink } from '../../../core/library/link.ts';
import { headingOf } from '../../../core/problem/factor.ts';
import { readDescription, readTables, tableFrom, tableOfStudy } from '../../../core/sheets/read.ts';
import { readDesign } from '../../../core/sheets/reading.ts';
import { descriptionRow } from '../../../core/sheets/study-row.ts';
import { studyTable } from '../../../core/sheets/study-table.ts';
import { csvOf } from '../../../core/sheets/write-text.ts';
import { xlsxOf } from '../../../core/sheets/write-xlsx.ts';
import { descriptionOf, newStudy } from '../../../core/study/study.ts';
import { bytesOf, csv, factorial, namesOf, read, reasonsOf } from './support.ts';

const workbookOf = (study) => bytesOf(xlsxOf(study.table, [descriptionRow(study)]));

describe('a random study', () => {
  const PIECES = ["'", '"', '_x0041_', '   ', '\n', '\r', '\t', '🧪', '温度', '=', '+', '-', '@'];
  const piece = fc.constantFrom(...PIECES, '<b>', '&amp;', '\\', ',', ';', '°', 'é', '1', 'Yield');
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const nameFor = (stem) => fc.tuple(text, text).map((ends) => ends.join(stem).trim());
  const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  // A workbook's cells have one kind of line break.
  const inCell = (own) => own.replace(/\r+\n/g, '\n');
  const RUNS = 8;
  const column = (cell) => fc.array(cell, { minLength: RUNS, maxLength: RUNS });
  const tenths = fc.integer({ min: -999, max: 999 }).map((n) => n / 10);
  const padded = tenths.map((value) => ({ text: value.toFixed(2), value, format: '0.00' }));
  const anyCell = fc.oneof(
    nameFor('note').map(inCell),
    tenths,
    padded,
    fc.constantFrom(
      ...['', '=1+1', 'constructor', '__proto__', '  two  spaces ', 1 / 3, 1e21],
      ...['1.10', '007', '1E1', '123456789012345678'].map((text) => ({ text })),
      { text: '2026-03-01 14:30', value: 46082 + 14.5 / 24, format: 'yyyy-mm-dd hh:mm' },
      { text: '2026-03-01', value: 46082, format: 'dd/mm/yyyy' },
      { text: '1:30:00', value: 0.0625, format: 'h:mm' },
      { text: '55%', value: 0.55, format: '0%' },
      { text: 'true', value: true },
    ),
  );
  const factorFor = (stem) =>
    fc.oneof(
      fc
        .tuple(
          nameFor(stem),
          some({ unit: fc.constantFrom('°C', '%', 'g/L') }),
          fc.constantFrom({}, { step: 0.1 }, { levels: [-100, 0, 100] }),
          column(fc.oneof(tenths, padded)),
        )
        .map(([name, unit, rule, cells]) => ({
          factor: { name, low: -100, high: 100, ...unit, ...rule },
          cells,
        })),
      fc
        .tuple(nameFor(stem), nameFor('oak'), fc.constantFrom('1.10', '007', '+', 'ash'))
        .map(([name, ...categories]) => ({
          factor: { name, low: 0, high: 1, categories },
          cells: Array.from({ length: RUNS }, (_, run) => inCell(categories[run % 2])),
        })),
    );
  const responseFor = (stem) =>
    fc
      .tuple(
        nameFor(stem),
        some({ scale: fc.constant('log'), goal: fc.constantFrom('maximise', 'minimise', 7) }),
        column(fc.oneof(tenths, padded, fc.constant(''))),
      )
      .map(([name, aims, cells]) => ({ response: { name, ...aims }, cells }));
  const studies = fc
    .record({
      own: fc.tuple(factorFor('first'), factorFor('second')),
      measured: fc.tuple(responseFor('height'), responseFor('weight')),
      names: fc.tuple(...['order', 'oven', 'part', 'rest', 'remark'].map(nameFor)),
      remarks: column(anyCell),
      isHard: fc.boolean(),
      rest: some({
        name: fc.oneof(
          text,
          text.map((own) => `${own} a`.repeat(20_000)),
        ),
        model: text,
        constraints: fc.array(text),
        criterion: fc.constantFrom('D', 'A', 'G', 'I'),
        simplify: fc.boolean(),
        varianceRatio: fc.constant(0.5),
      }),
    })
    .map(({ own, measured, names, remarks, isHard, rest }) => {
      const [runColumn, groupColumn, part, other, remark] = names;
      const each = (cellOf) => Array.from({ length: RUNS }, (_, run) => cellOf(run));
      const held = { low: 0, high: 1, component: true, ...(isHard && { hardToChange: true }) };
      const factors = [
        ...own.map(({ factor }) => factor),
        { name: part, ...held },
        { name: other, ...held },
      ];
      const columns = [
        [runColumn, ...each((run) => run + 1)],
        [groupColumn, ...each((run) => 1 + (run >> 1))],
        ...own.map(({ factor, cells }) => [headingOf(factor), ...cells]),
        [part, ...each((run) => (run >> 1) / 4)],
        [other, ...each((run) => 1 - (run >> 1) / 4)],
        ...measured.map(({ response, cells }) => [response.name, ...cells]),
        [remark, ...remarks],
      ];
      return newStudy({
        ...{ ...rest, factors, runColumn, groupColumn, total: 1, leftOut: [remark] },
        responses: measured.map(({ response }) => response),
        rounds: [{ purpose: 'design', firstRun: 1, lastRun: RUNS }],
        table: columns[0].map((_, row) => columns.map((cells) => cells[row])),
      });
    });

  test('goes through a link and comes back unchanged, or without its results', async () => {
    const property = fc.property(studies, (study) => {
      expect(studyInLink(linkTo([study], { withResults: true }).fragment)).toEqual(study);
      const { withheld, table, ...rest } = studyInLink(linkTo([study]).fragment);
      expect(rest).toEqual(descriptionOf(study));
      expect(table.slice(1)).toEqual(
        study.table.slice(1).map((row) => [...row.slice(0, 6), '', '']),
      );
      const isFilled = (_, at) => at >= 6 && study.table.slice(1).some((row) => row[at] !== '');
      expect(withheld?.columns ?? []).toEqual(study.table[0].filter(isFilled));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    ['JSON', (study) => JSON.stringify(study, null, 2)],
    ['a workbook', workbookOf],
  ])('goes through %s and comes back unchanged', async (_, save) => {
    const property = fc.asyncProperty(studies, async (study) => {
      const file = await save(study);
      const [table] = await readTables(file);
      const reading = readDesign([table]);
      expect({ ...reading.saved, table: studyTable(table, reading) }).toEqual(study);
      expect(await readDescription(file)).toEqual(descriptionOf(study));
      expect(reading.factors).toEqual(study.factors);
      expect(reading.responses.map(({ name }) => ({ name }))).toEqual(
        study.responses.map(({ name }) => ({ name })),
      );
      expect([reading.runColumn, reading.groups.column]).toEqual([
        study.runColumn,
        study.groupColumn,
      ]);
      expect(reading.leftOut).toEqual(study.leftOut);
      expect(reading.settings).toEqual(readDesign([tableOfStudy(study)]).settings);
      expect(tableFrom(JSON.parse(JSON.stringify(table.written)))).toEqual(table);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

const FACTORS = [
  { name: 'Temp', low: -2, high: 2, step: 0.5 },
  { name: 'Time', low: -2, high: 2 },
];
const TABLE = [
  ['Nr', 'Run', 'Oven', 'Temp', 'Time', 'Yield', 'Speed', 'Purity'],
  ...factorial(2)
    .toSorted(([a], [b]) => a - b)
    .map((run, i) => [
      i + 11,
      i + 1,
      'ABC'[i % 3],
      ...run,
      50 + ((i * 7) % 11),
      1 + (i % 2),
      90 + i / 3,
    ]),
];
const studyWith = (known) => newStudy({ factors: FACTORS, table: TABLE, ...known });

describe('a saved study is believed', () => {
  test('on the roles of its columns', async () => {
    const study = studyWith({
      runColumn: 'Nr',
      groupColumn: 'Oven',
      responses: [{ name: 'Speed' }, { name: 'Gone' }],
      leftOut: ['Purity'],
    });
    const reading = await read(study);
    expect(reading).toMatchObject({ runColumn: 'Nr', leftOut: ['Purity'] });
    expect(reading.groups).toMatchObject({ column: 'Oven', kind: 'blocks' });
    expect(reading.responses.map(({ name }) => name)).toEqual(['Speed', 'Yield']);
    expect(reasonsOf(reading).Purity).toBe('not chosen');

    const chosen = await read(study, { groupColumn: '', responses: ['Purity'] });
    expect(chosen).toMatchObject({ groups: null, responses: [{ name: 'Purity' }] });
    expect(chosen.leftOut).toEqual(['Oven', 'Yield', 'Speed']);
  });

  test('on whole plots that have no column', async () => {
    const factors = FACTORS.with(0, { ...FACTORS[0], hardToChange: true });
    const { groups } = await read(studyWith({ factors }));
    expect(groups).toMatchObject({ column: null, of: [0, 0, 0, 1, 1, 1, 2, 2, 2] });
  });

  test('on ranges that follow the runs', async () => {
    expect((await read(studyWith({ rangesFromRuns: true }))).factors).toEqual([
      { name: 'Temp', low: -1, high: 1, step: 0.5 },
      { name: 'Time', low: -1, high: 1 },
    ]);
  });

  test('on what a link withheld, and its draft is dropped', async () => {
    const withheld = { columns: ['Yield'], unmeasured: [] };
    const { notices, warnings, saved } = await read(
      studyWith({ withheld, groupColumn: 'Oven', draft: { runs: 12 } }),
    );
    expect(notices).toEqual([{ kind: 'withheld', columns: ['Yield'] }]);
    expect(warnings).toEqual([expect.stringContaining('does not hold the results')]);
    expect(saved).not.toHaveProperty('draft');
  });

  test('in place of the one in the file, if the table has its factors', async () => {
    const [{ written }] = await readTables(await workbookOf(studyWith({ model: 'linear' })));
    expect(tableFrom(written, studyWith({ model: 'quadratic' })).saved.model).toBe('quadratic');
    const factors = [{ name: 'pH', low: 1, high: 7 }];
    expect(tableFrom(written, studyWith({ factors })).saved).toBeUndefined();
  });
});

test('columns that count only as run are left out otherwise, and notices have kinds', async () => {
  const rows = factorial(2).map((run, i) => [1 + (i % 3), ...run, i === 4 ? '' : 50 + i * 1.3]);
  const table = csv([['Block', 'Temp', 'Time', 'Yield'], ...rows]);
  const reading = await read(table);
  expect(reading).toMatchObject({ leftOut: ['Block'], runColumn: null });
  expect(reading.notices).toMatchObject([{ kind: 'unmeasured', rows: [6] }, { kind: 'remark' }]);
  expect((await read(table, { asRun: true })).leftOut).toEqual([]);
});

describe('JSON', () => {
  const study = studyWith({ groupColumn: 'Oven', model: 'linear' });

  test('gives its runs in the released form, and all else from its study', async () => {
    const groups = [0, 0, 0, 0, 1, 1, 1, 1, 1];
    const file = { columns: FACTORS, settings: factorial(2), groups, problem: {}, study };
    const reading = await read(JSON.stringify(file));
    expect(reading.groups).toMatchObject({ column: 'Oven', of: groups });
    expect(reading.saved.model).toBe('linear');
  });

  test("of a fit is read from its study's table", async () => {
    const reading = await read(JSON.stringify({ columns: FACTORS, runs: 9, study }));
    expect(reading.rows).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(namesOf(reading)).toEqual(['Temp', 'Time']);
  });

  test('of a newer version is refused, and a damaged study is not used', async () => {
    await expect(read(JSON.stringify({ ...study, studyVersion: 2 }))).rejects.toThrow(
      'newer version',
    );
    const damaged = await read(JSON.stringify({ ...study, factors: 5 }));
    expect(damaged.saved).toBeNull();
    expect(damaged.warnings[0]).toContain('is damaged');
  });

  test('of an older release may have its criterion in lower case', async () => {
    const file = JSON.stringify({ columns: FACTORS, settings: factorial(2), criterion: 'iv' });
    expect(await readDescription(file)).toMatchObject({ factors: FACTORS, criterion: 'I' });
  });
});

test('a study without runs has a description, and a CSV has none', async () => {
  const study = studyWith({ table: [] });
  for (const file of [JSON.stringify(study), await workbookOf(study)]) {
    expect(await readDescription(file)).toEqual(descriptionOf(study));
  }
  expect(() => tableOfStudy(study)).toThrow('has no runs');
  await expect(readDescription(csvOf(TABLE))).rejects.toThrow('a CSV holds only runs');
});
