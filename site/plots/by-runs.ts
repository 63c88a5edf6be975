import { dot, line, type ScaleOptions } from '@observablehq/plot';
import { drawPlot, plotBlock } from './draw.ts';
import { lineKey, lineStyle } from './key.ts';

export interface RunsSeries {
  readonly label: string;
  readonly series: number;
  /** Runs and figure. */
  readonly rows: readonly (readonly [number, number])[];
}

/** Figures of the best known designs against their number of runs. */
export function byRunsPlot(
  lines: readonly RunsSeries[],
  y: ScaleOptions & { label: string },
  document: Document,
): HTMLElement {
  const sizes = new Set(lines.flatMap(({ rows }) => rows.map(([runs]) => runs)));
  const svg = drawPlot(
    {
      height: 300,
      marginTop: 28,
      marginBottom: 42,
      marginLeft: 36,
      x: { label: 'Runs', inset: 8, ticks: Math.min(8, sizes.size - 1), tickFormat: 'd' },
      y: { labelArrow: false, nice: true, ticks: 6, tickSize: 0, grid: true, ...y },
      marks: lines.map(({ rows, series }) => [
        line(rows, { ...lineStyle(series), strokeLinecap: 'butt' }),
        dot(rows, { fill: lineStyle(series).stroke, r: 2 }),
      ]),
    },
    `${y.label} against the number of runs.`,
    document,
  );
  return plotBlock(document, svg, lineKey(lines, document));
}
