import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFragment } from '../../../core/library/links/calculator-link.ts';
import { parseSearchFragment, searchFragment } from '../../../core/library/links/search-link.ts';
import { prepare } from '../../../core/library/request/prepare.ts';
import { categoricalFactor } from '../../../core/problem/factor.ts';
import { Refusal } from '../../../core/refusal.ts';
import { parseRunSheetFragment } from '../../../site/lib/run-sheet-link.ts';

const SEEDED = { seed: 20_030_101, numRuns: 300 };

const text = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 6 });
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
const numbers = fc.array(number, { minLength: 1, maxLength: 4 });
const optional = (required, rest) =>
  fc.record({ ...required, ...rest }, { requiredKeys: Object.keys(required) });
const marks = { unit: text, hardToChange: fc.constant(true) };
const factor = fc.oneof(
  optional(
    { name: text, low: number, high: number },
    { ...marks, step: number.filter(Boolean), levels: numbers, component: fc.constant(true) },
  ),
  optional({ name: text, categories: fc.array(text, { minLength: 1 }) }, marks).map((own) => ({
    ...own,
    ...categoricalFactor(own.name, own.categories),
  })),
);
const request = fc.array(factor, { minLength: 1, maxLength: 4 }).chain((factors) => {
  const run = fc.array(number, { minLength: factors.length, maxLength: factors.length });
  const runs = fc.array(run, { minLength: 1, maxLength: 3 });
  const sizes = fc.oneof(fc.nat(9), fc.array(fc.nat(9), { minLength: 1 }));
  return optional(
    {
      factors: fc.constant(factors),
      runs: fc.nat(600),
      criterion: fc.constantFrom('D', 'A', 'G', 'I'),
      constraints: fc.array(text, { maxLength: 2 }),
    },
    {
      ...{ model: text, region: text, total: number, keep: runs, start: runs },
      ...{ blocks: sizes, wholePlots: sizes, groups: numbers, varianceRatio: number },
      ...{ centreRuns: fc.nat(), replicates: fc.nat(), definitiveScreening: fc.constant(true) },
      ...{ seed: fc.nat(), effort: fc.constantFrom(0.5, 10, Infinity) },
    },
  );
});

test('every search link reads back as its request', async () => {
  await fc.assert(
    fc.property(request, (given) => {
      const { hash } = new URL(searchFragment(given), 'https://example.org/search/');
      expect(parseSearchFragment(hash)).toEqual(given);
    }),
    SEEDED,
  );
});

test('a link made by the release reads as it did', () => {
  const link = '#runs=9&criterion=I&factor=Temp&range=150,200&step=5&factor=T&keep=150,1;200,0';
  expect(parseSearchFragment(link)).toEqual({
    ...{ runs: 9, criterion: 'I', constraints: [] },
    factors: [
      { name: 'Temp', low: 150, high: 200, step: 5 },
      { name: 'T', low: -1, high: 1 },
    ],
    keep: [
      [150, 1],
      [200, 0],
    ],
  });
  expect(parseSearchFragment('#content')).toBeNull();
  expect(() => parseSearchFragment(link.slice(0, -2))).toThrow('The link is damaged');
});

const KEYS = (
  'factor factor range category step levels component hard-to-change runs criterion model region ' +
  'constraint keep start groups blocks whole-plots variance-ratio total centre-runs replicates ' +
  'definitive-screening seed effort design column cube name'
).split(' ');
const VALUES = [
  ...'0 1 2 3 9 -1 1e999 Infinity 0,1 1,0 2, 4,5 0,1;1,0 a b a=1:2 D ball % linear'.split(' '),
  '',
];

test('any fragment gives an answer or a Refusal, and so does the request that it holds', async () => {
  const pair = fc.tuple(
    fc.constantFrom(...KEYS),
    fc.oneof({ arbitrary: fc.constantFrom(...VALUES), weight: 9 }, text),
  );
  const opening = fc.constantFrom('', 'runs=9&factor=a&range=0,1&factor=b&', 'design=1&');
  const searchable = (fragment) => {
    const linked = parseSearchFragment(fragment);
    return linked && prepare(linked);
  };
  await fc.assert(
    fc.property(opening, fc.array(pair, { maxLength: 4 }), (start, pairs) => {
      const fragment = `#${start}${pairs.map((own) => own.join('=')).join('&')}`;
      for (const parse of [searchable, parseFragment, parseRunSheetFragment]) {
        try {
          parse(fragment);
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
