// The run sheets that the search hands over.
import { expect, test } from 'vitest';
import { score } from '../../core/index.ts';
import { pipeToCli, runCli } from './support.ts';

const QUICK = ['--generations', '1', '--population', '4'];
const RANGES = '--range Temp=150:200 --range Time=10:30';
const MADE = [
  'Std,Run,Temp,Time,Yield,Lot,Note',
  '1,3,150,10,61.2,502,ok',
  '2,1,200,10,70.1,503,',
  '3,4,150,30,65.4,504,late',
  '4,2,200,30,77.7,505,',
  '5,5,175,20,72.3,506,',
];

async function search(line, input = '') {
  const answer = await pipeToCli(input, 'search', ...line.split(' '), ...QUICK);
  expect(answer.code, answer.stderr).toBe(0);
  return answer;
}

async function rowsOf(line, input?) {
  const { stdout } = await search(`${line} --csv`, input);
  return stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
}

const decimalsOf = (cell) => cell.split('.')[1]?.length ?? 0;

test('round steps stay in the ball and cost under 0.1%, and full precision is on request', async () => {
  const line = `${RANGES} --range pH=5:8 --region ball --runs 12 --criterion I`;
  const { values, settings } = JSON.parse((await search(`${line} --json`)).stdout);
  const rows = await rowsOf(line);
  const points = rows.map(([, a, b, c]) => [(a - 175) / 25, (b - 20) / 10, (c - 6.5) / 1.5]);
  expect(Math.max(...points.map((point) => Math.hypot(...point)))).toBeLessThanOrEqual(1);
  expect(score(points, { region: 'ball' }).I / values.I).toBeGreaterThan(0.999);
  expect(Math.max(...rows.flat().map(decimalsOf))).toBeLessThanOrEqual(3);
  const exact = await rowsOf(`${line} --full-precision`);
  expect(exact.map((row) => row.slice(1, 4).join()).sort()).toEqual(settings.map(String).sort());
});

test('rounded amounts make up the total and keep the constraints', async () => {
  const components = '--component A=0:200 --component B=0:200 --component C=5:33.3';
  const rows = await rowsOf(`${components} --total 250 --constraint A<=3*B --runs 9 --criterion I`);
  for (const [, a, b, c] of rows.map((row) => row.map(Number))) {
    expect(a + b + c).toBeCloseTo(250, 10);
    expect([a <= 3 * b, c >= 5, c <= 33.3]).toEqual([true, true, true]);
  }
});

test('equal shares still look equal', async () => {
  const rows = await rowsOf('--component A,B,C --runs 7 --criterion I');
  expect(rows.map((row) => row.slice(1, 4).sort().join())).toContain('0.33,0.33,0.34');
});

test('a sheet shows labels, and keeps each whole plot together in a random order', async () => {
  const line = `${RANGES} --categorical Metal=Pd,Pt --hard-to-change Temp --whole-plots 6 --runs 18 --criterion D`;
  const orders = new Set();
  for (const seed of [1, 2]) {
    const rows = await rowsOf(`${line} --seed ${seed}`);
    const plots = rows.map(([, plot, temp]) => `${plot} ${temp}`);
    expect(plots.filter((plot, run) => plot !== plots[run - 1])).toHaveLength(6);
    expect(new Set(rows.map((row) => row[4]))).toEqual(new Set(['Pd', 'Pt']));
    expect([...new Set(rows.map(([, plot]) => plot))].join()).toBe('1,2,3,4,5,6');
    orders.add(plots.join());
  }
  expect(orders.size).toBe(2);
});

test('kept runs lose nothing, and new ones are numbered and marked', async () => {
  const rows = await rowsOf('--keep - --runs 8 --criterion I', MADE.join('\n'));
  const made = MADE.slice(1).map((row) => row.split(','));
  expect(rows.slice(0, 5)).toEqual(
    made.map(([std, run, temp, time, ...rest]) => [run, temp, time, std, ...rest, '']),
  );
  expect(rows.slice(5).map(([run, , , ...rest]) => [run, ...rest].join())).toEqual(
    [6, 7, 8].map((run) => `${run},${run},,,,yes`),
  );
});

test("a kept run's date gets no apostrophe", async () => {
  const made = 'Date,Temp\n01.03.2024,150\n02.03.2024,200';
  const [first] = await rowsOf('--keep - --runs 4 --criterion D', made);
  expect(first).toContain('01.03.2024');
});

test('kept runs beyond moved ranges count, and the design is not ranked', async () => {
  const line = '--keep - --range Temp=180:230 --range Time=20:40 --runs 8 --criterion D --json';
  const found = JSON.parse((await search(line, MADE.join('\n'))).stdout);
  expect(found.settings[0]).toEqual([150, 10]);
  expect(found.settings.slice(5).filter(([temp, time]) => temp < 180 || time < 20)).toEqual([]);
  expect([found.relative, found.efficiency]).toEqual([null, null]);
});

test("a champion's JSON gives its ranges, steps and goal to the runs that are added", async () => {
  const line = `catalog ${RANGES} --step Temp=10 --runs 7 --criterion A --json`;
  const { stdout } = await runCli(...line.split(' '));
  const found = JSON.parse((await search('--keep - --runs 9 --json', stdout)).stdout);
  expect([found.criterion, found.columns[0].step]).toEqual(['A', 10]);
});

test('a design with no run to spare says so', async () => {
  const { stdout } = await search('--factors 3 --runs 4 --model linear --criterion D');
  expect(stdout).toContain('The linear model has 4 terms. No run is left over to estimate error');
});

test.each([
  ['Temp,Time\n175,20\n175,20', '', 'Give their ranges. Use --range NAME=LOW:HIGH.'],
  [MADE.join('\n'), '--range=pH=5:8', 'To vary a new factor, add a column'],
])('a refusal of kept runs says what would work', async (input, flag, remedy) => {
  const words = `search --keep - --runs 12 --criterion D ${flag}`.trim().split(' ');
  expect((await pipeToCli(input, ...words)).stderr).toContain(remedy);
});
