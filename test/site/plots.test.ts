import { describe, expect, test } from 'vitest';
import { toCoded, toNatural } from '../../core/problem/factor.ts';
import { parseProblem } from '../../core/problem/parse-problem.ts';
import { fullFactorial } from '../../core/region/points.ts';
import { BALL } from '../../core/region/region.ts';
import { plotDocument } from '../../site/lib/document.ts';
import { formatEfficiency } from '../../site/lib/efficiency.ts';
import { alignedColumn } from '../../site/lib/format.ts';
import { varianceGrid } from '../../core/library/variance-grid.ts';
import { contourMapPlot, rangeOfMap } from '../../site/plots/contour-map.ts';
import { cubeMarkup } from '../../site/plots/cube.ts';
import { pairsMarkup } from '../../site/plots/pairs.ts';
import { regionOutline } from '../../site/plots/region-outline.ts';
import { stackReplicates } from '../../site/plots/replicates.ts';
import { varianceMapPlot } from '../../site/plots/variance-map.ts';

const NINE = fullFactorial([
  [-1, 0, 1],
  [-1, 0, 1],
]);
const texts = (plot) => [...plot.querySelectorAll('text')].map((text) => text.textContent);

describe('the variance map', () => {
  test('marks each point once, and counts replicates', () => {
    const points = [...NINE, [0, 0], [0, 0]];
    const plot = varianceMapPlot({ grid: varianceGrid(points), points, bare: true }, plotDocument);
    expect(plot.querySelectorAll('circle')).toHaveLength(9);
    expect(texts(plot)).toEqual(['3']);
  });

  test('is labelled in the factors’ own names and units, as text', () => {
    const factors = [
      { name: '<b>', low: 0.001, high: 0.003, unit: 'M' },
      { name: 'Time', low: 1000, high: 1001 },
    ];
    const plot = varianceMapPlot({ grid: varianceGrid(NINE), points: NINE, factors }, plotDocument);
    expect(texts(plot)).toEqual(expect.arrayContaining(['<b> (M)', '0.0015', '1000.25']));
    expect(plot.querySelector('b')).toBeNull();
  });
});

describe('a map of any quantity', () => {
  const mapOf = (factors, text, axes, at, valueAt) => {
    const problem = parseProblem(factors, text);
    return { problem, factors, axes, at, valueAt, quantity: 'Height', points: [] };
  };

  test('scales its colours to the region, not to the corners outside it', () => {
    const factors = ['a', 'b'].map((name) => ({ name, low: 139.645, high: 210.355 }));
    const map = mapOf(factors, { region: 'ball' }, [0, 1], [0, 0], ([a, b]) => a + b);
    expect(rangeOfMap(map)[1]).toBeCloseTo(Math.SQRT2, 3);
    // Ends that are not round are not used as ticks.
    expect(texts(contourMapPlot(map, plotDocument))).toEqual(
      expect.arrayContaining(['140', '180', '200']),
    );
  });

  test('of a mixture covers only the blends that its bounds and constraints allow', () => {
    const factors = [
      { name: 'Wax', low: 10, high: 40, component: true },
      { name: 'Oil', low: 20, high: 70, component: true },
      { name: 'Resin', low: 10, high: 70, component: true },
    ];
    const text = { total: 100, constraints: ['Wax + Oil >= 50'] };
    const at = [20, 40, 40].map((amount, i) => toCoded(factors[i], amount));
    const ranges = factors.map((factor, i) =>
      rangeOfMap(mapOf(factors, text, [0, 1, 2], at, (point) => toNatural(factor, point[i]))),
    );
    expect(ranges.flat().map((end) => Number(end.toFixed(4)))).toEqual([10, 40, 20, 70, 10, 50]);
  });
});

describe('a region’s outline in a plane', () => {
  const cut = { kind: 'cut', constraints: [{ coefficients: [1, 1, 1], limit: 1 }] };

  test('is a smaller circle off the ball’s centre, and nothing past its edge', () => {
    for (const corner of regionOutline(BALL, 0, 2, [1, 0.6, 1]))
      expect(Math.hypot(...corner)).toBeCloseTo(0.8);
    expect(regionOutline(BALL, 0, 1, [0, 0, 1, 1])).toEqual([]);
  });

  test('follows a constraint as the other factors move', () => {
    expect(regionOutline(cut, 0, 1, [0, 0, 0])).toEqual([
      [-1, -1],
      [1, -1],
      [1, 0],
      [0, 1],
      [-1, 1],
    ]);
    expect(regionOutline(cut, 0, 1, [0, 0, 1])).toEqual([
      [-1, -1],
      [1, -1],
      [-1, 1],
    ]);
  });
});

test('from the front, the cube has x1 to the right and x3 upward', () => {
  const markup = cubeMarkup(stackReplicates([[1, 0, 0.5]]), { turn: 0, tilt: 0 });
  const [, x, y] = /<circle cx="(.*?)" cy="(.*?)"/.exec(markup).map(Number);
  expect(x).toBeGreaterThan(0);
  expect(y).toBeCloseTo(-x / 2, 0);
});

test('in pair plots, a dot’s area is in proportion to its runs', () => {
  const markup = pairsMarkup([[1, 1, 1, 1], ...Array(4).fill([0, 0, 0, 0])]);
  const dots = [...markup.matchAll(/<path stroke-width="(.*?)" d="(.*?)"/g)];
  expect(dots[1][1] / dots[0][1]).toBeCloseTo(2, 1);
  // Six panels and the key.
  expect(dots[0][2].match(/M/g)).toHaveLength(7);
});

test('an efficiency short of 100 is never shown as 100', () => {
  expect([99.97, 100, 97.26].map((percent) => formatEfficiency(percent))).toEqual([
    '99.9%',
    '100.0%',
    '97.3%',
  ]);
});

test('a column of numbers is aligned on its units', () => {
  expect(alignedColumn([-1, 0.25, 0.5])).toEqual(['−1\u2008\u2007\u2007', '0.25', '0.5\u2007']);
  expect(alignedColumn([150, -0])).toEqual(['150', '0']);
});
