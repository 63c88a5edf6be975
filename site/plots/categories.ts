import { barX, ruleX } from '@observablehq/plot';
import { list } from '../../core/library/present/words.ts';
import { drawPlot, plotBlock, VARIANCE_AXIS } from './draw.ts';
import { shorten } from './label.ts';

export interface CategoryBar {
  readonly factor: string;
  readonly category: string;
  readonly variance: number;
}

/** In pixels. */
const ROW = 22;

/** The mean prediction variance in each category. The axis reaches `most`, so that plots can share it. */
export function categoryBarsPlot(
  bars: readonly CategoryBar[],
  most: number,
  document: Document,
): HTMLElement {
  const labels = bars.map(
    ({ factor, category }) => `${shorten(factor, 10)}: ${shorten(category, 11)}`,
  );
  const svg = drawPlot(
    {
      height: ROW * bars.length + 48,
      marginTop: 8,
      marginBottom: 40,
      marginLeft: 12 + 7 * Math.max(...labels.map(({ length }) => length)),
      x: { ...VARIANCE_AXIS, domain: [0, most] },
      y: {
        domain: [...bars.keys()],
        tickFormat: (i: number) => labels[i],
        tickSize: 0,
        label: null,
        padding: 0.3,
      },
      marks: [
        barX(
          bars.map(({ variance }) => variance),
          { fill: 'var(--map-high)' },
        ),
        ruleX([0]),
      ],
    },
    `Mean prediction variance in each category of ${list([...new Set(bars.map(({ factor }) => factor))])}.`,
    document,
  );
  return plotBlock(document, svg);
}
