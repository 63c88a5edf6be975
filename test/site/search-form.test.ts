import { expect, test } from 'vitest';
import { findingFragment, parseFinding } from '../../core/library/links/found-link.ts';
import { parseSearchFragment, searchFragment } from '../../core/library/links/search-link.ts';
import { prepare } from '../../core/library/request/prepare.ts';
import { restore } from '../../core/library/request/restore.ts';
import { search } from '../../core/library/search.ts';
import { suggestRuns } from '../../core/library/sizes/suggest.ts';
import { exampleLinks } from '../../site/lib/search-examples.ts';
import { requestFrom, valuesOfRequest } from '../../site/scripts/search/form-values.ts';

const EXAMPLES = exampleLinks().map(({ label, href }) => [label, parseSearchFragment(href)]);
const factors = ['a', 'b'].map((name) => ({ name, low: 0.1, high: 0.7 }));
const PLAIN = { factors, criterion: 'A' };
const keep = [
  [0.1, 0.1],
  [0.7, 0.1],
  [0.9, 0.7],
];

test.each([
  ...EXAMPLES,
  ['repeats on the ball', { ...PLAIN, region: 'ball', centreRuns: 2, replicates: 3 }],
  ['random blocks of given sizes', { ...PLAIN, blocks: [6, 4], varianceRatio: 0.5, seed: 7 }],
  ['listed terms', { ...PLAIN, model: 'a + b + a^3', constraints: ['a + b <= 1.2'] }],
  ['a definitive screening', { ...PLAIN, definitiveScreening: true }],
  ['a second block', { ...PLAIN, keep, groups: [0, 0, 0] }],
])('%s goes through the form, and its design through a link, unchanged', async (_, open) => {
  const request = { ...open, runs: suggestRuns(open).suggested, effort: 0.02 };
  const given = request.keep && { settings: request.keep };
  const typed = requestFrom(valuesOfRequest(request), request.factors, given);
  expect(prepare(typed).task).toEqual(prepare(request).task);

  const found = await search(request);
  const link = searchFragment(request) + findingFragment(found);
  const linked = parseFinding(link);
  const back = restore(prepare({ ...parseSearchFragment(link), groups: linked.groups }), linked);
  for (const key of ['settings', 'groups', 'kept', 'notes']) expect(back[key]).toEqual(found[key]);
  expect(back.values.I).toBeCloseTo(found.values.I, 9);
});
