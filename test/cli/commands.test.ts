import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatJson } from '../../cli/output.ts';
import { formatTable } from '../../cli/table.ts';
import { findChampion, score } from '../../core/index.ts';
import { tempFolder } from '../functions/support.ts';
import { interruptCli, pipeToCli, runCli, startCli } from './support.ts';

const words = (line) => line.split(' ');
const FACTORIAL =
  'A,B,C\n' +
  [0, 1, 2, 3, 4, 5, 6, 7]
    .map((i) => [i & 4 ? 200 : 150, i & 2 ? 30 : 10, i & 1 ? 8 : 5])
    .join('\n');
const COMPOSITE = 'x1,x2\n-1,-1\n1,-1\n-1,1\n1,1\n-1.414,0\n1.414,0\n0,-1.414\n0,1.414\n0,0';

function fileOf(text) {
  const path = join(tempFolder(), 'runs.csv');
  writeFileSync(path, text);
  return path;
}

async function json(input, line) {
  const { stdout, stderr, code } = await pipeToCli(input, ...words(line), '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("a champion's workbook, in natural units, reads back as the best known", async () => {
  const path = join(tempFolder(), 'runs.xlsx');
  const ranges = '--range Temp[°C]=150:200 --range =1+1=10:30';
  const { designs, asSet } = await json(
    '',
    `catalog --runs 7 --criterion iv ${ranges} --full-precision -o ${path}`,
  );
  expect(designs).toEqual([findChampion({ factors: 2, runs: 7, criterion: 'I' })]);
  expect(asSet.settings[0][0]).toBeCloseTo(175 + 25 * designs[0].points[0][0], 9);
  const { columns, relative } = await json('', `evaluate ${path}`);
  expect(columns).toMatchObject([{ name: 'Temp', unit: '°C' }, { name: '=1+1' }]);
  expect(relative.I).toBeGreaterThan(99.99);
});

test('the factorial, augmented under A, is as good as the composite design', async () => {
  const found = await json(FACTORIAL, 'search --keep - --runs 14 --criterion A');
  // Borkowski (2003), Table 9.
  expect(found.values.A).toBeCloseTo(31.0559, 3);
  expect(found.settings.slice(0, 8).join('\n')).toBe(FACTORIAL.slice(6));
  expect(found.points[0]).toEqual([-1, -1, -1]);
  expect(found.values).toEqual(score(found.points));
});

test('a composite design has two readings, and only one is ranked', async () => {
  const usual = await json(COMPOSITE, 'evaluate -');
  expect(usual.warnings[0]).toContain('--factorial-as-cube');
  expect(usual.relative.D).toBeLessThan(100);
  const other = await json(COMPOSITE, 'evaluate - --factorial-as-cube');
  expect(other).toMatchObject({ relative: null, runsOutside: 4 });
});

test('several designs are compared with a reference found on the ball', async () => {
  const line = `evaluate - ${fileOf(COMPOSITE)} --region ball --model linear --reference`;
  const { designs, comparison } = await json('x1,x2\n-1,-1\n1,-1\n-1,1\n1,1', line);
  // Four points evenly round a circle are optimal for a plane.
  expect(designs[0].relative.D).toBeCloseTo(100, 2);
  expect(comparison.leaders.D).toEqual([0]);
});

test('Ctrl-C prints the best design so far', async () => {
  const line = `search --keep ${fileOf('Temp\n150\n200')} --columns Temp --runs 4 --criterion D`;
  const { code, stdout } = await interruptCli(...words(line), '--seconds', '600', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([130, { runs: 4, cutShort: true }]);
});

test('a closed pipe ends the command quietly', async () => {
  const { child, ended } = startCli('catalog', '--json');
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

test('neither a failure nor a run sheet overwrites the file of kept runs', async () => {
  const path = fileOf(FACTORIAL);
  for (const flags of ['--factors 3 --runs 4', `--keep ${path} --runs 14`]) {
    expect((await runCli(...words(`search ${flags} --criterion D -o ${path}`))).code).toBe(1);
    expect(readFileSync(path, 'utf8')).toBe(FACTORIAL);
  }
  expect(readdirSync(join(path, '..'))).toEqual(['runs.csv']);
});

test('--output replaces a file only by force', async () => {
  const path = fileOf(FACTORIAL);
  const line = words(`catalog --factors 1 --runs 3 --criterion D -o ${path}`);
  expect(await runCli(...line)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(readFileSync(path, 'utf8')).toBe(FACTORIAL);
  await runCli(...line, '--force');
  expect(readFileSync(path, 'utf8')).toMatch(/^Run,x1,Response\n/);
});

test('a search says how it read the kept runs, what it fits and what the added runs gain', async () => {
  const line = 'search --keep - --runs 8 --criterion D --model linear --range Heat=150:200';
  const { stdout, stderr } = await pipeToCli('Run,Temp\n1,150\n2,200', ...words(line));
  expect(stderr).toContain('Read 2 runs of Temp as Heat. Set aside: Run (run numbers).');
  // Four times the runs, all at the ends.
  expect(stdout).toMatch(/linear model has 2 terms\..* cut the variance by 75\.0%/);
});

test('--store takes the catalog that a rebuild left', async () => {
  const store = tempFolder();
  expect((await runCli('catalog', '--store', store)).stderr).toContain('holds no catalog');
  await json(
    '',
    `rebuild --store ${store} --from-scratch --no-publish --factors 1 --runs 3 --seeds 1 --effort 0.01 --id own`,
  );
  const { designs } = await json('', `catalog --store ${store}`);
  expect(designs.map(({ found }) => found.rebuild)).toEqual(['own', 'own', 'own', 'own']);
  expect((await json('x1\n-1\n0\n0\n1', `evaluate - --store ${store}`)).relative).toBeNull();
});

test.each([
  ['evaluate - --columns A B', 'put commas between them'],
  ['serach', 'Did you mean search?'],
  ['catalog --factor 3', 'Did you mean --factors?'],
  ['evaluate - --region bal', 'Did you mean ball?'],
  ['catalog --criterion E', 'Choose D, A, G or I.'],
  ['catalog --factors 3 --runs 99', 'try: exact-designs search --factors 3 --runs 99'],
  ['evaluate absent.csv', 'Cannot use absent.csv: no such file or directory.'],
  ['evaluate -', 'The design cannot fit the model.'],
])('%s is refused without a stack trace', async (line, sentence) => {
  const { code, stdout, stderr } = await pipeToCli(FACTORIAL, ...words(line));
  expect([code, stdout, stderr]).toEqual([1, '', expect.stringContaining(sentence)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('control characters in a name are shown, not obeyed', async () => {
  const { stdout, stderr } = await runCli(
    ...words('catalog --runs 3 --criterion D --range a\x1b[2J=0:1'),
  );
  expect([stdout, stderr]).toEqual([expect.stringContaining('a\\u001b[2J'), '']);
  const value = { name: '\x9b2J[\n1]', points: [[-1, 1e-7]] };
  expect(JSON.parse(formatJson(value))).toEqual(value);
  expect(formatJson(value)).toMatch(/\\u009b.*\[-1, 1e-7\]/s);
});

test('columns line up under wide characters', () => {
  expect(formatTable(['温度', 'n'], [['a', '10']])).toBe('温度   n\n----  --\na     10');
});
