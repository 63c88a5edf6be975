import { expect, test } from 'vitest';
import cdkJson from '../../cdk.json' with { type: 'json' };
import { EMPTY_CATALOG } from '../../core/catalog/catalog.ts';
import { SHIPPED_CEILINGS } from '../../core/catalog/ceilings.ts';
import { Refusal } from '../../core/refusal.ts';
import { allocate } from '../../functions/allocate.ts';
import { shippedCatalog } from '../../functions/lambda/shipped.ts';
import { readSettings } from '../../infra/settings.ts';
import { SMALLEST } from '../../scripts/smoke/stack.ts';

const CERTIFICATE = 'arn:aws:acm:us-east-1:123456789012:certificate/0a1b-2c3d';

const read = (context) => readSettings({ ...cdkJson.context, ...context }, EMPTY_CATALOG);

test('the defaults are weekly, and within the cost limit even with every cell in doubt', () => {
  expect(read({})).toMatchObject({ schedule: { longestGapHours: 7 * 24 }, scope: {} });
});

test('text from -c means the same as values in cdk.json', () => {
  const typed = read({ concurrency: 100, factors: 3, seeds: 4, effort: 0.5, paperCells: true });
  expect(
    read({ concurrency: '100', factors: '3', seeds: '4', effort: '0.5', paperCells: 'true' }),
  ).toEqual(typed);
  expect(typed).toMatchObject({ concurrency: 100, scope: { seeds: 4, effort: 0.5 } });
});

test("the CDK's own context is let through", () => {
  const own = { 'aws:cdk:enable-path-metadata': true, 'acknowledged-issue-numbers': [1] };
  expect(read(own)).toEqual(read({}));
});

test('the default rebuild fits 512 MB, where fewer results and shorter jobs do', () => {
  expect(read({ memory: '512' }).memory).toBe(512);
  for (const [scope, reason] of [
    [{ seeds: 30, maxCost: 99 }, 'Split the scope'],
    [{ factors: 6, runs: 60, effort: 100, maxCost: 99 }, 'With 512 MB, a job for 6/60/g'],
  ]) {
    expect(() => read(scope)).not.toThrow();
    expect(() => read({ ...scope, memory: 512 })).toThrow(reason);
  }
});

test('a raised limit admits a dear scope', () => {
  expect(read({ effort: '100', maxCost: '1000' }).scope).toEqual({ effort: 100, maxCost: 1000 });
});

test.each([
  [{ 'alarm-email': 'a@example.org' }, /no setting "alarm-email".*alarmEmail/],
  [{ concurrency: '0' }, 'concurrency must be a whole number from 1 to 10000, not "0".'],
  [{ concurrency: 'many' }, 'concurrency must be'],
  [{ concurrency: 2.5 }, 'concurrency must be'],
  [{ memory: '256' }, 'memory must be a whole number of MB from 512 to 10240, not "256".'],
  [{ memory: '1GB' }, 'memory must be'],
  [{ contact: 'ftp://example.org' }, 'contact must be an email address or a web address'],
  [{ schedule: 7 }, 'schedule must be'],
  [{ schedule: 'weekly' }, 'schedule must be written like'],
  [{ alarmEmail: 'nobody' }, 'alarmEmail must be an email address'],
  [{ domain: 'https://example.org', certificate: CERTIFICATE }, 'a bare domain name'],
  [{ domain: 'example.org' }, 'Give both or neither'],
  [{ certificate: CERTIFICATE }, 'Give both or neither'],
  [{ domain: 'example.org', certificate: CERTIFICATE.replace('us-east', 'eu-west') }, 'us-east-1'],
  [{ seeds: '-1' }, 'seeds must be'],
  [{ factors: '9' }, 'no cell'],
  [{ effort: '100' }, 'over the limit'],
  [{ seeds: '1000', maxCost: '10000' }, 'Split the scope'],
])('%j is refused', (context, reason) => {
  expect(() => read(context)).toThrow(Refusal);
  expect(() => read(context)).toThrow(reason);
});

test("the smoke test's cell is not proved optimal, which would leave it no job", () => {
  const cells = allocate(shippedCatalog(), SMALLEST, SHIPPED_CEILINGS);
  expect(cells.filter(({ jobs }) => jobs > 0)).toMatchObject([{ jobs: 1, hasStarts: true }]);
});
