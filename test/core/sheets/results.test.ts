// Small tables that were once misread. Each is now read rightly, or asked about.
import { expect, test } from 'vitest';
import { fit } from '../../../core/index.ts';
import cases from '../../fixtures/sheets/results/cases.json' with { type: 'json' };
import { resultsFile } from './support.ts';

const OPTIONS = {
  '--hard-to-change': 'hardToChange',
  '--noise': 'noise',
  '--minimise': 'minimise',
};
const namesOf = (some) => some.map(({ name }) => name);

/** What each field of a case speaks of. */
const FIELDS = {
  runs: ({ runs }) => runs,
  factors: ({ columns }) => namesOf(columns),
  categorical: ({ columns }) => namesOf(columns.filter(({ categories }) => categories)),
  responses: ({ responses }) => responses.length,
  lead: ({ goals }) => goals[0].response,
  sumsTo: ({ best }) => best.rounded.reduce((a, b) => a + b),
};

const aboutReading = cases.filter(
  (own) => Object.keys(FIELDS).some((field) => field in own) && (own.flags?.length ?? 0) <= 2,
);

test.each(aboutReading)('$file: $right', async ({ file, flags, asks = [], ...right }) => {
  const options = flags ? { [OPTIONS[flags[0]]]: [flags[1]] } : {};
  const assumed = await fit(resultsFile(file), options);
  const question = assumed.questions.find(({ column }) => asks.includes(column));
  const others = (question?.answers ?? []).map(({ edits }) => ({ ...options, ...edits }));
  const answers = [
    assumed,
    ...(await Promise.all(others.map((own) => fit(resultsFile(file), own)))),
  ];
  const fields = Object.keys(FIELDS).filter((field) => field in right);
  expect(answers.map((answer) => fields.map((field) => FIELDS[field](answer)))).toContainEqual(
    fields.map((field) => right[field]),
  );
});

test('replicates that each hold every cultivar are blocks', async () => {
  const { summary, nuisance } = await fit(resultsFile('replicates-are-blocks.csv'));
  expect(nuisance).toEqual(['Rep']);
  expect(summary).toContain('Dune');
});

test('rows that share a run are its repeats, so pure noise gets no settings', async () => {
  expect(await fit(resultsFile('repeats-in-rows.csv'))).toMatchObject({ runs: 8, best: null });
});

test.each([
  ['decades.csv', /"Conc" goes by decades/],
  ['names-with-spaces.txt', /header .* "Oven Load", "Heat", "Paint" and "Hardness"/],
  ['mixture-two-slips.csv', /row 5 and row 8/],
])('%s is warned of', async (file, warning) => {
  expect((await fit(resultsFile(file))).warnings.join()).toMatch(warning);
});
