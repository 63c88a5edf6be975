import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compete, mergeCatalogs, shortlist } from '../../../core/catalog/champions.ts';
import { covers, mergeLedgers } from '../../../core/catalog/ledger.ts';
import { CRITERIA } from '../../../core/criteria/criterion.ts';

/** The rules look at values alone, so a name stands in for the points and the provenance. */
function contender(name, values = {}, runs = 4) {
  return {
    factors: 1,
    runs,
    points: name,
    found: name,
    values: { D: 50, A: 50, G: 50, I: 50, ...values },
  };
}

const HISTORY = { replaced: 40, coldStarts: { reached: 3, tried: 5 } };
const holders = (...contenders) => compete([], contenders).map((c) => ({ ...c, ...HISTORY }));
const under = (champions, criterion) => champions.find((c) => c.criterion === criterion);

describe('competing', () => {
  test('a design competes under all four criteria, and only in its size', () => {
    const before = holders(contender('old'), contender('five', {}, 5));
    const after = compete(before, [contender('new', { D: 49, A: 51, I: 52 })]);
    expect(after.map((c) => c.points).join(' ')).toBe('old new new new five five five five');
  });

  test('a real gain records what it replaced, and no cold start has reached it yet', () => {
    const after = compete(holders(contender('old')), [contender('new', { D: 50.001 })]);
    expect(under(after, 'D')).toMatchObject({
      points: 'new',
      found: 'new',
      replaced: 50,
      coldStarts: { reached: 0, tried: 5 },
    });
  });

  test.each([
    ['D', 50.00002],
    ['G', 50.002],
  ])('polishing %s keeps the gain and the history', (criterion, value) => {
    const after = compete(holders(contender('old')), [contender('new', { [criterion]: value })]);
    expect(under(after, criterion)).toMatchObject({ points: 'new', found: 'old', ...HISTORY });
  });

  test('an equal design changes nothing', () => {
    const before = holders(contender('old'));
    expect(compete(before, [contender('mirror image')])).toEqual(before);
  });

  test("a tie goes to the design better on the other criteria, with the value's history", () => {
    const after = compete(holders(contender('old')), [contender('new', { A: 55, I: 49 })]);
    expect(under(after, 'D')).toMatchObject({ points: 'new', found: 'new', ...HISTORY });
  });

  test('a tie-break never lowers the value', () => {
    const after = compete(holders(contender('old')), [contender('new', { D: 49.99999999, A: 60 })]);
    expect(under(after, 'D').points).toBe('old');
  });

  test('a gain within rounding does not displace a design better on the other criteria', () => {
    const before = holders(contender('old'));
    expect(compete(before, [contender('new', { G: 50.00001, D: 40, A: 40, I: 40 })])).toEqual(
      before,
    );
  });

  const value = fc.constantFrom(40, 50, 50.00000001, 50.00000004, 50.00002, 50.00006, 50.002, 60);
  const field = fc
    .array(fc.record({ D: value, A: value, G: value, I: value }), { minLength: 1, maxLength: 8 })
    .map((all) => all.map((values) => contender(JSON.stringify(values), values)));

  test('values never fall, no sibling is better, and a repeat changes nothing', async () => {
    await fc.assert(
      fc.property(field, field, (first, second) => {
        const before = compete([], first);
        const after = compete(before, second);
        for (const c of CRITERIA) {
          const own = under(after, c).values[c];
          for (const other of [...before, ...after])
            expect(own).toBeGreaterThanOrEqual(other.values[c]);
          for (const other of second)
            expect(own).toBeGreaterThanOrEqual(other.values[c] * (1 - 1e-6));
        }
        expect(compete(after, second)).toEqual(after);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a shortlist made on the way holds the winners of the whole field', async () => {
    const merit = (champions) =>
      champions.map(({ criterion, values: v }) => [
        v[criterion].toFixed(3),
        (v.D * v.A * v.G * v.I).toPrecision(5),
      ]);
    await fc.assert(
      fc.property(field, (all) => {
        const streamed = all.reduce((kept, next) => shortlist([...kept, next]), []);
        expect(merit(compete([], streamed))).toEqual(merit(compete([], all)));
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  test('a shortlist does not grow with equal designs', () => {
    expect(shortlist(Array.from({ length: 50 }, (_, i) => contender(i)))).toHaveLength(1);
  });
});

describe('merging catalogs', () => {
  const catalog = (designs) => ({ formatVersion: 1, designs, rebuilds: [] });
  const counted = (designs, reached, tried) =>
    catalog(designs.map((c) => ({ ...c, coldStarts: { reached, tried } })));

  test('into an empty one or into itself gives the same catalog', () => {
    const shipped = catalog(holders(contender('a', { D: 60 }), contender('b', { A: 60 })));
    expect(mergeCatalogs(catalog([]), shipped)).toEqual(shipped);
    expect(mergeCatalogs(shipped, shipped)).toEqual(shipped);
  });

  test('takes the better design in each cell, with the cold starts that reached it', () => {
    const own = counted(holders(contender('own', { D: 60 })), 7, 9);
    const other = counted(holders(contender('other', { A: 61 })), 2, 12);
    const merged = mergeCatalogs(own, other);
    expect(under(merged.designs, 'D')).toMatchObject({
      points: 'own',
      coldStarts: { reached: 7, tried: 12 },
    });
    expect(under(merged.designs, 'A')).toMatchObject({
      points: 'other',
      replaced: 50,
      coldStarts: { reached: 2, tried: 12 },
    });
    expect(mergeCatalogs(merged, other)).toEqual(merged);
  });

  test('forgets the oldest rebuilds, and those of the other catalog first', () => {
    const ledger = (name, length) =>
      Array.from({ length }, (_, i) => ({ id: 'r', plan: name + i, counted: [[0, 1]] }));
    const own = { ...catalog([]), rebuilds: ledger('own', 999) };
    const other = { ...catalog([]), rebuilds: ledger('other', 5) };
    expect(mergeCatalogs(own, other).rebuilds).toEqual([other.rebuilds[4], ...own.rebuilds]);
  });

  test('joins the spans of jobs that either has counted', () => {
    const entry = (plan, ...spans) => ({ id: 'r', plan, counted: spans });
    const merged = mergeLedgers(
      [entry('p', [0, 2], [7, 9])],
      [entry('p', [1, 4], [4, 5]), entry('q', [0, 1])],
    );
    expect(merged).toEqual([entry('p', [0, 5], [7, 9]), entry('q', [0, 1])]);
    expect([4, 5, 7].map((job) => covers(merged[0].counted, job))).toEqual([true, false, true]);
  });
});
