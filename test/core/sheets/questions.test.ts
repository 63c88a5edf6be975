import { expect, test } from 'vitest';
import { evaluate, fit, readDesign, readStudy } from '../../../core/index.ts';
import { previewOf, withAnswer, withRole } from '../../../core/library/columns.ts';
import { readGiven } from '../../../core/library/given.ts';
import { readRuns, tablesIn } from '../../../core/library/open.ts';
import { runCli } from '../../cli/support.ts';
import { csv, factorial } from './support.ts';

const noise = (run) => Math.sin(run * run * 12.9898);
const RUNS = factorial(2, [1, 2, 3]).flatMap((run) => [150, 200].map((heat) => [...run, heat]));
const TABLE = csv([
  ['Mould', 'Nozzle', 'Temp', 'Yield'],
  ...RUNS.map((run, i) => [...run, (run[0] + run[2] / 10 + noise(i)).toFixed(2)]),
]);
const askedOf = ({ questions }) => questions.map(({ column }) => column);
const rolesOf = ({ columns }) => columns.map(({ role }) => role);

test('an evaluation, a fit and runs to keep carry the same questions', async () => {
  const { questions } = await fit(TABLE, { maximise: 'Yield' });
  expect(askedOf({ questions })).toEqual(['Mould', 'Nozzle']);
  expect(questions[0].text).toMatch(/^Is "Mould" .*\? .*It was taken for [^.]*\.$/);
  expect(evaluate(await readDesign(TABLE), { asRun: true }).questions).toEqual(questions);
  const keep = { tables: await tablesIn(TABLE) };
  expect(readGiven({ keep }, { asRun: true }).questions).toEqual(questions);
});

test('each answer ends its own question alone, and the first changes nothing', async () => {
  const before = await fit(TABLE);
  const answered = await Promise.all(
    before.questions[0].answers.map((answer) => fit(TABLE, withAnswer({}, answer))),
  );
  for (const after of answered) expect(askedOf(after)).toEqual(['Nozzle']);
  expect(answered[0].columns).toEqual(before.columns);
  expect(answered[1].columns).not.toEqual(before.columns);
});

test('what a list or a study says is not asked again', async () => {
  expect(askedOf(await fit(TABLE, { categorical: ['Mould'] }))).toEqual(['Nozzle']);
  const ranges = [{ name: 'Nozzle', low: 1, high: 3 }];
  expect(askedOf(await fit(TABLE, { ranges }))).toEqual(['Mould']);
  const study = await readStudy(TABLE, { roles: { Mould: 'categorical', Nozzle: 'other' } });
  const again = await fit(study);
  expect(again.questions).toEqual([]);
  expect(again.columns.map(({ name }) => name)).toEqual(['Mould', 'Temp']);
  expect(again.setAside.map(({ name }) => name)).toEqual(['Nozzle']);
});

test.each(['numeric', 'categorical', 'group', 'nuisance', 'response', 'run number', 'other'])(
  'a column can be made %s, whatever was said before',
  async (role) => {
    const lists = { columns: ['Mould', 'Nozzle', 'Temp'], categorical: ['Nozzle'] };
    for (const edits of [
      {},
      lists,
      { groupColumn: 'Nozzle' },
      { responses: ['Nozzle', 'Yield'] },
    ]) {
      const before = await readDesign(TABLE, edits);
      const [mould, , temp, result] = rolesOf(before);
      const changed = await readDesign(TABLE, withRole(edits, 'Nozzle', role, before.columns));
      expect(rolesOf(changed)).toEqual([mould, role, temp, result]);
    }
  },
);

test('the first rows are shown as typed', async () => {
  const { columns, rows, more } = previewOf(readRuns(await tablesIn(TABLE), {}), 2);
  expect(columns.map(({ name }) => name)).toEqual(['Mould', 'Nozzle', 'Temp', 'Yield']);
  expect(rows.map(String)).toEqual(TABLE.split('\n').slice(1, 3));
  expect(more).toBe(16);
});

test('the command asks above its verdict, with a flag that answers', async () => {
  const file = 'test/fixtures/sheets/results/numbered-moulds.csv';
  const { stdout } = await runCli('fit', file);
  expect(stdout).toMatch(/^Question: Is "Mould"/);
  expect(stdout).toContain('add --role Mould=categorical');
  const answered = await runCli('fit', file, '--role', 'Mould=categorical');
  expect(answered.stdout).toMatch(/^For the highest Weight, set Mould = \d\./);
  expect((await runCli('fit', file, '--role', 'Mould=label')).stderr).toContain('The roles are');
});
