import type { Catalog } from '../../../core/catalog/catalog.ts';
import { isStandard } from '../../../core/problem/problem.ts';
import type { EvaluationOptions } from '../../../core/report/evaluate.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import { reportOn, type Report } from '../../../core/report/report.ts';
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

export async function reportWithCatalog(
  experiment: Experiment,
  options: Pick<EvaluationOptions, 'problem' | 'reference'>,
): Promise<Report> {
  if (options.problem && !isStandard(options.problem)) return reportOn(experiment, options);
  const catalog = await loadCatalog();
  const warnings = [...(experiment.warnings ?? []), ...(catalog ? [] : [NO_CATALOG])];
  return reportOn({ ...experiment, warnings }, { ...options, catalog });
}
