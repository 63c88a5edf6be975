import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { linkTo, sourcesInLink } from '../../../core/library/link.ts';
import { openStudy, readRuns, studyOf, tablesIn } from '../../../core/library/open.ts';
import { newStudy } from '../../../core/study/study.ts';
import { designText } from '../../support/design-text.ts';
import { axial, centres, grid, THREE, TWO } from '../report/designs.ts';

const opened = async (input, edits) => openStudy(readRuns(await tablesIn(input), edits));
const sent = (study, options) =>
  sourcesInLink(new URL(linkTo([study], options).fragment, 'http://localhost/').hash)[0].input;

test('any text survives a link and a browser’s address bar', async () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const known = fc.record({ name: text, model: text, table: fc.array(fc.array(text)) });
  await fc.assert(
    fc.property(known, (own) => {
      expect(sent(newStudy(own), { withResults: true })).toEqual(newStudy(own));
    }),
    { seed: 3 },
  );
});

const COMPOSITE = designText(['A', 'B'], [...grid(TWO, 2), ...axial(2, 1.414), ...centres(2, 3)]);
const WITH_RESPONSE = designText(
  ['Run', 'Temp [°C]', '=1+1', 'Yield'],
  grid(THREE, 2).map(([a, b], run) => [run + 1, 175 + 25 * a, 0.2 + 0.1 * b, 71.37 + run * run]),
);

test.each([
  ['as read', WITH_RESPONSE, {}],
  ['with a range', WITH_RESPONSE, { ranges: [{ name: 'Temp', low: 100, high: 200 }] }],
  ['with a column that the reader would set aside', WITH_RESPONSE, { columns: ['Run', 'Temp'] }],
  ['with the factorial levels as the cube', COMPOSITE, { factorialAsCube: true }],
  ['on the ball', COMPOSITE, { region: 'ball' }],
])('a shared design reads back the same, without its responses: %s', async (_, text, choices) => {
  const own = await opened(text, choices);
  const linked = sent(studyOf(own));
  const again = (await opened(linked, { asRun: true })).experiment;
  expect(again.factors).toEqual(own.experiment.factors);
  expect(again.points.flat()).toEqual(
    own.experiment.points.flat().map((x) => expect.closeTo(x, 11)),
  );
  expect(JSON.stringify(linked)).not.toMatch(/71\.37/);
});

test('a seeded design of any kind reads back from its link as what it was', async () => {
  const setting = fc
    .double({ min: -1e4, max: 1e4, noNaN: true })
    .map((x) => Number(x.toFixed(3)) + 0);
  const label = fc.constantFrom('a,b', 'say "no"', '=A1', 'é', '-', 'two words');
  const design = fc.record({
    levels: fc.uniqueArray(fc.oneof(setting, fc.constant(139.645), fc.constant(1 / 3)), {
      minLength: 2,
      maxLength: 4,
    }),
    categories: fc.uniqueArray(label, { minLength: 2, maxLength: 3 }),
    isMixture: fc.boolean(),
    grouping: fc.constantFrom('none', 'blocks', 'whole plots'),
  });
  await fc.assert(
    fc.asyncProperty(design, async ({ levels, categories, isMixture, grouping }) => {
      const range = { low: Math.min(...levels), high: Math.max(...levels) };
      const columns = [
        {
          name: 'Heat',
          unit: '°C',
          ...range,
          ...(grouping === 'whole plots' && { hardToChange: true }),
        },
        { name: 'Kind', low: 0, high: categories.length - 1, categories },
        ...(isMixture ? ['Wax', 'Oil'] : []).map((name) => ({
          name,
          low: 10,
          high: 240,
          component: true,
        })),
      ];
      const settings = levels.flatMap((level) =>
        categories.map((_, c) => [level, c, ...(isMixture ? [20 + 100 * c, 230 - 100 * c] : [])]),
      );
      const groups =
        grouping === 'none' ? undefined : settings.map(([level]) => levels.indexOf(level));
      const problem = { model: 'linear', total: isMixture ? 250 : undefined };
      const saved = await opened(JSON.stringify({ columns, settings, groups, problem }), {
        asRun: true,
      });
      const again = (await opened(sent(studyOf(saved)), { asRun: true })).reading;
      expect(again.factors).toEqual(columns);
      expect([again.settings, again.groups?.of]).toEqual([settings, groups]);
      expect(again.saved?.model).toBe('linear');
    }),
    { seed: 11, numRuns: 60 },
  );
});

test('a very large design has no link', () => {
  expect(linkTo([newStudy({ table: centres(3, 40_000) })], { withResults: true }).fragment).toBe(
    '',
  );
});
