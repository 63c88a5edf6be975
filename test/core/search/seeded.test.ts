import { expect, test } from 'vitest';
import { search } from '../../../core/index.ts';
import pinned from '../../fixtures/seeded-searches.json' with { type: 'json' };

// The points are the search's own. Renew them only with a change that is meant to alter it.
test.each(pinned)('$options.factors/$options.runs/$options.criterion repeats', async (pin) => {
  expect((await search(pin.options)).points).toEqual(pin.points);
});
