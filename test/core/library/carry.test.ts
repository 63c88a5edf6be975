import { expect, test } from 'vitest';
import { readStudy } from '../../../core/index.ts';
import { carryEdits } from '../../../core/library/carry.ts';
import { suits, tablesIn } from '../../../core/library/open.ts';
import { descriptionOf } from '../../../core/study/study.ts';
import { designText } from '../../support/design-text.ts';
import { grid, THREE } from '../report/designs.ts';

const ROWS = grid(THREE, 2).map(([a, b], run) => [175 + 25 * a, 20 + 10 * b, 60.1 + run ** 1.5]);
const text = (...names) => designText([...names, 'Yield'], ROWS);
const EDITS = {
  minimise: ['Yield'],
  steps: { Time: 5 },
  constraints: ['Temp <= 190'],
  model: 'linear',
};
const EARLIER = { factors: ['Temp', 'Time'], saved: null };
const carried = async (input, edits = EDITS, earlier = EARLIER) =>
  carryEdits(await tablesIn(input), edits, earlier);

test('a table with the same columns takes all the edits', async () => {
  expect(await carried(text('Temp', 'Time'))).toMatchObject({ edits: EDITS, dropped: '' });
});

test('limits, weights and scales outlast a corrected table', async () => {
  const aims = { specs: { Yield: { low: 62 } }, chance: 0.9, weights: { Yield: 2 } };
  const edits = { ...EDITS, ...aims, sqrt: ['Yield'] };
  expect((await carried(text('Temp', 'Time'), edits)).edits).toEqual(edits);
});

test('only the edits that speak of a missing column are dropped, and they are named', async () => {
  const { edits, dropped } = await carried(text('Temp', 'Hold'));
  expect(edits).toEqual({ ...EDITS, steps: undefined });
  expect(dropped).toContain('the earlier steps,');
});

test('another experiment takes not even the name of the model', async () => {
  const { edits, kept, dropped } = await carried(text('Speed', 'Feed'));
  expect([edits, kept]).toEqual([{}, '']);
  expect(dropped).toContain('goals, steps, constraints (Temp <= 190) and model');
});

test('a broken table settles nothing', async () => {
  expect(await carried(text('Temp', 'Time').replace('\n175,20', '\n17S,20'))).toBeNull();
});

test('the study of a workbook goes on to a text that corrects it, but not to another study', async () => {
  const study = await readStudy(text('Temp', 'Time'), EDITS);
  const earlier = { ...EARLIER, saved: descriptionOf(study) };
  expect((await carried(text('Temp', 'Time'), {}, earlier)).edits).toEqual({
    study: earlier.saved,
  });
  expect((await carried(study, { study: earlier.saved }, earlier)).edits).toEqual({});
});

test('a remembered study suits a table with its factors, unless it is damaged or the table has its own', async () => {
  const study = await readStudy(text('Temp', 'Time'), EDITS);
  const suited = async (input, plan = descriptionOf(study)) => suits(plan, await tablesIn(input));
  expect(await suited(text('Temp', 'Time'))).toBe(true);
  expect(await suited(text('Temp', 'Hold'))).toBe(false);
  expect(await suited(study)).toBe(false);
  for (const plan of [null, { studyVersion: 1 }, { ...study, studyVersion: 99 }])
    expect(await suited(text('Temp', 'Time'), plan)).toBe(false);
});

test('the edits of a table that was never read are tried one by one', async () => {
  const unread = { factors: [], saved: null };
  const { edits, dropped } = await carried(text('Temp', 'Hold'), EDITS, unread);
  expect(edits).toEqual({ ...EDITS, steps: undefined });
  expect(dropped).toContain('the earlier steps,');
});
