// Puts a catalog design's address, picture and links in the user's names, units and ranges.
import type { Design } from '../../../core/catalog/catalog.ts';
import type { Factor, Points } from '../../../core/library/present/words.ts';
import type { Study } from '../../../core/study/schema.ts';
import { signed } from '../../lib/format.ts';
import { CATALOG_PROBLEM, fragmentOf, repeatsPath } from '../../lib/links.ts';
import { pairsMarkup } from '../../plots/pairs.ts';
import type { DesignCube } from '../design-cube.ts';
import { siteUrl } from '../site-url.ts';
import { record } from '../storage.ts';

export { studyInLink } from '../../../core/library/link.ts';

/** The plotting library is fetched only for the sizes that need it. */
async function variancePlot(points: Points, factors: readonly Factor[]): Promise<HTMLElement> {
  const [{ varianceGrid }, { varianceCurvePlot }, { varianceMapPlot }] = await Promise.all([
    import('../../../core/library/variance-grid.ts'),
    import('../../plots/variance-curve.ts'),
    import('../../plots/variance-map.ts'),
  ]);
  const grid = varianceGrid(points);
  return factors.length === 1
    ? varianceCurvePlot({ grid, points, factor: factors[0] }, document)
    : varianceMapPlot({ grid, points, factors }, document);
}

function set(selector: string, properties: object): void {
  Object.assign(document.querySelector(selector) ?? {}, properties);
}

async function redraw(points: Points, factors: readonly Factor[]): Promise<void> {
  const picture = '#design + * figure .plot';
  if (factors.length < 3) {
    const plot = await variancePlot(points, factors);
    document.querySelector(picture)?.replaceWith(plot);
  } else if (factors.length === 3) {
    await customElements.whenDefined('design-cube');
    document.querySelector<DesignCube>(picture)?.label(factors);
  } else {
    const spans = factors.map(({ name, low, high, unit = '' }) =>
      `${name} from ${signed(low)} to ${signed(high)} ${unit}`.trim(),
    );
    set(`${picture} svg`, { innerHTML: pairsMarkup(points, factors) });
    set('#spans', { textContent: `${spans.join(', ')}.` });
  }
}

let fragment = '';

/** A bookmark brings the sheet back, so an anchor must not take it out of the address. */
export function keepAddress(): void {
  if (fragment) record(fragment);
}

/** `shown` is the sheet's study, with its runs as they are rounded. */
export async function showInOwnFactors(
  design: Pick<Design, 'points' | 'criterion'>,
  { factors, draft }: Study,
  shown: Study,
): Promise<void> {
  fragment = fragmentOf({ factors, draft });
  keepAddress();
  // Other designs of as many factors take the form along.
  const table = new URL('../../', location.href).pathname;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[data-neighbour]')) {
    if (link.pathname.startsWith(table)) link.hash = fragment;
  }
  const judged = fragmentOf({ ...shown, ...CATALOG_PROBLEM });
  set('#to-calculator', { href: siteUrl(`/calculator/${judged}`).href });
  set('#to-repeats', { href: siteUrl(repeatsPath(design, factors)).href });
  await redraw(design.points, factors);
}
