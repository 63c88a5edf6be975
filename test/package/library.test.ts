import { expect, test } from 'vitest';
import * as library from '../../core/index.ts';

const {
  bounds,
  CannotFit,
  evaluate,
  findChampion,
  listChampions,
  makeRunSheet,
  readDesign,
  Refusal,
  score,
  search,
} = library;
const CELL = { factors: 1, runs: 4, criterion: 'D' };

test('changing what the library returns does not change its next answer', () => {
  findChampion(CELL).values.D = 0;
  bounds(1).G = 0;
  expect([findChampion(CELL).values.D, bounds(1).G]).toEqual([50, 100]);
});

test('champions are listed by any part of their cell', () => {
  const criteria = listChampions({ factors: 1, runs: 4 }).map(({ criterion }) => criterion);
  expect(criteria).toEqual(['D', 'A', 'G', 'I']);
  expect(findChampion({ ...CELL, runs: 400 })).toBeUndefined();
});

test('a singular design scores 0, and evaluate refuses it', () => {
  const points = [[-1], [1], [-1], [1]];
  expect(score(points)).toEqual({ D: 0, A: 0, G: 0, I: 0 });
  expect(score(points, { model: 'linear' }).D).toBeCloseTo(100, 9);
  expect(() => evaluate(points)).toThrow(CannotFit);
});

test('a search for a time ends by itself, and keeps its names when evaluated', async () => {
  const factors = [{ name: 'Temp', low: 150, high: 200, step: 25 }];
  const found = await search({ ...CELL, factors, seconds: 0.1 });
  expect(found.cutShort).toBe(true);
  expect(new Set(found.settings.flat())).toEqual(new Set([150, 175, 200]));
  expect(evaluate(found).terms).toEqual(['Intercept', 'Temp', 'Temp^2']);
});

test.each([{ seconds: 0 }, { seconds: 1, effort: 1 }, { factors: 1.5 }])(
  'a search with %j is refused',
  async (fault) => {
    await expect(search({ ...CELL, ...fault })).rejects.toThrow(Refusal);
  },
);

test('a found design is evaluated for the problem that it was made for', async () => {
  const problem = { model: 'x1 + x1*x2', region: 'ball', constraints: [] };
  const found = await search({ ...CELL, ...problem, factors: 2, effort: 0.1 });
  expect(found).toMatchObject({ problem, seed: 1, certified: true });
  expect(found.warnings).toEqual([expect.stringContaining('no main effect of "x2"')]);
  expect(evaluate(found).values).toEqual(found.values);
  expect(evaluate(found, { model: found.problem.model }).region).toBe('cube');
});

test('a Blob is read', async () => {
  expect((await readDesign(new Blob(['Temp\n150\n175\n200']))).points).toEqual([[-1], [0], [1]]);
});

const LINE = [[-1], [0], [1]];

test.each([
  [
    () => search({ ...CELL, constraint: ['x1 <= 0'] }),
    'no option "constraint". Did you mean "constraints"?',
  ],
  [() => search({ ...CELL, constraints: 'x1 <= 0' }), '"constraints" must be a list of texts.'],
  [() => score(LINE, 'linear'), 'The options must be an object: { model, region, constraints,'],
  [() => score(findChampion(CELL)), 'The points must be a list of runs'],
  [() => evaluate(Promise.resolve(LINE)), 'The design must be a list of runs'],
  [() => listChampions({ factor: 2 }), 'Did you mean "factors"?'],
  [() => bounds(['Temp']), 'The factors must be a list of { name, low, high }.'],
  [
    () => readDesign('1', { ranges: ['Temp=1:2'] }),
    '"ranges" must be a list of { name, low, high }.',
  ],
  [() => readDesign(LINE), 'The input must be a text, bytes or a Blob.'],
  [
    () => makeRunSheet([[150], [200]], 1),
    'must be in coded units, from -1 to 1, but one setting is 150.',
  ],
])('a call that the types would catch is refused: %#', async (call, sentence) => {
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toContain(sentence);
});
