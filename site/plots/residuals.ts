import { dot, ruleY, text } from '@observablehq/plot';
import type { ResponseFit, RunResidual } from '../../core/library/present/fit.ts';
import { drawPlot, plotBlock } from './draw.ts';
import { FIGURE_AXIS } from './effects.ts';

/** Each run's studentised residual against its fitted value or its row. Those that stand out are named. */
export function residualsPlot(
  { residuals, outliers, name }: ResponseFit,
  against: 'fitted' | 'row',
  document: Document,
): HTMLElement {
  const label = against === 'row' ? 'Row of the file' : `Fitted ${name}`;
  const position = { x: against, y: 'studentised' };
  const apart = residuals.filter(({ row }) => outliers.includes(row));
  const svg = drawPlot(
    {
      height: 240,
      marginBottom: 44,
      marginLeft: 50,
      x: { ...FIGURE_AXIS, label, inset: 10 },
      y: { ...FIGURE_AXIS, label: 'Studentised residual', nice: true, grid: true },
      marks: [
        ruleY([0]),
        dot(residuals, { ...position, r: 3, fill: 'var(--series-1)' }),
        dot(apart, { ...position, r: 6, stroke: 'var(--series-2)' }),
        text(apart, { ...position, text: ({ row }: RunResidual) => `row ${row}`, dy: -12 }),
      ],
    },
    `Residuals against: ${label}.`,
    document,
  );
  return plotBlock(document, svg);
}
