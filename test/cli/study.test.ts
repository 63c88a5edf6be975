// What was said once is not forgotten, and what was typed is not rewritten.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readStudy } from '../../core/index.ts';
import { tempFolder } from '../functions/support.ts';
import { runCli } from './support.ts';

const GRID = [150, 175, 200].flatMap((temp) => [10, 20, 30].map((time) => [temp, time]));
const RUNS = [...GRID, [175, 20], [175, 20], [175, 20]];
/** Impurity is lowest at 165 and 15, and Yield highest at the far corner. */
const RESULTS = [
  'Run,Temp,Time,Yield,Impurity',
  ...RUNS.map(([temp, time], i) => {
    const noise = [0.3, -0.2, 0.1, -0.4, 0.2][i % 5];
    const impurity = Math.exp(((temp - 165) / 30) ** 2 + ((time - 15) / 15) ** 2 + noise / 10);
    return [i + 1, temp, time, (temp / 5 + time + noise).toFixed(1), impurity.toFixed(3)].join();
  }),
].join('\n');

function folderWith(files = {}) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return (name) => join(folder, name);
}

async function json(...words) {
  const { stdout, stderr } = await runCli(...words, '--json');
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));

test.each(['xlsx', 'json'])('the next sheet as %s keeps goals, scales and steps', async (type) => {
  const at = folderWith({ 'runs.csv': RESULTS });
  const aims = ['--minimise', 'Impurity', '--log', 'Impurity', '--step', 'Temp=5', '--simplify'];
  const first = await json('fit', at('runs.csv'), ...aims, '--confirm', '-o', at(`next.${type}`));
  const again = await json('fit', at(`next.${type}`));
  expect(again.goals).toEqual([{ response: 'Impurity', aim: 'minimise' }]);
  expect(again.goalAssumed).toBe(false);
  expect(again.best.settings).toEqual(first.best.settings);
  expect(again.responses.find(({ name }) => name === 'Impurity').logarithm).toBe(true);

  const { rounds } = await readStudy(readFileSync(at(`next.${type}`)));
  expect(rounds).toMatchObject([{ purpose: 'confirmation', firstRun: 13, lastRun: 15 }]);
  const { name, predicted, expected, interval } = first.best.responses[0];
  expect(rounds[0].predicted).toContainEqual({ name, predicted, expected, interval });

  const other = await json('fit', at(`next.${type}`), '--maximise', 'Yield', '--no-log');
  expect(other.goals).toEqual([{ response: 'Yield', aim: 'maximise' }]);
  expect(other.warnings.join()).toMatch(/saved for the lowest Impurity/);
  expect(other.responses.some(({ logarithm }) => logarithm)).toBe(false);
});

test('a CSV says what it cannot hold, and --study gives that back', async () => {
  const at = folderWith({ 'runs.csv': RESULTS, 'other.csv': 'a,b,y\n1,1,3\n1,2,4\n2,1,5\n2,2,7' });
  const plan =
    'search --runs 8 --criterion I --effort 0.05 --range Temp=150:200 --range Time=10:30';
  const cut = [...plan.split(' '), '--constraint', 'Temp + 2*Time <= 230', '--step', 'Time=5'];
  const { stderr } = await runCli(...cut, '-o', at('plan.csv'));
  expect(stderr).toMatch(/CSV file holds only the runs.*Temp \+ 2\*Time <= 230.*steps.*--study/);
  await runCli(...cut, '-o', at('plan.xlsx'));

  const free = await json('fit', at('runs.csv'), '--maximise', 'Yield');
  expect(free.best.settings).toEqual([200, 30]);
  const paired = await json(
    'fit',
    at('runs.csv'),
    '--maximise',
    'Yield',
    '--study',
    at('plan.xlsx'),
  );
  expect(paired.best.rounded).toEqual([170, 30]);
  expect((await json('evaluate', at('plan.csv'), '--study', at('plan.xlsx'))).region).toBe('cut');
  const more = await json('search', '--study', at('plan.xlsx'), '--runs', '7', '--effort', '0.05');
  expect(more.problem.constraints).toEqual(['Temp + 2*Time <= 230']);
  expect(more.columns[1]).toEqual({ name: 'Time', low: 10, high: 30, step: 5 });

  const unlike = await runCli('fit', at('other.csv'), '--study', at('plan.xlsx'));
  expect(unlike.stderr).toMatch(/factors are "Temp" and "Time", but the table has the columns "a"/);
  const none = await runCli('fit', at('runs.csv'), '--study', at('plan.csv'));
  expect(none.stderr).toMatch(/--study .*plan\.csv: /);
});

