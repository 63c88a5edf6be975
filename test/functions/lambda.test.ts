import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { EMPTY_CATALOG } from '../../core/catalog/catalog.ts';
import shipped from '../../data/catalog.json' with { type: 'json' };
import { handler as aggregate } from '../../functions/lambda/aggregate.ts';
import { deployHandler } from '../../functions/lambda/deploy.ts';
import { handler as planWithShipped, planHandler } from '../../functions/lambda/plan.ts';
import { publishHandler } from '../../functions/lambda/publish.ts';
import { handler as search } from '../../functions/lambda/search.ts';
import { S3Store } from '../../functions/store/s3.ts';
import { readCatalog } from '../../functions/stored-catalog.ts';
import { startS3 } from '../support/s3.ts';
import { championOf, rebuildSmall, SMALL, storeResult, tempStore, tinySite } from './support.ts';

const s3 = await startS3();
const invalidations = [];
const cloudFront = createServer(async (request, response) => {
  invalidations.push(`${request.url} ${await text(request)}`);
  response.writeHead(201).end('<Invalidation/>');
});
await once(cloudFront.listen(0, '127.0.0.1'), 'listening');
afterAll(async () => {
  cloudFront.close().closeAllConnections();
  await s3.close();
});

let data, logs;
beforeEach(async () => {
  vi.stubEnv('AWS_ENDPOINT_URL_CLOUDFRONT', `http://127.0.0.1:${cloudFront.address().port}`);
  vi.stubEnv('DATA_BUCKET', await s3.createBucket());
  vi.stubEnv('SITE_BUCKET', await s3.createBucket());
  vi.stubEnv('DISTRIBUTION_ID', 'E123');
  vi.stubEnv('SITE_URL', 'https://example.org/');
  vi.stubEnv('DEFAULT_SCOPE', JSON.stringify(SMALL));
  data = new S3Store(process.env.DATA_BUCKET);
  logs = [];
  for (const level of ['info', 'warn']) {
    vi.spyOn(console, level).mockImplementation((entry) => logs.push({ level, ...entry }));
  }
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const plan = planHandler(EMPTY_CATALOG);
const withTime = (milliseconds) => ({ getRemainingTimeInMillis: () => milliseconds });
const jobsAt = async (key) => JSON.parse((await data.get(key)).text);

test('the four handlers make a site, passing on only jobs, keys and counts', async () => {
  const planned = await plan({ id: 'weekly', scope: { seeds: 3 } });
  expect(planned).toEqual({ id: 'weekly', jobsKey: 'rebuilds/weekly/jobs.json', jobs: 3 });
  for (const job of await jobsAt(planned.jobsKey)) {
    expect(await search(job, withTime(900_000))).toEqual({ cutShort: false });
  }
  expect(await aggregate(planned)).toEqual({
    id: 'weekly',
    planned: 3,
    run: 3,
    failed: 0,
    cutShort: 0,
    improved: 4,
    gbSeconds: expect.any(Number),
    tooManyFailures: false,
  });
  expect(await publishHandler(tinySite())()).toEqual({ uploaded: 6, unchanged: 0, removed: 0 });

  expect(invalidations.at(-1)).toMatch(/distribution\/E123\/invalidation .*<Path>\/\*<\/Path>/);
  expect([...new Set(logs.map(({ event }) => event))]).toEqual([
    'planned',
    'searched',
    'improved',
    'aggregated',
    'published',
  ]);
  const headersOf = async (path) =>
    Object.fromEntries((await fetch(`${s3.endpoint}/${process.env.SITE_BUCKET}/${path}`)).headers);
  expect(await headersOf('index.html')).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cache-control': expect.stringContaining('max-age=0'),
  });
  expect(await headersOf('assets/a.css')).toMatchObject({
    'content-type': 'text/css; charset=utf-8',
    'cache-control': expect.stringContaining('immutable'),
  });
});

test('a job near its time limit stores its best so far, which is counted and used', async () => {
  const planned = await plan({ id: 'deep', scope: { seeds: 1, effort: 1e5 } });
  const [job] = await jobsAt(planned.jobsKey);
  expect(await search(job, withTime(30_200))).toEqual({ cutShort: true });
  expect(await aggregate(planned)).toMatchObject({ run: 1, cutShort: 1 });
  expect((await championOf(data)).found.rebuild).toBe('deep');
});

