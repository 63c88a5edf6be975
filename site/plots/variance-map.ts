import { geo } from '@observablehq/plot';
import type { Point, Points } from '../../core/region/points.ts';
import { contains, CUBE, type Region } from '../../core/region/region.ts';
import type { Factor } from '../../core/problem/factor.ts';
import { areaAbove, bandColour, bandEdges, colourKey, MAP_MARGINS } from './bands.ts';
import { drawPlot, PLOT_WIDTH, plotBlock } from './draw.ts';
import { codedFactor, factorAxis } from './factor-axis.ts';
import { regionOutline } from './region-outline.ts';
import { stackReplicates } from './replicates.ts';
import { runMarks } from './run-marks.ts';

const BARE = {
  width: 280,
  height: 280,
  marginTop: 8,
  marginRight: 8,
  marginBottom: 8,
  marginLeft: 8,
  axis: null,
};

export interface VarianceMap {
  /** A `varianceSlice` of the whole square. It is clipped here, which keeps the region's edge smooth. */
  readonly grid: readonly number[];
  /** The runs to mark. */
  readonly points: Points;
  readonly region?: Region;
  readonly factors?: readonly Factor[];
  /** The factors on the two axes. */
  readonly x?: number;
  readonly y?: number;
  /** Where the other factors are held; by default at their centres. */
  readonly at?: Point;
  /** The variances at the ends of the colour scale, so that several maps can share one. */
  readonly range?: readonly [number, number];
  /** As an illustration: no axes and no key. */
  readonly bare?: boolean;
}

/** Prediction variance over two factors, with every run marked at its settings of those two. */
export function varianceMapPlot(map: VarianceMap, document: Document): HTMLElement {
  const { grid, points, region = CUBE, x = 0, y = 1 } = map;
  const { at = points[0].map(() => 0), factors = at.map((_, i) => codedFactor(i)) } = map;
  const size = Math.sqrt(grid.length);
  const coded = (index: number): number => (2 * index) / (size - 1) - 1;
  const inside = grid.filter((_, i) =>
    contains(region, at.with(x, coded(i % size)).with(y, coded(Math.floor(i / size)))),
  );
  const shown = inside.length > 0 ? inside : grid;
  const edges = bandEdges(map.range ?? [Math.min(...shown), Math.max(...shown)]);
  const corners = regionOutline(region, x, y, at);
  const outline = {
    type: 'Polygon' as const,
    coordinates: corners.length > 0 ? [[...corners, corners[0]]] : [],
  };
  const clip = region.kind === 'cube' ? undefined : outline;
  const stacks = stackReplicates(points.map((point) => [point[x], point[y]]));
  const reach = Math.max(1, ...stacks.flatMap(({ point }) => point.map(Math.abs)));
  const axis = { domain: [-reach, reach], tickSize: 0, tickPadding: 14 };
  const svg = drawPlot(
    {
      ...MAP_MARGINS,
      marginTop: 12,
      marginBottom: 48,
      height: PLOT_WIDTH - MAP_MARGINS.marginLeft - MAP_MARGINS.marginRight + 60,
      x: { ...factorAxis(factors[x]), ...axis },
      y: { ...factorAxis(factors[y]), ...axis },
      ...(map.bare && BARE),
      marks: [
        geo(outline, { fill: bandColour(0, 1) }),
        edges
          .slice(1, -1)
          .map((edge, i) =>
            geo(areaAbove(grid, edge), { fill: bandColour(i + 1, edges.length - 1), clip }),
          ),
        geo(outline, { stroke: 'var(--edge)' }),
        runMarks(stacks),
      ],
    },
    `Prediction variance over ${factors[x].name} and ${factors[y].name}, with the runs marked.`,
    document,
  );
  return plotBlock(
    document,
    svg,
    ...(map.bare ? [] : [colourKey(edges, 'Scaled prediction variance', document)]),
  );
}