const WEIGHED = `Run,Sample,Wax,Oil,Resin,Barcode,Well,When,Strength
1,1.10,20.2,30,50,123456789012345678,1E1,2026-03-01 14:30,40.10
2,1.20,50,30,20,123456789012345679,1E2,2026-03-01 15:05,43.9
3,1.30,20,60,20,123456789012345680,2A1,2026-03-02 09:00,43.5
4,1.40,35,30.0,35,123456789012345681,2A2,2026-03-02 10:10,42.9
5,1.50,35,45,20,123456789012345682,3B1,2026-03-03 11:45,25.6
6,1.60,20,45,35,123456789012345683,3B2,2026-03-03 16:20,38.1`;

test('kept rows come back as they were typed, also by way of a workbook', async () => {
  const at = folderWith({ 'runs.csv': WEIGHED });
  const flags = ['--criterion', 'D', '--effort', '0.05', '--columns', 'Wax,Oil,Resin'];
  await runCli('search', '--keep', at('runs.csv'), '--runs', '8', ...flags, '-o', at('a.xlsx'));
  for (const file of ['runs.csv', 'a.xlsx']) {
    const { stdout } = await runCli('search', '--keep', at(file), '--runs', '9', ...flags, '--csv');
    const [[headings, ...before], [now, ...after]] = [WEIGHED, stdout].map(rowsOf);
    // A workbook's text is marked as text in a CSV.
    const kept = before.map((_, r) =>
      headings.map((name) =>
        after[r][now.indexOf(name)].replace(file === 'a.xlsx' ? /^'/ : '', ''),
      ),
    );
    expect(kept).toEqual(before);
  }
});

test('rows without a result stay on the sheet, and count only if they are still to be run', async () => {
  const half = RESULTS.replace(/^(1[012],175,20),.*$/gm, '$1,,');
  const at = folderWith({ 'runs.csv': half });
  const flags = ['--keep', at('runs.csv'), '--runs', '14', '--criterion', 'I', '--effort', '0.05'];
  const found = await json('search', ...flags);
  expect(found.kept).toBe(9);
  expect(found.warnings.join()).toMatch(/Rows 11, 12 and 13 have no result.*--count-unmeasured/);
  expect(found.study.table.map(([run]) => run).slice(1)).toEqual(
    Array.from({ length: 17 }, (_, i) => i + 1),
  );
  expect(found.study.rounds).toEqual([{ purpose: 'more runs', firstRun: 13, lastRun: 17 }]);
  expect((await json('search', ...flags, '--count-unmeasured')).kept).toBe(12);
});

test.each([1, 2, 3, 4])(
  'days are numbered as run, with their sizes in order: seed %i',
  async (seed) => {
    const flags = `--factors 2 --runs 13 --blocks 5,3,5 --criterion D --effort 0.05 --seed ${seed}`;
    const { groups, study } = await json('search', ...flags.split(' '));
    expect(study.table.slice(1).map((row) => row[1])).toEqual([
      1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 3, 3, 3,
    ]);
    expect(groups).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 2]);
  },
);

test('the columns that were chosen, and the groups, are remembered', async () => {
  const lines = RESULTS.split('\n').map((line, i) => `${line},${i ? 'AB'[i % 2] : 'Crew'}`);
  const at = folderWith({ 'runs.csv': lines.join('\n') });
  const choices = ['--group-column', 'Crew', '--response', 'Impurity', '--minimise', 'Impurity'];
  await runCli('fit', at('runs.csv'), ...choices, '-o', at('next.xlsx'));
  const again = await json('fit', at('next.xlsx'));
  expect(again.responses.map(({ name }) => name)).toEqual(['Impurity']);
  expect(again.notes.join()).toMatch(/"Crew" gives 3 blocks/);
});

test('numbered categories stay categories in the next CSV', async () => {
  const rows = [1, 2, 3].flatMap((line) =>
    [10, 20, 30, 20].map((time, i) => `${line},${time},${[0, 9, 3][line - 1] + time + i / 3}`),
  );
  const at = folderWith({ 'runs.csv': ['Line,Time,Yield', ...rows].join('\n') });
  await runCli('fit', at('runs.csv'), '--categorical', 'Line', '-o', at('next.csv'));
  expect((await json('fit', at('next.csv'))).columns[0].categories).toEqual(['1', '2', '3']);
});

test('settings written as signs become numbers beside the new ones, and it says so', async () => {
  const at = folderWith({ 'runs.csv': 'A,B,y\n-,-,1\n+,-,4\n-,+,2\n+,+,7' });
  const flags = ['--keep', at('runs.csv'), '--runs', '8', '--criterion', 'I', '--effort', '0.05'];
  const { stdout } = await runCli('search', ...flags, '-o', at('next.csv'));
  expect(stdout).toMatch(/earlier settings of "A" and "B" are written as plain numbers/);
  expect((await json('evaluate', at('next.csv'))).runs).toBe(8);
});
