// The parts in end-to-end/ share this one file's stack, which is slow to synthesise.
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { describeDeployments } from './end-to-end/deployments.ts';
import { describeManualRebuilds } from './end-to-end/manual.ts';
import { describeScheduledRebuild } from './end-to-end/scheduled.ts';
import { describeSmoke } from './end-to-end/smoke.ts';
import { SETTINGS, SHIPPED_SIZES } from './end-to-end/support.ts';
import { LocalCloud } from './support/cloud.ts';

const HOUR = 3_600_000;

const cloud = new LocalCloud();
beforeAll(() => cloud.start(SETTINGS, SHIPPED_SIZES));
afterEach(() => expect(cloud.gateway.calls.filter(({ allowed }) => !allowed)).toEqual([]));
afterAll(() => cloud.close());

describeScheduledRebuild(cloud);

describe('from empty buckets', () => {
  beforeEach(() => cloud.reset());
  describeManualRebuilds(cloud);
  describeDeployments(cloud);
  describeSmoke(cloud);

  describe('the watchdog', () => {
    /** The figure that the template's metric filter takes from the watchdog's log. */
    async function metricValue() {
      const watchdog = cloud.lambda('Check');
      await watchdog.invoke({});
      const filter = cloud.template.one('AWS::Logs::MetricFilter').properties;
      const path = filter.MetricTransformations[0].MetricValue.split('.').slice(1);
      return path.reduce((value, field) => value[field], { message: watchdog.logs.at(-1) });
    }

    test('counts from the last success, whatever has failed since', async () => {
      const hoursAgo = (hours) => (Date.now() - hours * HOUR) / 1000;
      cloud.executions = [
        { status: 'FAILED', stopDate: hoursAgo(32.5) },
        { status: 'SUCCEEDED', stopDate: hoursAgo(200.5) },
        { status: 'SUCCEEDED', stopDate: hoursAgo(368.5) },
      ];
      expect(await metricValue()).toBe(200);
    });

    test('counts from the first deployment until a rebuild has succeeded', async () => {
      cloud.executions = [];
      cloud.createdAt = Date.now() - 5.5 * HOUR;
      expect(await metricValue()).toBe(5);
      expect(cloud.actionsOf('Check')).toEqual([
        'states:ListExecutions',
        'states:DescribeStateMachine',
      ]);
    });
  });
});
