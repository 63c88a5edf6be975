import { expect, test } from 'vitest';
import { search } from '../../../../core/index.ts';
import { prepare } from '../../../../core/library/request/prepare.ts';
import { groupSizes } from '../../../../core/problem/groups.ts';
import { categorical, components, HARD, numeric } from './support.ts';

const request = (hard, easy, runs, model) => ({
  factors: [...numeric(hard, HARD, 'w'), ...numeric(easy)],
  ...{ runs, model, criterion: 'D', effort: 0.05 },
});

test.each([
  [1, 2, 8, 'interactions', [2, 2, 2, 2]],
  [1, 1, 18, 'quadratic', [3, 3, 3, 3, 3, 3]],
  [2, 2, 36, 'quadratic', [4, 4, 4, 4, 4, 4, 4, 4, 4]],
])('%i hard and %i easy factors in %i runs get equal whole plots', (h, e, runs, model, sizes) => {
  expect(groupSizes(prepare(request(h, e, runs, model)).task.problem.groups)).toEqual(sizes);
});

test('the error between whole plots is counted on the design found', async () => {
  // Both easy factors change within each plot of two, so their product is told between the plots,
  // with the mean and the hard factor: 4 - 3 are left, of the 8 - 7 in all.
  const { notes } = await search(request(1, 2, 8, 'interactions'));
  expect(notes.join(' ')).toContain(
    '1 degree of freedom for the error between whole plots, and 0 within.',
  );
});

test.each([
  ['each held category', [categorical('a', 5, HARD), categorical('b', 6)], 35, 0],
  ['replicates', [categorical('a', 3, HARD), categorical('b', 2)], 12, 4],
  ['a replicate', [categorical('a', 5, HARD), ...numeric(1)], 11, 1],
])('the whole plots that are proposed leave room for %s', async (_, factors, runs, replicates) => {
  const options = {
    factors,
    runs,
    replicates,
    model: 'interactions',
    criterion: 'D',
    effort: 0.05,
  };
  expect((await search(options)).values.D).toBeGreaterThan(0);
});

// Two held components and the sum of the rest are a mixture of three, with 6, 7 and 10 terms.
test.each([
  ['quadratic', 6],
  ['special cubic', 7],
  ['cubic', 10],
])('two held components of four need whole plots for a %s in three', (model, least) => {
  const factors = components(4).map((factor, i) => ({ ...factor, hardToChange: i < 2 }));
  expect(() =>
    prepare({ factors, model, runs: 30, criterion: 'D', wholePlots: least - 1 }),
  ).toThrow(`Ask for at least ${least},`);
});
