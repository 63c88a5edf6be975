import { frame } from '@observablehq/plot';
import { codedFactors, type Factor, type Points } from '../../core/library/present/words.ts';
import { bandColour, bandEdges, bandMarks, colourKey, SQUARE_MAP } from './bands.ts';
import { drawPlot, plotBlock } from './draw.ts';
import { factorAxis } from './factor-axis.ts';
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
  /** The scaled prediction variance on a grid over the square, row by row from the bottom. */
  readonly grid: readonly number[];
  /** The runs to mark. */
  readonly points: Points;
  readonly factors?: readonly Factor[];
  /** As an illustration: no axes and no key. */
  readonly bare?: boolean;
}

/** The map of a catalog design in two factors. `contourMapPlot` draws any other design's. */
export function varianceMapPlot(map: VarianceMap, document: Document): HTMLElement {
  const { grid, points, factors: [x, y] = codedFactors(2) } = map;
  const edges = bandEdges([Math.min(...grid), Math.max(...grid)]);
  const axis = { tickSize: 0, tickPadding: 14 };
  const svg = drawPlot(
    {
      ...SQUARE_MAP,
      x: { ...factorAxis(x), ...axis },
      y: { ...factorAxis(y), ...axis },
      ...(map.bare && BARE),
      marks: [
        frame({ fill: bandColour(0, 1) }),
        bandMarks(grid, edges),
        frame({ stroke: 'var(--edge)' }),
        runMarks(stackReplicates(points)),
      ],
    },
    `Prediction variance over ${x.name} and ${y.name}, with the runs marked.`,
    document,
  );
  return plotBlock(
    document,
    svg,
    ...(map.bare ? [] : [colourKey(edges, 'Scaled prediction variance', document)]),
  );
}
