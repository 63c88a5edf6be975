import { describe, expect, test } from 'vitest';
import { CEILINGS } from '../../../core/catalog/annex.ts';
import { findChampion } from '../../../core/catalog/catalog.ts';
import shipped from '../../../data/catalog.json' with { type: 'json' };
import { ANNEX_KEYS, CATALOG_KEY, rebuildKeys } from '../../../functions/keys.ts';
import { aggregate } from '../../../functions/steps/aggregate.ts';
import { submit } from '../../../functions/steps/submit.ts';
import { addToList } from '../../../functions/stored-annex.ts';
import { interceptWrites, planSmall, storeResult, tempStore } from '../../functions/support.ts';
import { fail } from '../support/cloud.ts';
import { LocalLambda } from '../support/lambda.ts';
import { JOBS, rebuildLocally } from './support.ts';

export function describeManualRebuilds(cloud) {
  describe('a manual rebuild', () => {
    test('takes its scope from its input, starts from champions and refreshes the CDN', async () => {
      await cloud.deploy('Create');
      const before = await cloud.read(CATALOG_KEY);
      expect(await cloud.publishedDesigns()).toHaveLength(8);
      await cloud.leaveInSite('old/index.html');
      const { output } = await cloud.rebuild('second', { runs: '8-9', seeds: 1, starts: 'warm' });
      expect(output).toMatchObject({ planned: 8, failed: 0, published: { removed: 1 } });
      expect(output.published.unchanged).toBeGreaterThan(0);
      expect(await cloud.read(CATALOG_KEY)).toBe(await rebuildLocally(cloud, 'second', before));
      expect(cloud.actionsOf('Search')).toContain('s3:GetObject');
      expect(cloud.actionsOf('Publish')).toContain('s3:DeleteObject');
      expect(await cloud.publishedDesigns()).toHaveLength(12);
    });

    test('publishes the credits and ceilings in the bucket, and skips a proved cell', async () => {
      const { values, points } = findChampion(shipped, { factors: 1, runs: 4, criterion: 'D' });
      const poor = tempStore();
      const [job] = await planSmall(poor, 'poor', { runs: 4, seeds: 1 });
      await storeResult(poor, job, [-1, -0.5, 0.5, 1]);
      await aggregate(poor, 'poor');
      await cloud.write(CATALOG_KEY, (await poor.get(CATALOG_KEY)).text);
      // Cut off after its credit, so that plan has to enter the design.
      const failing = interceptWrites(cloud.data, (_, key) => {
        if (key !== ANNEX_KEYS.credits) throw new Error('cut off');
      });
      await expect(
        submit(failing, { points, by: 'A. Reader', shipped: cloud.shipped }),
      ).rejects.toThrow('cut off');
      const cell = { factors: 2, runs: 9, criterion: 'A' };
      const ceiling = findChampion(cloud.shipped, cell).values.A;
      await addToList(cloud.data, CEILINGS, [{ ...cell, ceiling, command: 'prove' }]);

      const { output } = await cloud.rebuild('annex', { runs: 9, criterion: 'A' });
      expect(output).toMatchObject({ planned: 0 });
      const shown = async (path) => (await cloud.visit(path)).text();
      expect(await shown('/catalog/1/4/d/')).toContain('A. Reader');
      expect(await shown('/catalog/2/9/a/')).toMatch(/proved optimal/i);
      expect(JSON.parse(await shown('/credits.json')).credits).toContainEqual(
        expect.objectContaining({ by: 'A. Reader', value: values.D }),
      );
      expect(JSON.parse(await shown('/ceilings.json')).ceilings).toMatchObject([cell]);
    });

    test('succeeds without a job that never does, and names it', async () => {
      let doomed;
      const rebuild = await cloud.rebuild(
        'one-failure',
        {},
        { Search: ({ seed }) => (seed === (doomed ??= seed) ? fail('RangeError') : undefined) },
      );
      expect(rebuild).toMatchObject({ status: 'SUCCEEDED', output: { run: JOBS - 1, failed: 1 } });
      expect(rebuild.callsOf('Search')).toHaveLength(JOBS + 2);
      const { leftOut } = await cloud.readJson(rebuildKeys('one-failure').report);
      expect(JSON.stringify(leftOut)).toContain(String(doomed));
    });

    test('fails if many jobs never succeed, having published the rest, and resumes by id', async () => {
      const rebuild = await cloud.rebuild(
        'many-failures',
        { runs: '10-11', seeds: 1 },
        {
          Search: ({ runs }) => (runs === 11 ? fail('Lambda.TooManyRequestsException') : undefined),
        },
      );
      expect(rebuild).toMatchObject({ status: 'FAILED', error: 'TooManyFailedJobs' });
      expect((await cloud.visit('/catalog/2/10/g/')).status).toBe(200);
      expect((await cloud.visit('/catalog/2/11/g/')).status).toBe(404);

      const resumed = await cloud.rebuild('resumed', { id: 'many-failures' });
      expect(resumed.output).toMatchObject({ id: 'many-failures', planned: 8, failed: 0 });
      expect(resumed.callsOf('Search')).toHaveLength(4);
      expect((await cloud.visit('/catalog/2/11/g/')).status).toBe(200);

      const { output, calls } = await cloud.rebuild('again', { id: 'many-failures' });
      expect(calls.map(({ step }) => step)).toEqual(['Plan', 'Aggregate', 'Publish']);
      expect(output.published.uploaded).toBe(0);
    });

    test('keeps the best so far of a job that nears the time limit', async () => {
      const { output } = await cloud.rebuild(
        'hurried',
        { runs: 12, criterion: 'G', seeds: 1, effort: 100 },
        { Search: (_, { invoke }) => invoke({ remainingMillis: 1000 }) },
      );
      expect(output).toMatchObject({ run: 1, cutShort: 1, failed: 0, improved: 4 });
    });

    test('reports and fails if the Map itself breaks', async () => {
      const intercept = { ItemReader: () => fail('States.ItemReaderFailed') };
      expect((await cloud.rebuild('unread', {}, intercept)).error).toBe('TooManyFailedJobs');
      expect((await cloud.readJson(rebuildKeys('unread').report)).jobs.failed).toBe(JOBS);
    });

    test('does not retry a job whose starting designs are missing', async () => {
      const scope = { runs: 8, criterion: 'D', seeds: 1, starts: 'warm' };
      const refusals = [];
      await cloud.rebuild('no-starts', scope, {
        async Search(_, { invoke }) {
          await cloud.data.remove([`${rebuildKeys('no-starts').starts}2-8.json`]);
          await invoke().catch((error) => {
            refusals.push(error);
            throw error;
          });
        },
      });
      expect(refusals).toMatchObject([
        { name: 'Refusal', message: expect.stringContaining('Resume rebuild no-starts') },
      ]);
    });

    test("is refused aggregate's calls in search's role", async () => {
      const { id } = cloud.template.lambda('Search');
      const misplaced = new LocalLambda(
        { ...cloud.template.lambda('Aggregate'), id },
        { assemblyFolder: cloud.assembly, endpoint: cloud.aws.origin },
      );
      try {
        await expect(misplaced.invoke({ id: 'first' })).rejects.toThrow('AccessDenied');
        expect(cloud.gateway.calls.pop()).toMatchObject({ caller: id, allowed: false });
      } finally {
        await misplaced.close();
      }
    });

    test.each([
      [{ id: 'mistyped' }, 'cannot be resumed'],
      [{ sedes: 4 }, 'no setting "sedes"'],
      [{ factors: 6, runs: '28-60', seeds: 5000, effort: 10 }, 'over the limit'],
    ])('refuses the input %j at the first try', async (input, reason) => {
      const { error, cause, calls } = await cloud.rebuild('refused', input);
      expect([error, calls.length]).toEqual(['Refusal', 1]);
      expect(cause).toContain(reason);
    });
  });
}
