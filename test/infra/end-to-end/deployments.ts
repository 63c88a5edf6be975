import { describe, expect, test } from 'vitest';
import { findChampion } from '../../../core/catalog/catalog.ts';
import { cellKey } from '../../../core/catalog/cells.ts';
import { beats } from '../../../core/catalog/margins.ts';
import { CATALOG_KEY, rebuildKeys } from '../../../functions/keys.ts';
import { FolderStore } from '../../../functions/store/folder.ts';
import release from '../../fixtures/release-stack.json' with { type: 'json' };
import { keysOf, rebuildSmall } from '../../functions/support.ts';

const ONE_JOB = { criterion: 'D', seeds: 1 };

export function describeDeployments(cloud) {
  describe('a deployment', () => {
    test('stops at a damaged catalog and leaves it, yet lets the stack be deleted', async () => {
      const damaged = JSON.stringify(cloud.shipped).slice(0, 500);
      await cloud.write(CATALOG_KEY, damaged);
      await expect(cloud.deploy('Update')).rejects.toMatchObject({ name: 'Refusal' });
      expect((await cloud.rebuild('damaged', {})).error).toBe('Refusal');
      await cloud.deploy('Delete');
      expect(await cloud.read(CATALOG_KEY)).toBe(damaged);
    });

    test('publishes the better of the stored and the shipped design in each cell', async () => {
      await rebuildSmall(cloud.data, 'earlier', { factors: 2, runs: '8-9', ...ONE_JOB });
      const before = await cloud.readCatalog();
      for (const path of ['.exact-designs', 'assets/old.js', 'old/index.html', 'index.html']) {
        await cloud.leaveInSite(path);
      }

      await cloud.deploy('Update');

      const after = { designs: await cloud.publishedDesigns() };
      const offered = [...before.designs, ...cloud.shipped.designs];
      expect(new Set(after.designs.map(cellKey))).toEqual(new Set(offered.map(cellKey)));
      const lost = offered.filter(({ criterion, values, ...size }) => {
        const kept = findChampion(after, { ...size, criterion });
        return beats(values[criterion], kept.values[criterion], criterion);
      });
      expect(lost).toEqual([]);
      expect((await cloud.visit(`/catalog/${cellKey(offered.at(-1))}/`)).status).toBe(200);
      expect(await (await cloud.visit('/')).text()).toMatch(/<main.*mailto:designs@example.org/s);
      expect((await cloud.visit('/assets/old.js')).status).toBe(200);
      expect((await cloud.visit('/old/')).status).toBe(404);
      expect((await cloud.readCatalog()).designs).toEqual(after.designs);
      expect(cloud.actionsOf('Deploy')).toEqual(
        expect.arrayContaining([
          's3:ListBucket',
          's3:PutObject',
          's3:DeleteObject',
          'cloudfront:CreateInvalidation',
        ]),
      );
    });

    test("lets a rebuild that the release began finish, on the release's state machine", async () => {
      const stored = new FolderStore('test/fixtures/format-1');
      const keys = rebuildKeys('second');
      for (const key of [
        CATALOG_KEY,
        keys.plan,
        keys.jobs,
        ...(await keysOf(stored, keys.starts)),
      ]) {
        await cloud.write(key, (await stored.get(key)).text);
      }
      let upgrade;
      const intercept = {
        // What the release's plan answered.
        Plan: () => ({ id: 'second', jobsKey: keys.jobs, jobs: 4 }),
        Search: async (_, { invoke }) => {
          const result = await invoke();
          await (upgrade ??= cloud.deploy('Update'));
          return result;
        },
      };
      expect(await cloud.rebuild('second', {}, intercept, release.definition)).toMatchObject({
        status: 'SUCCEEDED',
        output: { run: 4, failed: 0 },
      });
      expect(await cloud.publishedDesigns()).toHaveLength(12 + cloud.shipped.designs.length);
    });
  });

  test('a lost catalog fails the next rebuild and leaves the site, unless the loss is meant', async () => {
    await cloud.rebuild('gain', { runs: 6, ...ONE_JOB });
    const shown = await cloud.publishedDesigns();
    await cloud.data.remove([CATALOG_KEY]);

    expect(await cloud.rebuild('after', { runs: 9, ...ONE_JOB })).toMatchObject({
      status: 'FAILED',
      error: 'Refusal',
      cause: expect.stringMatching(/lower 4 champions .* Restore the previous version/),
    });
    await expect(cloud.deploy('Update')).rejects.toThrow('lower 4 champions');
    expect(await cloud.publishedDesigns()).toEqual(shown);

    expect((await cloud.rebuild('meant', { id: 'after', allowLoss: true })).status).toBe(
      'SUCCEEDED',
    );
    expect((await cloud.publishedDesigns()).map(cellKey)).toEqual(
      cloud.shipped.designs.map(cellKey),
    );
  });
}
