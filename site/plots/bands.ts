// The filled contours of a map, and their key.
import { geo, rectX, type Markish } from '@observablehq/plot';
import { contours, type ContourMultiPolygon } from 'd3-contour';
import { figure } from '../../core/library/present/words.ts';
import { drawPlot, PLOT_WIDTH } from './draw.ts';

const MAP_MARGINS = { marginLeft: 58, marginRight: 16 };
/** In pixels. */
export const MAP_SIDE = PLOT_WIDTH - MAP_MARGINS.marginLeft - MAP_MARGINS.marginRight;
export const SQUARE_MAP = {
  ...MAP_MARGINS,
  marginTop: 12,
  marginBottom: 48,
  height: MAP_SIDE + 60,
};

/** Round, evenly spaced edges of up to about `most` bands that cover a range, or at least the share `flat` of its top. */
export function bandEdges(
  [low, high]: readonly [number, number],
  flat = 1e-3,
  most = 10,
): number[] {
  const rough = (Math.max(high - low, flat * Math.abs(high)) || 1) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const bands = Math.max(1, Math.ceil(high / step - 1e-6) - first);
  return Array.from({ length: bands + 1 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

export function bandColour(band: number, bands: number): string {
  // Most of a map lies in the low bands, so they get the larger steps.
  const share = Math.round(100 * (band / Math.max(1, bands - 1)) ** 0.8);
  return `color-mix(in oklab, var(--map-high) ${share}%, var(--map-low))`;
}

/** The area above a value, in coded units. */
export function areaAbove(grid: readonly number[], value: number): ContourMultiPolygon {
  const size = Math.sqrt(grid.length);
  const area = contours()
    .size([size, size])
    .contour([...grid], value);
  // d3 puts each sample at the middle of its cell, so its outline overhangs by half a cell.
  const coded = (index: number): number =>
    Math.max(-1, Math.min(1, (2 * index - 1) / (size - 1) - 1));
  const coordinates = area.coordinates.map((rings) =>
    rings.map((ring) => ring.map((corner) => corner.map(coded))),
  );
  return { ...area, coordinates };
}

/** Every band but the lowest, each drawn over those below it. */
export function bandMarks(
  grid: readonly number[],
  edges: number[],
  clip?: { type: 'Polygon'; coordinates: number[][][] },
): Markish {
  return edges
    .slice(1, -1)
    .map((edge, i) =>
      geo(areaAbove(grid, edge), { fill: bandColour(i + 1, edges.length - 1), clip }),
    );
}

/** Characters that fit along the key. */
const ROOM_IN_KEY = 48;

export function colourKey(edges: number[], quantity: string, document: Document): SVGSVGElement {
  const bands = edges.length - 1;
  const longest = Math.max(...edges.map((edge) => figure(edge, 8).length));
  const stride = Math.ceil((bands * (longest + 1)) / ROOM_IN_KEY);
  return drawPlot(
    {
      ...MAP_MARGINS,
      height: 58,
      marginTop: 10,
      marginBottom: 38,
      x: {
        ticks: [...edges.keys()].filter((i) => i % stride === 0),
        tickSize: 3,
        tickFormat: (i: number) => figure(edges[i], 8),
        label: quantity,
      },
      marks: edges
        .slice(1)
        .map((_, i) => rectX([0], { x1: i, x2: i + 1, fill: bandColour(i, bands) })),
    },
    `Colour scale, ${quantity}: from ${edges[0]} to ${edges[bands]}.`,
    document,
  );
}
