import { expect, test } from 'vitest';
import { judgeOf } from '../../../bench/corpus/measure.ts';
import { seededTable } from '../../../bench/corpus/tables.ts';
import { RULES } from '../../../core/sheets/columns/weigh.ts';
import decided from '../../fixtures/sheets/decided-by-rule.json' with { type: 'json' };

// For each rule, the shortest of the first 3,000 seeded tables that it decides.
test.each(RULES)('the rule "$name" decides a table rightly', async (rule) => {
  const judge = await judgeOf(decided[rule.name]);
  expect(judge()).toBe('right');
  expect(judge(RULES.filter((other) => other !== rule))).not.toBe('right');
});

test('no rule has been dropped that decides a table', () => {
  expect(RULES.map(({ name }) => name)).toEqual(Object.keys(decided));
});

test('nearly all seeded tables are read rightly, and few wrongly without a warning', async () => {
  const judges = await Promise.all(
    Array.from({ length: 450 }, (_, seed) => judgeOf(seededTable(seed))),
  );
  const share = (outcome) => judges.filter((judge) => judge() === outcome).length / judges.length;
  expect(share('right')).toBeGreaterThan(0.95);
  expect(share('wrong')).toBeLessThan(0.02);
});
