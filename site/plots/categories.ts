import { barX, ruleX } from '@observablehq/plot';
import { drawPlot, plotBlock, shorten, VARIANCE_AXIS } from './draw.ts';

export interface CategoryBars {
  readonly name: string;
  readonly categories: readonly string[];
  readonly variances: readonly number[];
  /** The variance that the axis must reach, so that several plots can share one. */
  readonly most: number;
}

/** In pixels. */
const ROW = 22;

/** The mean prediction variance in each category of one factor. */
export function categoryBarsPlot(
  { name, categories, variances, most }: CategoryBars,
  document: Document,
): HTMLElement {
  const svg = drawPlot(
    {
      height: ROW * categories.length + 64,
      marginTop: 24,
      marginBottom: 40,
      marginLeft: 92,
      x: { ...VARIANCE_AXIS, domain: [0, most], labelAnchor: 'center' },
      y: {
        domain: [...categories.keys()],
        tickFormat: (i: number) => shorten(categories[i], 13),
        tickSize: 0,
        label: name,
        labelAnchor: 'top',
        padding: 0.3,
      },
      marks: [barX(variances, { fill: 'var(--map-high)' }), ruleX([0])],
    },
    `Mean prediction variance in each category of ${name}.`,
    document,
  );
  return plotBlock(document, svg);
}
