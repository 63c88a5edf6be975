import { areaY, line, ruleY } from '@observablehq/plot';
import { codedFactors, type Factor, type Points } from '../../core/library/present/words.ts';
import { drawPlot, plotBlock, VARIANCE_AXIS } from './draw.ts';
import { factorAxis } from './factor-axis.ts';
import { stackReplicates } from './replicates.ts';
import { runMarks } from './run-marks.ts';

export interface VarianceCurve {
  /** The scaled prediction variance at even steps from -1 to 1; NaN outside the region. */
  readonly grid: readonly number[];
  /** The runs to mark. */
  readonly points: Points;
  readonly factor?: Factor;
  /** The variances that the axis must reach, so that several curves can share one. */
  readonly range?: readonly [number, number];
}

/** The prediction variance along one factor, with the runs on the axis. */
export function varianceCurvePlot(
  { grid, points, factor = codedFactors(1)[0], range }: VarianceCurve,
  document: Document,
): HTMLElement {
  const curve = grid
    .map((variance, i) => [(2 * i) / (grid.length - 1) - 1, variance])
    .filter(([, variance]) => Number.isFinite(variance));
  const stacks = stackReplicates(points.map(([x]) => [x, 0]));
  const reach = Math.max(1, ...stacks.map(({ point }) => Math.abs(point[0])));
  const svg = drawPlot(
    {
      height: 320,
      marginTop: 28,
      marginBottom: 52,
      marginLeft: 36,
      x: {
        ...factorAxis(factor),
        domain: [-reach, reach],
        inset: 12,
        tickSize: 0,
        tickPadding: 16,
      },
      y: { ...VARIANCE_AXIS, domain: range && [0, range[1]] },
      marks: [
        areaY(curve, { x: '0', y: '1', fill: 'var(--series-1)', fillOpacity: 0.08 }),
        line(curve, { stroke: 'var(--series-1)', strokeWidth: 2.5 }),
        ruleY([0]),
        runMarks(stacks),
      ],
    },
    `Prediction variance along ${factor.name}, with the runs marked.`,
    document,
  );
  return plotBlock(document, svg);
}
