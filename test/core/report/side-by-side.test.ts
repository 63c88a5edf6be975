import { expect, test } from 'vitest';
import { valuesOf } from '../../../core/criteria/values.ts';
import { frame } from '../../../core/library/frame.ts';
import { openStudy, readRuns } from '../../../core/library/open.ts';
import { designText } from '../../support/design-text.ts';
import { sideBySide } from '../../../core/report/side-by-side.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { BOX_BEHNKEN, coded, FACE_CENTRED, grid, natural, THREE, TWO } from './designs.ts';

const entrant = (name, runs, request = {}) => ({ name, ...frame(runs, request) });
const fromFile = async (name, names, rows) => ({
  name,
  ...openStudy(readRuns(await readTables(designText(names, rows)), { asRun: true })),
});
const square = (reach) =>
  grid(THREE, 2).map(([a, b]) => [175 + 25 * reach * a, 20 + 10 * reach * b]);
const expectSame = (values, expected) => {
  for (const criterion of 'DAGI') expect(values[criterion] / expected[criterion]).toBeCloseTo(1, 6);
};

test('twice the runs have the same values, and a margin of error narrower by √2', () => {
  const { leaders, sentences } = sideBySide([
    entrant('Once', coded(grid(THREE, 2))),
    entrant('Twice', coded([...grid(THREE, 2), ...grid(THREE, 2)])),
  ]);
  expect(leaders.D).toEqual([0, 1]);
  expect(sentences).toEqual([
    'Twice (18 runs) predicts best on average. The typical margin of error is 41% wider for Once (9 runs).',
  ]);
});

test('the first design’s goal decides, and a smaller design is told if it is better run for run', () => {
  const options = { model: 'linear', criterion: 'D' };
  const { sentences } = sideBySide([
    entrant('Corners', coded(grid(TWO, 2)), options),
    entrant('Grid', coded(grid(THREE, 2)), options),
  ]);
  // The determinants are 4³ and 9 × 6², and a margin of error goes with their sixth roots.
  expect(sentences).toEqual([
    `Grid (9 runs) estimates the model as a whole best. The joint margin of error is ${Math.round(100 * (324 / 64) ** (1 / 6) - 100)}% wider for Corners (4 runs). Run for run, Corners does better.`,
  ]);
});

test('a design with runs outside the region cannot lead', () => {
  const { leaders, sentences } = sideBySide([
    entrant('Wide', coded(grid([-2, 0, 2], 3))),
    entrant('Composite', coded(FACE_CENTRED)),
    entrant('Box-Behnken', coded(BOX_BEHNKEN)),
  ]);
  expect(leaders.D).toEqual([1]);
  expect(sentences).toContain('Wide has runs outside the region, so it is not ranked.');
});

test('designs over different ranges are compared over one that holds both, in any order of columns', () => {
  const { leaders, sentences, columns, values } = sideBySide([
    entrant('Narrow', natural(['Temp', 'Time'], square(0.5))),
    entrant(
      'Wide',
      natural(
        ['time', 'Temp'],
        square(1).map((run) => run.toReversed()),
      ),
    ),
  ]);
  expect(columns).toEqual([
    { name: 'Temp', low: 150, high: 200 },
    { name: 'Time', low: 10, high: 30 },
  ]);
  expectSame(values[0], valuesOf(grid([-0.5, 0, 0.5], 2)));
  expectSame(values[1], valuesOf(grid(THREE, 2)));
  expect(leaders.I).toEqual([1]);
  expect(sentences[1]).toContain('the cube of Temp (150 to 200) and Time (10 to 30)');
});

test('a coded design stands for one over the same ranges', () => {
  const { leaders, sentences } = sideBySide([
    entrant('Coded', coded(grid(THREE, 2))),
    entrant('Mine', natural(['Temp', 'Time'], square(1))),
  ]);
  expect(leaders.I).toEqual([0, 1]);
  expect(sentences).toContain('The coded settings of Coded are taken to span the same ranges.');
});

test.each([
  ['under the same names', ['Temp', 'Time', 'Dose']],
  ['under others', ['A', 'B', 'C']],
])('so does a coded round design, %s', async (_, names) => {
  const inUnits = BOX_BEHNKEN.map(([a, b, c]) => [175 + 25 * a, 20 + 10 * b, 2 + c]);
  const { values } = sideBySide([
    await fromFile('Coded', names, BOX_BEHNKEN),
    await fromFile('Mine', ['Temp', 'Time', 'Dose'], inUnits),
  ]);
  expectSame(values[0], values[1]);
});

test('factors that are matched in order are said to be', () => {
  const { sentences } = sideBySide([
    entrant('One', natural(['Temp', 'Time'], square(1))),
    entrant('Other', natural(['T', 'Minutes'], square(1))),
  ]);
  expect(sentences[1]).toMatch(/^The factors of Other .* in order for Temp and Time\.$/);
});

