// A flat cut through any region, laid on the square from -1 to 1 in which a map is drawn.
import { line, text, type Markish, type ScaleOptions } from '@observablehq/plot';
import {
  dot,
  freeAxes,
  spanOf,
  toFree,
  walls,
  type Problem,
} from '../../core/library/present/plots.ts';
import {
  figure,
  headingOf,
  toNatural,
  type Factor,
  type Point,
} from '../../core/library/present/words.ts';
import { factorAxis } from './factor-axis.ts';
import { cut, regionOutline, type Corner } from './region-outline.ts';

export interface Plane {
  /** The whole point at a place of the map, which need not be in the region. */
  pointAt(place: Corner): Point;
  /** Where a run is marked, whatever its other settings. Null if it has no place. */
  placeOf(point: Point): Corner | null;
  /** Of the region; empty if the plane misses it. */
  readonly outline: Corner[];
  readonly scales: { x: ScaleOptions; y: ScaleOptions };
  /** What is drawn over the map in place of axes. */
  readonly frame: Markish;
}

/** The axes that a map can span: each three components, then each two numeric factors, the earliest first. */
export function planesAmong(components: readonly number[], numeric: readonly number[]): number[][] {
  const subsets = (items: readonly number[], size: number): number[][] =>
    size === 0
      ? [[]]
      : items.flatMap((item, i) =>
          subsets(items.slice(0, i), size - 1).map((rest) => [...rest, item]),
        );
  return [...subsets(components, 3), ...subsets(numeric, 2)].map((axes) =>
    axes.sort((a, b) => a - b),
  );
}

/** Two numeric factors vary, and the others stay as they are in `at`. */
export function squarePlane(
  problem: Problem,
  factors: readonly Factor[],
  [x, y]: readonly number[],
  at: Point,
): Plane {
  const free = freeAxes(problem.axes);
  const ticks = { tickSize: 0, tickPadding: 14 };
  return {
    pointAt: ([u, v]) => at.with(x, u).with(y, v),
    placeOf: (point) => [point[x], point[y]],
    outline: regionOutline(problem.region, free.indexOf(x), free.indexOf(y), toFree(problem, at)),
    scales: {
      x: { ...factorAxis(factors[x]), ...ticks },
      y: { ...factorAxis(factors[y]), ...ticks },
    },
    frame: [],
  };
}

const TOP = Math.sqrt(3) - 1;
const VERTICES: Corner[] = [
  [0, TOP],
  [-1, -1],
  [1, -1],
];
const GRID_SHARES = [0.25, 0.5, 0.75];
/** In pixels: where each component's name stands from its vertex, and its amounts from their edge. */
const LABELS = [
  { name: { dy: -16 }, amounts: { dx: -8, textAnchor: 'end' } },
  { name: { dy: 34, dx: -14, textAnchor: 'start' }, amounts: { dy: 16 } },
  { name: { dy: 34, dx: 14, textAnchor: 'end' }, amounts: { dx: 8, textAnchor: 'start' } },
] as const;

function blend(shares: readonly number[]): Corner {
  const along = (i: 0 | 1): number =>
    dot(
      shares,
      VERTICES.map((vertex) => vertex[i]),
    );
  return [along(0), along(1)];
}

/** Three components share what the others leave in `at`, each from its low bound up. */
export function ternaryPlane(
  problem: Problem,
  factors: readonly Factor[],
  components: readonly number[],
  at: Point,
): Plane {
  const { axes, region } = problem;
  const spans = components.map((axis) => spanOf(axes[axis]));
  const sharesOf = (point: Point): number[] =>
    components.map((axis, i) => (spans[i] * (point[axis] + 1)) / 2);
  const room = sharesOf(at).reduce((sum, share) => sum + share);
  const coded = (i: number, share: number): number => (2 * room * share) / spans[i] - 1;
  const pointAt = ([u, v]: Corner): Point => {
    const top = (v + 1) / (TOP + 1);
    const shares = [top, (1 - top - u) / 2, (1 - top + u) / 2];
    return components.reduce((point, axis, i) => point.with(axis, coded(i, shares[i])), at);
  };
  const limits = [
    ...walls(freeAxes(axes).length),
    ...(region.kind === 'cut' ? region.constraints : []),
  ];
  const amount = (i: number, share: number): string =>
    figure(toNatural(factors[components[i]], coded(i, share)), 3);
  const frame = components.map((axis, i) => {
    // The line of one share runs from the edge towards the next vertex to that towards the last.
    const end = (share: number, towards: number): Corner =>
      blend([0, 0, 0].with(i, share).with((i + towards) % 3, 1 - share));
    return [
      GRID_SHARES.map((share) =>
        line([end(share, 1), end(share, 2)], {
          stroke: 'var(--edge)',
          strokeWidth: 0.5,
          strokeOpacity: 0.6,
        }),
      ),
      text(
        GRID_SHARES.map((share) => end(share, 1)),
        { text: GRID_SHARES.map((share) => amount(i, share)), ...LABELS[i].amounts },
      ),
      text([VERTICES[i]], {
        text: [`${headingOf(factors[axis])} = ${amount(i, 1)}`],
        fontWeight: 600,
        ...LABELS[i].name,
      }),
    ];
  });
  return {
    pointAt,
    placeOf(point) {
      const shares = sharesOf(point);
      const sum = shares.reduce((a, b) => a + b);
      return sum > 1e-9 ? blend(shares.map((share) => share / sum)) : null;
    },
    outline: limits.reduce(
      (polygon, { coefficients, limit }) =>
        cut(
          polygon,
          (corner) => dot(coefficients, toFree(problem, pointAt(corner))) - limit - 1e-9,
        ),
      room > 1e-9 ? VERTICES : [],
    ),
    scales: { x: { domain: [-1, 1], axis: null }, y: { domain: [-1, TOP], axis: null } },
    frame: [frame, line([...VERTICES, VERTICES[0]], { stroke: 'var(--edge)', strokeWidth: 1 })],
  };
}
