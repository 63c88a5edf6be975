import { beforeAll, describe, expect, test } from 'vitest';
import { findChampion } from '../../../core/catalog/catalog.ts';
import { formatValue } from '../../../core/report/words.ts';
import { CATALOG_KEY, rebuildKeys } from '../../../functions/keys.ts';
import { CONTENT_SECURITY_POLICY } from '../../../functions/security-headers.ts';
import { launchBrowser } from '../../../scripts/ensure-browser.ts';
import { fail } from '../support/cloud.ts';
import { errorReply } from '../support/gateway.ts';
import { JOBS, rebuildLocally } from './support.ts';

/** One rebuild, which the tests only read. */
export function describeScheduledRebuild(cloud) {
  describe('a scheduled rebuild', () => {
    let rebuild;
    beforeAll(async () => {
      await cloud.reset();
      const { Target } = cloud.template.scheduleOf(cloud.template.stateMachine.ref);
      let slowDowns = 0;
      cloud.gateway.fault = ({ action, resource }) =>
        action === 's3:PutObject' && resource.includes('/results/') && slowDowns++ < 3
          ? errorReply(503, 'SlowDown')
          : undefined;
      rebuild = await cloud.rebuild('first', JSON.parse(Target.Input), {
        async Search({ criterion }, { attempt, invoke }) {
          if (criterion === 'D' && attempt <= 2) fail('TypeError');
          if (criterion === 'A' && attempt <= 10) fail('Lambda.TooManyRequestsException');
          const result = await invoke();
          return criterion === 'I' && attempt === 1 ? fail('Lambda.ServiceException') : result;
        },
        async Aggregate(_, { attempt, invoke }) {
          const result = await invoke();
          return attempt === 1 ? fail('Sandbox.Timedout') : result;
        },
      });
    });

    test('succeeds although steps throw, are throttled and run twice, and S3 answers 503', () => {
      expect(rebuild).toMatchObject({
        status: 'SUCCEEDED',
        output: { id: 'first', planned: JOBS, run: JOBS, failed: 0, cutShort: 0, improved: 8 },
      });
      expect(rebuild.callsOf('Search')).toHaveLength((JOBS / 4) * (3 + 11 + 1 + 2));
    });

    test('leaves the catalog that a local rebuild makes of the same plan', async () => {
      expect(await cloud.read(CATALOG_KEY)).toBe(await rebuildLocally(cloud, 'first'));
    });

    test('passes jobs, keys and counts between states, and no design', () => {
      for (const { event, result } of rebuild.calls) {
        expect(event + JSON.stringify(result)).toMatch(/^[^[]{1,400}$/);
      }
    });

    test.each([
      ['Plan', ['s3:GetObject', 's3:ListBucket', 's3:PutObject']],
      ['Search', ['s3:PutObject']],
      ['Aggregate', ['s3:GetObject', 's3:PutObject']],
      [
        'Publish',
        ['s3:GetObject', 's3:ListBucket', 's3:PutObject', 'cloudfront:CreateInvalidation'],
      ],
    ])('has the calls of %s checked against its policy', (name, actions) => {
      expect(cloud.actionsOf(name)).toEqual(expect.arrayContaining(actions));
    });

    test('stores a report and logs in fields', async () => {
      const report = await cloud.readJson(rebuildKeys('first').report);
      expect(report.jobs).toEqual({ planned: JOBS, run: JOBS, failed: 0, cutShort: 0 });
      expect(report.gbSeconds).toBeGreaterThan(0);
      expect(cloud.lambda('Aggregate').logs).toContainEqual(
        expect.objectContaining({ event: 'aggregated', id: 'first', gbSeconds: report.gbSeconds }),
      );
    });

    test('publishes a site that works in a browser under the policy', async () => {
      const browser = await launchBrowser();
      try {
        const page = await browser.newPage();
        const faults = [];
        page.on('pageerror', (error) => faults.push(error.message));
        page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));

        const response = await page.goto(`${cloud.site.origin}/catalog/2`);
        expect(response.headers()['content-security-policy']).toBe(CONTENT_SECURITY_POLICY);
        await page.locator('a[href$="7/d/"]').first().click();
        await page.waitForURL('**/catalog/2/7/d/', { waitUntil: 'networkidle' });
        const cell = { factors: 2, runs: 7, criterion: 'D' };
        const { values } = findChampion(await cloud.readCatalog(), cell);
        expect(await page.locator('main').innerText()).toContain(formatValue('D', values.D));
        expect(await page.evaluate(() => document.styleSheets[0].cssRules.length)).toBeGreaterThan(
          0,
        );
        expect(await page.getByRole('button', { name: 'Make the run sheet' }).count()).toBe(1);
        expect(faults).toEqual([]);
      } finally {
        await browser.close();
      }
    });

    test('publishes data that other sites may read, cache headers and a real 404', async () => {
      const elsewhere = { headers: { origin: 'https://example.org' } };
      for (const path of ['/catalog.json', '/catalog/2/7/d.json', '/catalog/2/7/d.csv']) {
        const { status, headers } = await cloud.visit(path, elsewhere);
        expect([status, headers.get('access-control-allow-origin')]).toEqual([200, '*']);
      }
      const home = await cloud.visit('/', elsewhere);
      expect(home.headers.has('access-control-allow-origin')).toBe(false);
      expect(home.headers.get('cache-control')).toContain('max-age=0');
      const [asset] = /assets\/[^"]+\.css/.exec(await home.text());
      expect((await cloud.visit(`/${asset}`)).headers.get('cache-control')).toContain('immutable');

      const missing = await cloud.visit('/catalog/2/99/d/');
      expect(missing.status).toBe(404);
      expect(await missing.text()).toBe(await (await cloud.visit('/404.html')).text());
    });
  });
}
