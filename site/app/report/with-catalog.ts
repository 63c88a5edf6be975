import type { Catalog } from '../../../core/catalog/catalog.ts';
import type { Problem } from '../../../core/library/present/plots.ts';
import { needsCatalog } from '../../../core/library/judge.ts';
import type { Experiment } from '../../../core/library/present/evaluation.ts';
import { siteUrl } from '../site-url.ts';

const NO_CATALOG =
  'The catalog could not be loaded, so the design is not compared with the best known ones. Check the connection and reload the page.';

let loading: Promise<Catalog | undefined> | undefined;

/** The whole catalog, once: asking for one size would tell the server something of the design. */
export function loadCatalog(): Promise<Catalog | undefined> {
  return (loading ??= fetch(siteUrl('/catalog.json'))
    .then((response) => (response.ok ? (response.json() as Promise<Catalog>) : undefined))
    .catch(() => undefined));
}

/** The catalog, if it can hold rivals; or else the experiment with a warning that it did not load. */
export async function withCatalog(
  experiment: Experiment,
  problem: Problem,
): Promise<{ experiment: Experiment; catalog?: Catalog }> {
  if (!needsCatalog(experiment, problem)) return { experiment };
  const catalog = await loadCatalog();
  const warnings = [...(experiment.warnings ?? []), ...(catalog ? [] : [NO_CATALOG])];
  return { experiment: { ...experiment, warnings }, catalog };
}
