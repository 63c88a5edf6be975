// The chance of meeting all limits over a plane, with each limit's edge and the window.
import { geo, line, text, type Markish } from '@observablehq/plot';
import type { Spec, WindowRange } from '../../core/library/present/fit.ts';
import { isInside, spanOf } from '../../core/library/present/plots.ts';
import { chancesOver, expectedOf, type Predictor } from '../../core/library/present/predictor.ts';
import { toCoded, type Point } from '../../core/library/present/words.ts';
import { signed } from '../lib/format.ts';
import { areaAbove } from './bands.ts';
import { contourMapPlot, PLACES, type ContourMap, type Outline } from './contour-map.ts';
import { shorten } from './label.ts';
import type { Plane } from './plane.ts';
import { cut, type Corner } from './region-outline.ts';

interface ChanceMap extends Pick<ContourMap, 'axes' | 'at' | 'points' | 'star'> {
  readonly predictor: Predictor;
  readonly specs: readonly Spec[];
  readonly chanceWanted: number;
  readonly ranges: readonly WindowRange[] | null;
}

/** In percent. */
const EDGES = [0, 10, 50, 80, 90, 95, 99, 100];

/** Coded. A category stays as in `near` if the window has it, and a mixture keeps its total. */
export function middleOfWindow(
  { factors, problem }: Predictor,
  ranges: readonly WindowRange[],
  near: Point,
): Point {
  const ends = ranges.map((range, i) => {
    if (!('categories' in range)) return [range.low, range.high].map((x) => toCoded(factors[i], x));
    const open = range.categories.map((own) => factors[i].categories?.indexOf(own) ?? 0);
    const category = open.includes(near[i]) ? near[i] : open[0];
    return [category, category];
  });
  const [least, most] = [0, 1].map((end) =>
    problem.axes.reduce((sum, axis, i) => sum + (spanOf(axis) * (ends[i][end] + 1)) / 2, 0),
  );
  const filled = most > least ? (1 - least) / (most - least) : 0;
  return ends.map(([low, high], i) => low + (high - low) * (factors[i].component ? filled : 0.5));
}

function windowMark({ predictor, ranges, axes }: ChanceMap, plane: Plane): Markish {
  const corners = axes.reduce((polygon, axis) => {
    const range = ranges?.[axis];
    if (!range || 'categories' in range) return [];
    const [low, high] = [range.low, range.high].map((x) => toCoded(predictor.factors[axis], x));
    const along = (corner: Corner): number => plane.pointAt(corner)[axis];
    const above = cut(polygon, (corner) => low - along(corner) - 1e-9);
    return cut(above, (corner) => along(corner) - high - 1e-9);
  }, plane.outline);
  return line([...corners, ...corners.slice(0, 1)], { stroke: 'var(--ink)', strokeWidth: 2.5 });
}

function limitMarks({ predictor, specs }: ChanceMap, plane: Plane, clip: Outline): Markish {
  const isOnFrame = (place: Corner): boolean => place.some((x) => Math.abs(x) > 1 - 1e-9);
  const labelled: Corner[] = [];
  // As far from the frame and from other labels as the line allows.
  const room = ([x, y]: Corner): number =>
    Math.min(
      1 - Math.abs(x),
      1 - Math.abs(y),
      ...labelled.map(([u, v]) => Math.abs(y - v) + Math.abs(x - u) / 3),
    );
  return predictor.forecasts.map((forecast) => {
    const spec = specs.find(({ response }) => response === forecast.name);
    if (!spec) return [];
    const grid = PLACES.map((place) => expectedOf(forecast, plane.pointAt(place)));
    return [spec.low, spec.high].map((limit) => {
      if (limit === null) return [];
      const rings = areaAbove(grid, limit).coordinates.flat() as unknown as Corner[][];
      // An area's outline also runs along the frame, which is no edge of the limit.
      const pieces = rings.flatMap((ring) => {
        const own: Corner[][] = [[]];
        ring.slice(1).forEach((end, i) => {
          const piece = own[own.length - 1];
          if (isOnFrame(end) && isOnFrame(ring[i])) own.push([]);
          else piece.push(...(piece.length === 0 ? [ring[i], end] : [end]));
        });
        return own.filter(({ length }) => length > 0);
      });
      const shown = pieces
        .flat()
        .filter((place) => isInside(predictor.problem, plane.pointAt(place), 1e-9));
      if (shown.length === 0) return [];
      const place = shown.reduce((a, b) => (room(b) > room(a) ? b : a));
      labelled.push(place);
      return [
        geo(
          { type: 'MultiLineString', coordinates: pieces },
          { stroke: 'var(--ink)', strokeDasharray: '5 3', clip },
        ),
        text([place], {
          text: [`${shorten(forecast.name, 16)} = ${signed(limit)}`],
          textAnchor: place[0] > 0.6 ? 'end' : place[0] < -0.6 ? 'start' : 'middle',
          fill: 'var(--ink)',
          stroke: 'var(--paper)',
          fontWeight: 600,
        }),
      ];
    });
  });
}

/** Null if the plane misses the region. */
export function chanceMapPlot(map: ChanceMap, document: Document): HTMLElement | null {
  const { predictor, chanceWanted } = map;
  const wanted = Number((100 * chanceWanted).toPrecision(10));
  return contourMapPlot(
    {
      ...map,
      problem: predictor.problem,
      factors: predictor.factors,
      valueAt: (point) => 100 * (chancesOver(predictor, [point])?.chances[0] ?? NaN),
      quantity: 'Chance of meeting all limits [%]',
      range: [0, 100],
      edges: [...new Set([...EDGES, wanted])].sort((a, b) => a - b),
      over: (plane, outline) => [windowMark(map, plane), limitMarks(map, plane, outline)],
    },
    document,
  );
}
