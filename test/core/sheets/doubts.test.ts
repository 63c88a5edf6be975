import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fit, readStudy } from '../../../core/index.ts';
import { withAnswer } from '../../../core/library/columns.ts';
import { csv } from './support.ts';

const noise = (run) => Math.sin((run + 1) ** 2 * 12.9898);
const crossed = (...lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((x) => [...row, x])), [[]]);
const twice = (rows) => [...rows, ...rows];
const LABELS = ['Oak', 'Ash', 'Elm', 'Fir'];
const SIGNS = [-1, 1];

/** Headings beyond the rows' own cells get results. */
function table(header, rows) {
  const names = header.split(',');
  const result = (run, i) => (20 + (run % 5) + 2 * noise(run + 31 * i)).toFixed(2);
  return csv([names, ...rows.map((row, run) => names.map((_, i) => row[i] ?? result(run, i)))]);
}

const rolesOffered = ({ questions }, name) =>
  questions
    .filter(({ column }) => column === name)
    .flatMap(({ answers }) => answers.map(({ edits }) => edits.roles?.[name]));

test.each([
  ['z1', 'noise', 'x1,x2,z1,y', crossed(SIGNS, SIGNS, SIGNS)],
  [
    'Damp',
    'noise',
    'Run,A,B,Damp,y',
    crossed(SIGNS, SIGNS, SIGNS).map((row, i) => [1 + (i >> 1), ...row]),
  ],
  ['Field', 'nuisance', 'Field,Variety,Dose,Yield', crossed(['N', 'S', 'W'], LABELS, [0, 50, 90])],
  ['Field', 'nuisance', 'Field,Variety,Yield', crossed(['N', 'S'], LABELS)],
  ['Set', 'nuisance', 'Set,Wood,Yield', twice(crossed(['Day 1', 'Day 2'], LABELS))],
  ['Year', 'nuisance', 'Year,Wood,Yield', crossed([2019, 2020, 2021], LABELS)],
  ['ID', 'nuisance', 'ID,Wood,Yield', crossed([1, 2, 3, 4, 5, 6, 7], LABELS)],
  ['Sample', 'nuisance', 'Sample,Wood,Yield', crossed([1, 2, 3, 4, 5, 6, 7], LABELS)],
  ['Group', 'categorical', 'Group,Sex,Yield', twice(crossed(LABELS, ['M', 'F']))],
  ['Feed', 'categorical', 'Feed,Wood,Yield', twice(crossed([1, 2, 3], LABELS))],
  ['Plant', 'other', 'Wood,Plant,Yield', crossed(LABELS, [1, 2, 3, 4, 5])],
])('%s may be %s, in %s', async (name, role, header, rows) => {
  expect(rolesOffered(await fit(table(header, rows)), name)).toContain(role);
});

test('a covariate may stand after its result', async () => {
  const rows = twice(twice(crossed(LABELS))).map(([wood], run) => {
    const width = 20 + 5 * noise(run);
    return [wood, (2 * width + 9 * (run % 4) + noise(run + 40)).toFixed(2), width.toFixed(2)];
  });
  expect(rolesOffered(await fit(table('Wood,Strength,Width', rows)), 'Width')).toContain(
    'covariate',
  );
});

test('a row for each treatment and a column for each replicate make a grid', async () => {
  const answer = await fit(table('Wood,Rep1,Rep2,Rep3', crossed(LABELS)));
  expect(answer.columns.map(({ name }) => name)).toContain('Wood');
  expect(rolesOffered(answer, 'Across')).toContain('nuisance');
});

test('a word may be a level among numbers', async () => {
  const rows = crossed(['Control', 5, 10, 20], [1, 2, 3, 4]).map(([dose]) => [dose]);
  const { columns } = await fit(table('Dose,Height', rows));
  expect(columns).toMatchObject([{ name: 'Dose', categories: ['Control', '5', '10', '20'] }]);
});

test('a category may be written once for its runs', async () => {
  const rows = crossed(LABELS, [10, 20, 30]).map(([wood, heat]) => [heat > 10 ? '' : wood, heat]);
  const study = await readStudy(table('Wood,Temp,Height', rows));
  expect(study.table[2][0]).toBe('Oak');
  const { columns } = await fit(study);
  expect(columns).toMatchObject([{ name: 'Wood', categories: LABELS }, { name: 'Temp' }]);
});

test('scattered columns after treatments are results', async () => {
  const { columns } = await fit(table('Treatment,Leaf,Root,Stem', twice(twice(crossed(LABELS)))));
  expect(columns.map(({ name }) => name)).toEqual(['Treatment']);
});

test('brackets may explain the name of blocks, and plots are numbered', async () => {
  const rows = crossed([1, 2, 3], LABELS).map((row, i) => [100 * row[0] + (i % 4), ...row]);
  const study = await readStudy(table('Plot,Block (oven),Wood,Yield', rows));
  expect(study).toMatchObject({ runColumn: 'Plot', groupColumn: 'Block (oven)' });
});

test('a column of 0 and 1 for each category need not be a mixture', async () => {
  const rows = twice(crossed([0, 1, 2], [150, 175, 200])).map(([kind, heat]) => [
    ...[0, 1, 2].map((own) => Number(own === kind)),
    heat,
  ]);
  const text = table('Oak,Ash,Elm,Temp,Yield', rows);
  const { questions } = await fit(text);
  const answered = await fit(text, withAnswer({}, questions[0].answers[1]));
  expect(answered.columns.map(({ name }) => name)).toEqual(['Ash', 'Elm', 'Temp']);
});

test.each([
  ['labels', readFileSync('test/fixtures/sheets/results/numbered-moulds.csv', 'utf8')],
  ['repeats', table('A,B,Y1,Y2,Y3', twice(crossed(SIGNS, SIGNS)))],
  ['a range', table('Offset,Tilt,Yield', twice(crossed([-0.5, 0.5], SIGNS)))],
  [
    'a grid',
    table(
      'Oak,Ash,Elm',
      crossed([1, 2, 3, 4, 5, 6, 7, 8]).map(() => []),
    ),
  ],
])('a study asks about %s until it is answered', async (_, text) => {
  const [asked] = (await fit(text)).questions;
  const study = await readStudy(JSON.stringify(await readStudy(await readStudy(text))));
  const { questions } = await fit(study);
  expect(questions).toHaveLength(1);
  expect(questions[0].text).toContain(asked.text);
  for (const answer of questions[0].answers) {
    const edits = withAnswer({}, answer);
    const [now, atFirst] = [await fit(await readStudy(study, edits)), await fit(text, edits)];
    expect(now.questions).toEqual([]);
    expect(now.columns).toEqual(atFirst.columns);
  }
});
