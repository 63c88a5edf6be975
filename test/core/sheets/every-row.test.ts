import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { AXIAL_LEVEL, OUTCOME, POINT_TYPE } from '../../../core/sheets/columns/evident.ts';
import { MISSING } from '../../../core/sheets/parse/cells.ts';
import { DECLARATION } from '../../../core/sheets/parse/header.ts';
import { COMMENT } from '../../../core/sheets/parse/locate.ts';
import { ASIDE, SUMMARY } from '../../../core/sheets/parse/summaries.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { csv, namesOf, read, resultsFile } from './support.ts';

const SEEDED = { seed: 2003, numRuns: 1000 };

/** Words that one of the reader's own patterns knows. The generator cannot look ahead or ignore case. */
function wordsLike(...patterns) {
  const word = (pattern) =>
    fc
      .stringMatching(new RegExp(pattern.source.replace(/\(\?![^)]*\)|\\b/g, '')), {
        size: 'xsmall',
      })
      .filter((text) => pattern.test(text) && /^[^\s,;|"][^,;|"]*$/.test(text));
  return fc
    .tuple(fc.oneof(...patterns.map(word)), fc.boolean())
    .map(([text, capitals]) => (capitals ? text.toUpperCase() : text).trim());
}

const known = wordsLike(
  SUMMARY,
  SUMMARY,
  ASIDE,
  MISSING,
  DECLARATION,
  OUTCOME,
  AXIAL_LEVEL,
  POINT_TYPE,
);

/** Every level with every tray, as often as `replicates`, with results that no mean or sum gives. */
const experiment = (word, replicates) =>
  fc
    .record({
      levels: fc.uniqueArray(fc.oneof(word, word, fc.constantFrom('Oak', 'Ash')), {
        minLength: 2,
        maxLength: 4,
        selector: (level) => level.toLowerCase(),
      }),
      trays: fc.constantFrom(['Mesh', 'Solid'], [150, 200], [150]),
      replicates,
      numbered: fc.boolean(),
      shuffled: fc.boolean(),
    })
    .chain(({ levels, trays, replicates, numbered, shuffled }) => {
      const runs = levels.flatMap((level) =>
        trays.flatMap((tray) => Array(replicates).fill([level, tray])),
      );
      const order = shuffled
        ? fc.shuffledSubarray(runs, { minLength: runs.length })
        : fc.constant(runs);
      return order.map((ordered) =>
        [
          ['Run', 'Airflow', 'Tray', 'Yield'],
          ...ordered.map((run, i) => [i + 1, ...run, (9 + Math.sqrt(i + 0.3)).toFixed(3)]),
        ].map((row) => row.slice(numbered ? 0 : 1)),
      );
    });

/** A long list of rows is cut short, and then ends in their count. */
function namedIn(warnings) {
  const lists = warnings.flatMap(
    (warning) => /^Rows? (.*) (?:was|were) not read/.exec(warning)?.[1] ?? [],
  );
  return lists.flatMap((list) => list.match(/\d+(?: more)?/g));
}

test('every row within a table is a run or is named, whatever its levels are called', async () => {
  const tables = experiment(
    fc.oneof(known, known, wordsLike(COMMENT)),
    fc.integer({ min: 1, max: 3 }),
  );
  await fc.assert(
    fc.asyncProperty(tables, async (rows) => {
      // Comments, and summaries that come once each, make no table: such a file is refused.
      const labels = rows
        .slice(1)
        .map(([first]) => first)
        .filter((first) => !COMMENT.test(first));
      fc.pre(labels.filter((label) => !SUMMARY.test(label) || labels.length > 4).length > 1);
      const [table] = await readTables(csv(rows));
      const unread = rows
        .map((_, i) => i + 1)
        .filter((row) => row > 1 && !table.rows.includes(row));
      const named = namedIn(table.warnings);
      const more = parseInt(named.find((item) => item.endsWith('more')) ?? '0');
      expect(unread.filter((row) => !named.includes(String(row)))).toHaveLength(more);
      expect(table.columns.map(({ heading }) => heading)).toEqual(rows[0]);
    }),
    SEEDED,
  );
});

test('a level that repeats is a run, unless it starts like a comment', async () => {
  await fc.assert(
    fc.asyncProperty(experiment(known, fc.integer({ min: 2, max: 3 })), async (rows) => {
      const [table] = await readTables(csv(rows));
      expect(table.rows).toHaveLength(rows.length - 1);
      expect(table.warnings).toEqual([]);
    }),
    SEEDED,
  );
});

