import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourcesInLink, studyInLink } from '../../../core/library/link.ts';
import { requestOf } from '../../../core/library/plan.ts';
import { prepare } from '../../../core/library/request/prepare.ts';
import { Refusal } from '../../../core/refusal.ts';

const SEEDED = { seed: 20_030_101, numRuns: 300 };

const text = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 6 });

test('a link made by the release reads as it did', () => {
  const link = '#runs=9&criterion=I&factor=Temp&range=150,200&step=5&factor=T&keep=150,1;200,0';
  expect(requestOf(studyInLink(link))).toEqual({
    ...{ runs: 9, criterion: 'I' },
    factors: [
      { name: 'Temp', low: 150, high: 200, step: 5 },
      { name: 'T', low: -1, high: 1 },
    ],
    keep: [
      [150, 1],
      [200, 0],
    ],
  });
  expect(studyInLink('#content')).toBeNull();
  expect(() => studyInLink(link.slice(0, -2))).toThrow('The link is damaged');
});

test('a calculator’s link of the first release is not read as run, and leaves every role to the reader', () => {
  expect(
    sourcesInLink(
      '#design=Temp,%22pH+value%22%0A150,4%0A200,8.5&range=Temp%3D140%3A210&model=linear',
    ),
  ).toEqual([
    {
      input: 'Temp,"pH value"\n150,4\n200,8.5',
      edits: { asRun: false, model: 'linear', ranges: [{ name: 'Temp', low: 140, high: 210 }] },
    },
  ]);
  expect(() => sourcesInLink('#design=1&region=ba')).toThrow('The link is damaged');
  expect(() => sourcesInLink('#design=1&range=Temp%3D15')).toThrow('is not a range');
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
    const linked = studyInLink(fragment);
    return linked && prepare(requestOf(linked));
  };
  await fc.assert(
    fc.property(opening, fc.array(pair, { maxLength: 4 }), (start, pairs) => {
      const fragment = `#${start}${pairs.map((own) => own.join('=')).join('&')}`;
      for (const parse of [searchable, sourcesInLink]) {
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