test("any execution's name gives an id, by which a later execution resumes it", async () => {
  const first = await plan({ id: 'größer (2)', scope: { seeds: 3 } });
  await search((await jobsAt(first.jobsKey))[0], withTime(900_000));
  expect(await aggregate(first)).toMatchObject({ failed: 2, tooManyFailures: true });
  expect(logs.filter(({ event, level }) => event === 'left out' && level === 'warn')).toHaveLength(
    2,
  );
  expect(await plan({ id: 'later', scope: { id: first.id } })).toEqual({ ...first, jobs: 2 });
});

test("the console's sample input is the deployed scope", async () => {
  const scope = { Comment: 'Insert your JSON here' };
  expect(await plan({ id: 'clicked', scope })).toMatchObject({ jobs: SMALL.seeds });
});

test.each([
  ['a scope that is no object', () => plan({ id: 'r', scope: 'all' })],
  ['an unknown setting', () => plan({ id: 'r', scope: { factor: 3 } })],
  [
    'too much to aggregate',
    () => plan({ id: 'r', scope: { factors: 6, runs: '28-60', seeds: 999, maxCost: 1e6 } }),
  ],
  ['a switch that is not true or false', () => plan({ id: 'r', scope: { allowLoss: 'yes' } })],
  ['an event that is no job', () => search({ factors: 3 }, withTime(900_000))],
])('%s fails under the name that is not retried', async (_, invoke) => {
  await expect(invoke()).rejects.toMatchObject({ name: 'Refusal' });
});

test('a deployment publishes at once, and a redeployment rolls nothing back', async () => {
  const origin = tempStore();
  await rebuildSmall(origin, 'shipped', { runs: 5 });
  const deploy = deployHandler(tinySite(), (await readCatalog(origin)).catalog);
  expect(await deploy()).toMatchObject({ uploaded: 6 });
  await rebuildSmall(data, 'weekly', { runs: '4-5' });
  const improved = await readCatalog(data);
  await deploy();
  expect(await readCatalog(data)).toEqual(improved);
  expect((await new S3Store(process.env.SITE_BUCKET).get('index.html')).text).toMatch(/ 8$/);
});

test('a plan in a bucket that has lost its catalog starts from the shipped one', async () => {
  await planWithShipped({ id: 'r' });
  expect((await readCatalog(data)).catalog.designs).toEqual(shipped.designs);
});

test('a mistyped or expired id is refused, with the ids that can be resumed', async () => {
  const resume = (id) => plan({ id: 'later', scope: { id, maxCost: 9 } });
  await expect(resume('weekly')).rejects.toThrow('No other can be.');
  await plan({ id: 'weekly' });
  await data.put('rebuilds/expired/report.json', '{}');
  await data.put('rebuilds/damaged/plan.json', '{');
  for (const id of ['weakly', 'expired']) {
    await expect(resume(id)).rejects.toMatchObject({
      name: 'Refusal',
      message: expect.stringMatching(/These can be: weekly \([\d-]{10}\)\. /),
    });
  }
  expect(await data.get('rebuilds/weakly/plan.json')).toBeNull();
  expect(await resume('weekly')).toMatchObject({ id: 'weekly', jobs: SMALL.seeds });
});

test('a file whose headers differ goes up again, though its body does not', async () => {
  await rebuildSmall(data, 'first');
  const site = new S3Store(process.env.SITE_BUCKET);
  const publish = publishHandler(tinySite());
  await publish();
  const right = await site.headers('4/D.html');
  const changes = { '4/D.html': { cacheControl: 'no-store' }, '4/A.html': { contentType: 'a/b' } };
  for (const [path, change] of Object.entries(changes)) {
    await site.put(path, (await site.get(path)).text, { ...right, ...change });
  }
  expect(await publish()).toEqual({ uploaded: 2, unchanged: 4, removed: 0 });
  for (const path of Object.keys(changes)) expect(await site.headers(path)).toEqual(right);
  expect(await site.headers('absent.html')).toBeNull();
});

test('with less memory a job winds up sooner, is billed for less, and may be too long', async () => {
  vi.stubEnv('AWS_LAMBDA_FUNCTION_MEMORY_SIZE', '512');
  await expect(plan({ id: 'long', scope: { effort: 1e5 } })).rejects.toThrow('With 512 MB, a job');

  const planned = await plan({ id: 'r', scope: { seeds: 1, effort: 100 } });
  const [job] = await jobsAt(planned.jobsKey);
  // 30 s on a full vCPU are 104 s on 512 / 1769 of one.
  expect(await search(job, withTime(100_000))).toEqual({ cutShort: true });
  await storeResult(data, job, [-1, 0, 0, 1]);
  // That result claims 2 s, here of half a GB.
  expect(await aggregate(planned)).toMatchObject({ gbSeconds: 1 });
});