test('a run is kept, and is never the header, whatever stands for its result', async () => {
  const tables = experiment(fc.constantFrom('Elm', 'Fir', 'MIN'), fc.constant(3));
  const result = fc.constantFrom('', 'n/a', '#DIV/0!', 'lost');
  await fc.assert(
    fc.asyncProperty(tables, result, fc.nat(3), fc.nat(2), async (rows, text, first, last) => {
      fc.pre(rows.length > 2 * (first + last) + 1);
      const isLost = (i) => i > 0 && (i <= first || i >= rows.length - last);
      const [table] = await readTables(
        csv(rows.map((row, i) => (isLost(i) ? row.with(-1, text) : row))),
      );
      expect(table.columns.map(({ heading }) => heading)).toEqual(rows[0]);
      expect(table.rows).toHaveLength(rows.length - 1);
    }),
    SEEDED,
  );
});

test('a level named MIN keeps its runs and the header', async () => {
  const reading = await read(resultsFile('level-named-min.csv'));
  expect(reading.rows).toHaveLength(18);
  expect(reading.factors[0]).toMatchObject({ name: 'Airflow', categories: ['MIN', 'MID', 'TOP'] });
  expect(reading.warnings).toEqual([]);
});

test('the mean and deviation under each group are named, and are no levels', async () => {
  const group = (wood, y) => [
    [wood, y],
    [wood, y + 1],
    [wood, y + 3],
    ['Mean', y + 1.3],
    ['SD', 1.5],
  ];
  const reading = await read(csv([['Wood', 'Yield'], ...group('Oak', 10), ...group('Ash', 20)]));
  expect(reading.factors[0].categories).toEqual(['Oak', 'Ash']);
  expect(reading.warnings.join()).toContain('Rows 5, 6, 10 and 11 were not read');
});

test('the output of a program beside the runs is left out, and named', async () => {
  const reading = await read(resultsFile('output-beside-runs.xlsx'));
  expect(namesOf(reading)).toEqual(['Rate', 'Hold', 'Coats']);
  expect(reading.rows).toEqual([2, 3, 4, 5, 6, 7, 8, 9]);
  expect(reading.warnings[0]).toContain('Columns 8 to 12 were not read');
});

const RUNS = [
  ['Temp', 'Time', 'Yield'],
  ...[61.2, 64.9, 70.3, 77.7, 60.8, 65.4, 71.1, 76.9].map((y, i) => [
    i % 2 ? 200 : 150,
    i % 4 < 2 ? 5 : 15,
    y,
  ]),
];

test('no run is lost to a side table, wherever that stands', async () => {
  await fc.assert(
    fc.asyncProperty(wordsLike(SUMMARY), fc.nat(6), fc.boolean(), async (word, top, isLeft) => {
      const side = [
        ['Figure', 'Value'],
        [word, 548.3],
        ['Total', 8],
      ];
      const rows = RUNS.map((run, i) => {
        const beside = side[i - top] ?? ['', ''];
        return isLeft ? [...beside, '', ...run] : [...run, '', ...beside];
      });
      const reading = await read(csv(rows));
      expect(namesOf(reading)).toEqual(['Temp', 'Time']);
      expect(reading.rows).toHaveLength(8);
      expect(reading.responses.map(({ name }) => name)).toEqual(['Yield']);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test.each([0, 1, 3])(
  'nor to the headings of a wide table that touches the runs, %i rows down',
  async (top) => {
    const side = [
      ['Group', 'Size', 'Total', 'Middle', 'Spread'],
      [1, 4, 263.1, 65.8, 4.2],
      [2, 4, 285.2, 71.3, 6.9],
    ];
    const reading = await read(
      csv(RUNS.map((run, i) => [...run, ...(side[i - top] ?? Array(5).fill(''))])),
    );
    expect(namesOf(reading)).toEqual(['Temp', 'Time']);
    expect(reading.rows).toHaveLength(8);
  },
);

test('nor the header to a total on its left', async () => {
  const rows = RUNS.map((run, i) => [...(i === 0 ? ['Total', 548.3] : ['', '']), '', ...run]);
  expect(namesOf(await read(csv(rows)))).toEqual(['Temp', 'Time']);
});

test('results beyond an empty column belong to the runs, though some are missing', async () => {
  const rows = RUNS.map(([temp, time, y], i) => [
    temp,
    time,
    '',
    ...(i === 0 ? [y, 'Purity'] : i === 3 ? ['lost', 'lost'] : [y, 170 - y]),
  ]);
  const { responses } = await read(csv(rows));
  expect(responses.map(({ name }) => name)).toEqual(['Yield', 'Purity']);
});
