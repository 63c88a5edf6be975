import { expect, test } from 'vitest';
import { linkTo, studyInLink } from '../../core/library/link.ts';
import { planRound, requestOf, suggestRuns } from '../../core/library/plan.ts';
import { prepare } from '../../core/library/request/prepare.ts';
import { newStudy } from '../../core/study/study.ts';
import { withRuns } from '../../core/study/table.ts';
import { BLANK_FORM, BLANK_ROW, formOf } from '../../site/app/search/form.ts';
import { readForm } from '../../site/app/search/read-form.ts';
import { exampleLinks } from '../../site/lib/search-examples.ts';

const EXAMPLES = exampleLinks().map(({ label, href }) => [label, studyInLink(href)]);
const factors = ['a', 'b'].map((name) => ({ name, low: 0.1, high: 0.7 }));
const PLAIN = newStudy({ factors, criterion: 'A' });
const keep = [
  [0.1, 0.1],
  [0.7, 0.1],
  [0.9, 0.7],
];
const start = [0.1, 0.4, 0.7].flatMap((a) => [0.1, 0.3, 0.5, 0.7].map((b) => [a, b]));

test.each([
  ...EXAMPLES,
  ['repeats on the ball', { ...PLAIN, region: 'ball', draft: { centreRuns: 2, replicates: 3 } }],
  [
    'random blocks of given sizes',
    { ...PLAIN, varianceRatio: 0.5, draft: { blocks: [6, 4], seed: 7 } },
  ],
  ['listed terms', { ...PLAIN, model: 'a + b + a^3', constraints: ['a + b <= 1.2'] }],
  ['a definitive screening', { ...PLAIN, draft: { definitiveScreening: true } }],
  ['a second block', { ...withRuns(PLAIN, keep), draft: { inBlocks: true } }],
  ['a third block', withRuns(PLAIN, keep, [0, 0, 1])],
  ['blocks to improve', { ...PLAIN, draft: { start, groups: start.map((_, run) => run % 2) } }],
])('%s goes through the form, and its design through a link, unchanged', async (_, open) => {
  const { suggested: runs } = suggestRuns(requestOf(open));
  const study = { ...open, draft: { ...open.draft, runs, effort: 0.2 } };
  const typed = (await readForm(formOf(study))).study;
  expect(prepare(requestOf(typed)).task).toEqual(prepare(requestOf(study)).task);

  const { found, study: planned } = await planRound({
    ...typed,
    draft: { ...typed.draft, effort: 0.02 },
  });
  const back = (await planRound(studyInLink(linkTo([planned]).fragment))).found;
  for (const key of ['settings', 'groups', 'kept', 'notes']) expect(back[key]).toEqual(found[key]);
  expect(back.values.I).toBeCloseTo(found.values.I, 9);
});

test('only a form that is all blank means coded factors', async () => {
  const namesIn = async (rows) =>
    (await readForm({ ...BLANK_FORM, rows })).study.factors.map(({ name }) => name);
  expect(await namesIn(BLANK_FORM.rows)).toEqual(['x1', 'x2', 'x3']);
  const unnamed = { ...BLANK_ROW, low: '1', high: '2' };
  expect(await namesIn([{ ...BLANK_ROW, name: 'Temp' }, BLANK_ROW, unnamed])).toEqual([
    'Temp',
    'x3',
  ]);
});

test('the goals of a study with no runs go through the form', async () => {
  const responses = [{ name: 'Impurity', goal: 'minimise', scale: 'log' }];
  expect((await readForm(formOf({ ...PLAIN, responses }))).study.responses).toEqual(responses);
});
