// Puts a catalog design's picture and links in the user's names, units and ranges.
import type { Design } from '../../../core/catalog/catalog.ts';
import type { Factor } from '../../../core/problem/factor.ts';
import type { Points } from '../../../core/region/points.ts';
import { calculatorPath, repeatsPath } from '../../lib/paths.ts';
import { signed } from '../../lib/format.ts';
import { pairsMarkup } from '../../plots/pairs.ts';
import type { DesignCube } from '../design-cube.ts';
import { find } from '../dom.ts';
import { siteUrl } from '../site-url.ts';

/** The plotting library is fetched only for the sizes that need it. */
async function variancePlot(points: Points, factors: readonly Factor[]): Promise<HTMLElement> {
  const [{ varianceGrid }, { varianceCurvePlot }, { varianceMapPlot }] = await Promise.all([
    import('../../lib/variance-grid.ts'),
    import('../../plots/variance-curve.ts'),
    import('../../plots/variance-map.ts'),
  ]);
  const grid = varianceGrid(points);
  return factors.length === 1
    ? varianceCurvePlot({ grid, points, factor: factors[0] }, document)
    : varianceMapPlot({ grid, points, factors }, document);
}

async function redraw(points: Points, factors: readonly Factor[]): Promise<void> {
  const picture = (): HTMLElement => find(document, '#design + * figure .plot', HTMLElement);
  if (factors.length < 3) {
    const plot = await variancePlot(points, factors);
    picture().replaceWith(plot);
  } else if (factors.length === 3) {
    await customElements.whenDefined('design-cube');
    (picture() as DesignCube).label(factors);
  } else {
    find(picture(), 'svg', SVGSVGElement).innerHTML = pairsMarkup(points, factors);
    find(document, '#spans', HTMLElement).textContent = factors
      .map((own) =>
        `${own.name} from ${signed(own.low)} to ${signed(own.high)} ${own.unit ?? ''}`.trim(),
      )
      .join(', ')
      .concat('.');
  }
}

export async function showInOwnFactors(
  design: Pick<Design, 'points' | 'criterion'>,
  factors: readonly Factor[],
): Promise<void> {
  const calculator = find(document, '#to-calculator', HTMLAnchorElement);
  const repeats = document.querySelector<HTMLAnchorElement>('#to-repeats');
  calculator.href = siteUrl(
    calculatorPath(design.points, calculator.dataset.name, {
      factors,
      criterion: design.criterion,
    }),
  ).href;
  if (repeats) repeats.href = siteUrl(repeatsPath(design, factors)).href;
  await redraw(design.points, factors);
}