test('as run, a round design meets a square one on the cube, for the model that both can fit', async () => {
  const names = ['A', 'B', 'C'];
  const { region, values, coefficients, sentences } = sideBySide([
    await fromFile('Edges', names, BOX_BEHNKEN),
    await fromFile('Corners', names, grid(TWO, 3)),
  ]);
  expect([region, coefficients, values[1].D]).toEqual(['cube', 7, expect.closeTo(100, 9)]);
  // X'X is diagonal: 15 for the intercept, 8 for a factor and 4 for an interaction.
  expect(values[0].D).toBeCloseTo((100 * (15 * 8 ** 3 * 4 ** 3) ** (1 / 7)) / 15, 9);
  expect(sentences).toContain(
    'They are compared for the interactions model that all of them can fit.',
  );
});

test('categories are matched by their labels', async () => {
  const rows = [
    ['a', 1],
    ['a', 2],
    ['b', 1],
    ['b', 2],
    ['c', 1],
    ['c', 2],
    ['c', 2],
  ];
  const { leaders } = sideBySide([
    await fromFile('One', ['Glue', 'Coats'], rows),
    await fromFile('Other', ['Glue', 'Coats'], rows.toReversed()),
  ]);
  expect(leaders).toEqual({ D: [0, 1], A: [0, 1], G: [0, 1], I: [0, 1] });
});

test.each([
  ['number of factors', coded(FACE_CENTRED)],
  ['factors, units or categories', natural(['pH', 'Dose'], grid([1, 2, 3], 2))],
])('designs that differ in their %s are not ranked', (what, other) => {
  const answer = sideBySide([
    entrant('One', natural(['Temp', 'Time'], square(1))),
    entrant('Other', other),
  ]);
  expect(answer).toMatchObject({ leaders: { I: [] }, values: null });
  expect(answer.sentences[0]).toContain(what);
});

// The two ranges overlap, so that only the names can tell the factors apart.
const uneven = [...grid([20, 40, 60], 2), [20, 40], [20, 60], [30, 60]];
const compared = async (headers, pairs, rows = uneven) =>
  sideBySide(
    await Promise.all(
      headers.map((names, i) =>
        fromFile(`D${i}`, names, i === 0 ? uneven : rows.map((run) => run.toReversed())),
      ),
    ),
    pairs,
  );

test.each([
  [
    ['Temp (°C)', 'Time (min)'],
    ['time', 'Temp'],
  ],
  [
    ['Temp [°C]', 'Time (min)'],
    ['Time [min]', 'Temp(℃)'],
  ],
  [
    ['Flow (A)', 'Flow (B)'],
    ['flow (B)', 'Flow (A)'],
  ],
])('%j are %j, whatever their order', async (...headers) => {
  const { columns, pairings, values } = await compared(
    headers,
    [],
    uneven.map(([a, b]) => [a, b / 2]),
  );
  expect(pairings).toEqual([]);
  expect(columns.map(({ low }) => low)).toEqual([20, 10]);
  expect(values).not.toBeNull();
});

test.each([
  [
    [
      ['Temp', 'Time (s)'],
      ['Time (min)', 'Temp'],
    ],
    '"Time (min)" in place of "Time (s)"',
  ],
  [
    [
      ['Temp', 'Time (s)'],
      ['Temp', 'Time [min]'],
    ],
    '"Time [min]" in place of "Time (s)"',
  ],
  [
    [
      ['Temp (°C)', 'Time'],
      ['Hold', 'Temp'],
    ],
    '"Hold" in place of "Time"',
  ],
  [
    [
      ['Temp', 'Time'],
      ['Time (s)', 'Temp'],
      ['Time (min)', 'Temp'],
    ],
    'D2 has "Time (min)"',
  ],
])('%j are not ranked', async (headers, cause) => {
  const { values, sentences, pairings } = await compared(headers);
  expect(values).toBeNull();
  expect(sentences[1]).toContain(cause);
  expect(pairings).toMatchObject([{ chosen: null }]);
});

test.each(['Hold=Time', 'time (min) = hold'])('the pair %s settles the doubt', async (pair) => {
  const { values, pairings } = await compared(
    [
      ['Temp', 'Time (min)'],
      ['Hold', 'Temp'],
    ],
    [pair],
  );
  expectSame(values[0], values[1]);
  expect(pairings).toEqual([
    { design: 'D1', factor: 'Hold', choices: ['Time (min)'], chosen: 'Time (min)', pair },
  ]);
});

test('a pair does not make seconds of minutes', async () => {
  const { values, sentences } = await compared(
    [
      ['Temp', 'Time (min)'],
      ['Time (s)', 'Temp'],
    ],
    ['Time=Time'],
    uneven.map(([a, b]) => [a, 60 * b]),
  );
  expect(values).toBeNull();
  expect(sentences[1]).toContain('Write both in one unit.');
});
