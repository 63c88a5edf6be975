import { line } from '@observablehq/plot';
import type { Quantile } from '../../core/library/present/plots.ts';
import { drawPlot, plotBlock, VARIANCE_AXIS } from './draw.ts';
import { lineKey, lineStyle } from './key.ts';

export interface DesignSpaceCurve {
  readonly label: string;
  readonly rows: readonly Quantile[];
  /** Which colour and dash; by default the curve's place in the list. */
  readonly series?: number;
}

/** Fraction-of-design-space curves, the first of them emphasised. */
export function designSpacePlot(
  curves: readonly DesignSpaceCurve[],
  document: Document,
): HTMLElement {
  const lines = curves.map((curve, i) => ({ ...curve, series: curve.series ?? i }));
  const svg = drawPlot(
    {
      height: 290,
      marginTop: 28,
      marginBottom: 42,
      marginLeft: 36,
      x: { label: 'Fraction of the region', domain: [0, 1], ticks: 5, tickFormat: '.0%' },
      y: VARIANCE_AXIS,
      marks: lines
        .map(({ rows, series }, i) =>
          line(rows, {
            x: 'fraction',
            y: 'variance',
            ...lineStyle(series),
            strokeLinecap: 'butt',
            strokeWidth: i === 0 ? 2.5 : 1.4,
          }),
        )
        .reverse(),
    },
    `Prediction variance against the fraction of the region, for: ${curves.map(({ label }) => label).join('; ')}.`,
    document,
  );
  return plotBlock(document, svg, lineKey(lines, document));
}
