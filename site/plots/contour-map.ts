import { dot, geo, type Markish } from '@observablehq/plot';
import { list, type Factor, type Point, type Points } from '../../core/library/present/words.ts';
import { isInside, type Problem } from '../../core/library/present/plots.ts';
import { bandColour, bandEdges, bandMarks, colourKey, MAP_SIDE, SQUARE_MAP } from './bands.ts';
import { drawPlot, PLOT_WIDTH, plotBlock } from './draw.ts';
import { squarePlane, ternaryPlane, type Plane } from './plane.ts';
import type { Corner } from './region-outline.ts';
import { stackReplicates } from './replicates.ts';
import { runMarks } from './run-marks.ts';

export interface ContourMap {
  readonly problem: Problem;
  readonly factors: readonly Factor[];
  /** Two numeric factors for a square, or three components for a triangle. */
  readonly axes: readonly number[];
  /** Where the other factors are held. */
  readonly at: Point;
  /** It is asked outside the region too, which keeps the region's edge smooth. */
  readonly valueAt: (point: Point) => number;
  /** What the colours show. */
  readonly quantity: string;
  /** The runs to mark. */
  readonly points: Points;
  /** A point to mark with a star. */
  readonly star?: Point | null;
  /** The values at the ends of the colour scale, so that several maps can share one. */
  readonly range?: readonly [number, number];
  /** Those of the bands, where even ones would not do. */
  readonly edges?: number[];
  /** What is drawn over the bands. */
  readonly over?: (plane: Plane, outline: Outline) => Markish;
}

export interface Outline {
  type: 'Polygon';
  coordinates: Corner[][];
}

const SIZE = 61;
/** The grid of a map, row by row. */
export const PLACES = Array.from({ length: SIZE * SIZE }, (_, i): Corner => {
  const coded = (index: number): number => (2 * index) / (SIZE - 1) - 1;
  return [coded(i % SIZE), coded(Math.floor(i / SIZE))];
});
const TRIANGLE = {
  marginLeft: (PLOT_WIDTH - MAP_SIDE) / 2,
  marginRight: (PLOT_WIDTH - MAP_SIDE) / 2,
  marginTop: 30,
  marginBottom: 44,
  height: Math.round((MAP_SIDE * Math.sqrt(3)) / 2) + 74,
};

function planeOf({ problem, factors, axes, at }: ContourMap): Plane {
  return (axes.length === 3 ? ternaryPlane : squarePlane)(problem, factors, axes, at);
}

/** The least and the most that a map shows. Null if its plane misses the region. */
export function rangeOfMap(map: ContourMap): [number, number] | null {
  const plane = planeOf(map);
  if (plane.outline.length < 3) return null;
  const values = [
    ...PLACES.map((place) => plane.pointAt(place)).filter((point) =>
      isInside(map.problem, point, 1e-9),
    ),
    ...plane.outline.map((corner) => plane.pointAt(corner)),
  ].map(map.valueAt);
  return [Math.min(...values), Math.max(...values)];
}

/** Any quantity over a plane through the region, with the runs marked. Null if the plane misses it. */
export function contourMapPlot(map: ContourMap, document: Document): HTMLElement | null {
  const { factors, axes, valueAt, quantity, points, star } = map;
  const isTernary = axes.length === 3;
  const plane = planeOf(map);
  const range = map.range ?? rangeOfMap(map);
  if (!range || plane.outline.length < 3) return null;
  const grid = PLACES.map((place) => valueAt(plane.pointAt(place)));
  const edges = map.edges ?? bandEdges(range, 1e-6);
  const outline: Outline = { type: 'Polygon', coordinates: [[...plane.outline, plane.outline[0]]] };
  const placesOf = (some: Points): Corner[] =>
    some.map((point) => plane.placeOf(point)).filter((place) => place !== null);
  const stacks = stackReplicates(placesOf(points));
  const reach = Math.max(1, ...stacks.flatMap(({ point }) => point.map(Math.abs)));
  const domain = isTernary ? {} : { domain: [-reach, reach] };
  const svg = drawPlot(
    {
      ...(isTernary ? TRIANGLE : SQUARE_MAP),
      x: { ...plane.scales.x, ...domain },
      y: { ...plane.scales.y, ...domain },
      marks: [
        geo(outline, { fill: bandColour(0, 1) }),
        bandMarks(grid, edges, outline),
        plane.frame,
        geo(
          outline,
          isTernary ? { stroke: 'currentColor', strokeWidth: 2 } : { stroke: 'var(--edge)' },
        ),
        map.over?.(plane, outline),
        runMarks(stacks),
        dot(placesOf(star ? [star] : []), {
          symbol: 'star',
          r: 8,
          fill: 'var(--series-2)',
          stroke: 'var(--paper)',
          strokeWidth: 1.5,
        }),
      ],
    },
    `${quantity} over ${list(axes.map((axis) => factors[axis].name))}, with the runs marked.`,
    document,
  );
  return plotBlock(document, svg, colourKey(edges, quantity, document));
}
