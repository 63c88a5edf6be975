import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  calculatorFragment,
  designText,
  parseFragment,
} from '../../../core/library/links/calculator-link.ts';
import { linkedDesign } from '../../../core/library/links/linked-design.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { readDesign } from '../../../core/sheets/reading.ts';
import { axial, centres, coded, grid, THREE, TWO } from '../report/designs.ts';

test('a link keeps its format', () => {
  const designs = [
    {
      text: designText(
        ['Temp', 'pH value'],
        [
          [150, 4],
          [200, 8.5],
        ],
      ),
      ranges: [{ name: 'Temp', low: 140, high: 210 }],
    },
  ];
  expect(calculatorFragment({ designs, model: 'linear' })).toBe(
    '#design=Temp,%22pH+value%22%0A150,4%0A200,8.5&range=Temp%3D140%3A210&model=linear',
  );
});

test('any text survives a link and a browser’s address bar', async () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const design = fc.record({
    text,
    name: text,
    columns: fc.array(text, { minLength: 1 }),
    ranges: fc.constant([{ name: 'a=b:c', low: -1e-7, high: 1.234 }]),
    factorialAsCube: fc.boolean(),
    asRun: fc.boolean(),
    categorical: fc.array(text),
    components: fc.constant([{ name: '2', low: 0, high: 1 / 3 }]),
    total: fc.double({ min: 1e-3, max: 1e6, noNaN: true }),
    hardToChange: fc.array(text),
    groupColumn: fc.oneof(text, fc.constant('')),
  });
  const link = fc.record({
    designs: fc.array(design, { minLength: 1, maxLength: 3 }),
    model: text,
    region: fc.constant('ball'),
    constraints: fc.array(text),
    varianceRatio: fc.constantFrom(0, 0.1, undefined),
    criterion: fc.constantFrom('D', undefined),
  });
  await fc.assert(
    fc.property(link, (link) => {
      expect(parseFragment(new URL(calculatorFragment(link), 'http://localhost/').hash)).toEqual(
        link,
      );
    }),
    { seed: 3 },
  );
});

test('an anchor is no link, and a damaged link is refused', () => {
  expect(parseFragment('#content')).toBeNull();
  expect(() => parseFragment('#design=1&region=ba')).toThrow('The link is damaged');
  expect(() => parseFragment('#design=1&range=Temp%3D15')).toThrow('is not a range');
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
  ['on the ball', COMPOSITE, { fitBall: true }],
])('a shared design reads back the same, without its responses: %s', async (_, text, choices) => {
  const reading = readDesign(await readTables(text), choices);
  const [linked] = parseFragment(
    calculatorFragment({ designs: [await linkedDesign(reading, choices)] }),
  ).designs;
  const again = readDesign(await readTables(linked.text), { ...linked, fitBall: choices.fitBall });
  expect(again.factors).toEqual(reading.factors);
  expect(again.points.flat()).toEqual(reading.points.flat().map((x) => expect.closeTo(x, 11)));
  expect(linked.text).not.toMatch(/Yield|71\.37/);
});

test('a link of the first release is not read as run, and leaves every role to the reader', () => {
  const [design] = parseFragment('#design=Dose%0A10%0A20%0A30&column=1').designs;
  expect(design).toMatchObject({ asRun: false, categorical: undefined, groupColumn: undefined });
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
    isSaved: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(design, async ({ levels, categories, isMixture, grouping, isSaved }) => {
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
      const saved = readDesign(
        await readTables(JSON.stringify({ columns, settings, groups, problem })),
        { asRun: true },
      );
      const reading = { ...saved, saved: isSaved ? saved.saved : null };
      const fragment = calculatorFragment({ designs: [await linkedDesign(reading, {})] });
      const [linked] = parseFragment(fragment).designs;
      const again = readDesign(await readTables(linked.text), linked);
      expect(again.factors).toEqual(columns);
      expect([again.settings, again.groups?.of]).toEqual([settings, groups]);
      expect(again.saved?.model).toBe(isSaved ? 'linear' : undefined);
    }),
    { seed: 11, numRuns: 60 },
  );
});

test('a very large design has no link', async () => {
  expect(await linkedDesign(coded(centres(3, 10_000)), {})).toBeNull();
});
