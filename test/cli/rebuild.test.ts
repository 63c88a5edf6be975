import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runJobs } from '../../cli/job-pool.ts';
import { describeReport } from '../../cli/rebuild-summary.ts';
import { resultKey } from '../../functions/results.ts';
import { aggregate } from '../../functions/steps/aggregate.ts';
import { FolderStore } from '../../functions/store/folder.ts';
import { S3Store } from '../../functions/store/s3.ts';
import { championOf, planSmall, SMALL, tempFolder } from '../functions/support.ts';
import { startS3 } from '../support/s3.ts';
import { runCli, startCli } from './support.ts';

const QUICK = ['--from-scratch', '--no-publish', '--workers', '1'];
const SMALL_FLAGS = Object.entries(SMALL).flatMap(([name, value]) => [`--${name}`, String(value)]);

test('a dry run gives the jobs, time and cost, and writes nothing', async () => {
  const store = join(tempFolder(), 'store');
  const { code, stdout } = await runCli(
    'rebuild',
    '--store',
    store,
    ...QUICK,
    '--dry-run',
    '--paper-cells',
    '--seeds',
    '2',
  );
  expect(stdout).toMatch(
    /^Jobs +168 jobs in 84 cells\nTime +about .* on 1 core .*\nCost +about \$0\.\d\d in AWS/,
  );
  expect([code, existsSync(store)]).toEqual([0, false]);
});

test.each([
  [['--max-cost', 'lots'], '--max-cost must be a number of dollars above 0, not "lots".\n'],
  [['--store', 'ftp://place'], '"ftp://place" is not a store. Give a folder, or s3://BUCKET.\n'],
  [['--memory', '128'], '--memory must be a whole number of MB from 512 to 10240, not "128".\n'],
  [['--contact', 'me'], expect.stringMatching(/^--contact must be an email address or a web/)],
  [['--seed', '4'], "error: unknown option '--seed'\n(Did you mean --seeds?)\n"],
])('%j is refused in a sentence', async (flags, stderr) => {
  const outcome = await runCli('rebuild', '--store', tempFolder(), ...QUICK, ...flags);
  expect(outcome).toEqual({ code: 1, stdout: '', stderr });
});

test('an id alone must be one that can be resumed, once the store has any', async () => {
  const store = tempFolder();
  const dryRun = (...flags) => runCli('rebuild', '--store', store, ...QUICK, '--dry-run', ...flags);
  expect((await dryRun('--id', 'frist')).code).toBe(0);
  await planSmall(new FolderStore(store), 'first');
  expect(await dryRun('--id', 'frist')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/frist cannot be resumed.* These can be: first /),
  });
  expect((await dryRun('--id', 'first')).stdout).toContain('2 jobs in 1 cell');
  expect((await dryRun('--id', 'second', '--factors', '1-6')).code).toBe(0);
});

test('a store that is a file is refused in a sentence', async () => {
  const file = join(tempFolder(), 'notes.txt');
  writeFileSync(file, 'mine');
  const { code, stderr } = await runCli('rebuild', '--store', file, ...QUICK, ...SMALL_FLAGS);
  expect(stderr).toMatch(/^Cannot use .*notes\.txt.*: not a directory\.\n$/);
  expect([code, readFileSync(file, 'utf8')]).toEqual([1, 'mine']);
});

test('after Ctrl-C the same id redoes only what is missing', async () => {
  const store = tempFolder();
  const results = join(store, 'rebuilds/r/results');
  const finished = () => readdirSync(results).filter((name) => name.endsWith('.json'));
  const flags = ['rebuild', '--store', store, '--id', 'r', ...QUICK];
  // While this lock is held the rebuild cannot finish, however late the signal comes.
  const lock = join(store, 'catalog/catalog.json.lock');
  const tomorrow = new Date(Date.now() + 86_400_000);
  mkdirSync(lock, { recursive: true });
  utimesSync(lock, tomorrow, tomorrow);
  const first = startCli(...flags, ...SMALL_FLAGS, '--seeds', '6');
  await vi.waitFor(() => expect(finished().length).toBeGreaterThan(1), {
    timeout: 60_000,
    interval: 10,
  });
  first.child.kill('SIGINT');
  expect(await first.ended).toMatchObject({ code: 130, stderr: expect.stringContaining('--id r') });

  rmdirSync(lock);
  writeFileSync(join(results, finished()[0]), '{"cut of');
  const left = 6 - (finished().length - 1);
  const { code, stdout, stderr } = await runCli(...flags, '--json');
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(`^Rebuild r: ${left} jobs? to run.\n$`),
  ]);
  expect(JSON.parse(stdout).jobs).toEqual({ planned: 6, run: 6, failed: 0, cutShort: 0 });
  expect((await championOf(new FolderStore(store))).coldStarts.tried).toBe(6);
});

test('when too many jobs never succeed, the rest are kept and the command fails', async () => {
  const folder = tempFolder();
  const store = new FolderStore(folder);
  const [blocked] = await planSmall(store, 'r');
  mkdirSync(store.locate(resultKey(blocked)), { recursive: true });

  const { code, stdout, stderr } = await runCli(
    'rebuild',
    '--store',
    folder,
    '--id',
    'r',
    ...QUICK,
  );
  expect(code).toBe(1);
  expect(stdout).toContain(`${resultKey(blocked)}: the job stored no result`);
  expect(stderr).toContain(`with seed ${blocked.seed} failed: EISDIR`);
  expect(stderr).toContain('1 of 2 jobs failed; the rest were kept.');
  expect((await championOf(store)).coldStarts.tried).toBe(1);
});

test('on S3 a job that throws is tried again, and a missing bucket is named', async () => {
  const s3 = await startS3();
  onTestFinished(() => s3.close());
  const bucket = await s3.createBucket();
  const store = new S3Store(bucket, 'folder/');
  const jobs = await planSmall(store, 'r');
  s3.failNext(2, 400, 'NotRetriedByTheClient');
  expect(await runJobs(jobs, `s3://${bucket}/folder`, 1)).toEqual([]);
  expect((await aggregate(store, 'r')).jobs).toMatchObject({ run: 2, failed: 0 });

  const { code, stderr } = await runCli('rebuild', '--store', 's3://absent', ...QUICK);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^S3 could not be used \(.*bucket.*\n$/),
  ]);
});

test('the summary lists the largest gains first', () => {
  const gain = (runs, before, after) => ({ factors: 3, runs, criterion: 'G', before, after });
  const jobs = { planned: 1200, run: 1200, failed: 0, cutShort: 1 };
  const improved = [gain(10, 70, 70.07), gain(11, null, 75), gain(12, 20, 80)];
  expect(
    describeReport({ id: 'r', jobs, seconds: 600, improved, leftOut: [] }).split('\n'),
  ).toEqual([
    'Rebuild r: 1,200 jobs run, 1 cut short, 0 failed, 10 min of search.',
    '1 empty cell got a first champion.',
    '2 champions improved:',
    '  3 factors, 12 runs, G  20.00000 -> 80.00000  +300%',
    '  3 factors, 10 runs, G  70.00000 -> 70.07000  +0.1%',
  ]);
});
