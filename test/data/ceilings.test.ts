import { describe, expect, test } from 'vitest';
import { CEILINGS, CREDITS } from '../../core/catalog/annex.ts';
import { findChampion } from '../../core/catalog/catalog.ts';
import { optimalityOf } from '../../core/catalog/ceilings.ts';
import { cellKey } from '../../core/catalog/cells.ts';
import catalog from '../../data/catalog.json' with { type: 'json' };
import storedCeilings from '../../data/ceilings.json' with { type: 'json' };
import credits from '../../data/credits.json' with { type: 'json' };
import targets from '../../data/targets.json' with { type: 'json' };
import storedOnThreeLevels from '../../data/three-level-ceilings.json' with { type: 'json' };
import threeLevel from '../../data/three-level.json' with { type: 'json' };

const valueOf = (design) => design.values[design.criterion];

describe.each([
  {
    name: 'the catalog',
    designs: catalog.designs,
    ceilings: CEILINGS.schema.parse(storedCeilings),
    isPromised: ({ factors, criterion }) => factors === 1 || (factors === 2 && criterion !== 'G'),
    promised: 40 + 45,
  },
  {
    name: 'three levels',
    designs: threeLevel.designs,
    ceilings: CEILINGS.schema.parse(storedOnThreeLevels),
    isPromised: ({ factors, criterion }) => factors <= 3 && criterion !== 'G',
    promised: 108,
  },
])('$name', ({ designs, ceilings, isPromised, promised }) => {
  test('has no design above its ceiling', () => {
    const passed = ceilings.filter(
      (cell) => valueOf(findChampion({ designs }, cell)) > cell.ceiling * (1 + 1e-9),
    );
    expect(passed.map(cellKey)).toEqual([]);
    expect(CEILINGS.tidy(ceilings)).toEqual(ceilings);
  });

  test('has its small cells proved to one part in a million', () => {
    const tolerances = designs
      .filter(isPromised)
      .map((design) => optimalityOf(design, valueOf(design), ceilings).tolerance);
    expect(tolerances).toEqual(Array(promised).fill(1e-6));
  });
});

test('no design that was published, or that an independent search found, is above a ceiling', () => {
  const checked = targets.flatMap(({ k, N, criterion, target, published = {} }) => {
    const cell = findChampion(
      { designs: storedCeilings.ceilings },
      { factors: k, runs: N, criterion },
    );
    const best = Math.max(target, ...Object.values(published).map(({ value }) => value));
    return cell ? [best / cell.ceiling] : [];
  });
  expect(checked.length).toBeGreaterThan(60);
  // The sources print six figures.
  expect(Math.max(...checked)).toBeLessThan(1 + 1e-5);
});

test('the shipped credits can be read', () => {
  expect(CREDITS.schema.parse(credits)).toEqual(credits.credits);
});
