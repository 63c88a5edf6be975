import { isDeepStrictEqual } from 'node:util';
import type { Catalog, Champion } from '../../core/catalog/catalog.ts';
import { cellKey } from '../../core/catalog/cells.ts';
import { compete } from '../../core/catalog/champions.ts';
import { countedSpans, mergeLedgers } from '../../core/catalog/ledger.ts';
import { reaches } from '../../core/catalog/margins.ts';
import { Refusal } from '../../core/refusal.ts';
import { harvest, type Harvest } from '../harvest.ts';
import { digestOf, readPlan } from '../jobs.ts';
import { checkRebuildId, rebuildKeys } from '../keys.ts';
import { FULL_CPU_MEMORY } from '../memory.ts';
import { makeReport, type Report } from '../report.ts';
import type { Store } from '../store/store.ts';
import { readCatalog, updateCatalog } from '../stored-catalog.ts';

function countColdStarts(champion: Champion, { coldStarts }: Harvest): Champion {
  const fresh = coldStarts.get(cellKey(champion));
  if (!fresh) return champion;
  const { criterion, values } = champion;
  let { reached } = champion.coldStarts;
  for (const [value, count] of fresh.leading) {
    if (reaches(value, values[criterion], criterion)) reached += count;
  }
  return { ...champion, coldStarts: { reached, tried: champion.coldStarts.tried + fresh.tried } };
}

/** Folds a rebuild's results into the catalog and stores its report. Repeating it changes nothing. */
export async function aggregate(
  store: Store,
  id: string,
  memory = FULL_CPU_MEMORY,
): Promise<Report> {
  checkRebuildId(id);
  const { begun: plan } = await readPlan(store, id);
  if (!plan) throw new Refusal(`There is no plan at ${store.locate(rebuildKeys(id).plan)}.`);
  const digest = digestOf(plan);
  const { rebuilds = [] } = (await readCatalog(store)).catalog;
  let results = await harvest(store, plan, countedSpans(rebuilds, digest));

  const catalog = await updateCatalog(store, async (current): Promise<Catalog> => {
    const ledger = current.rebuilds ?? [];
    const counted = countedSpans(ledger, digest);
    // Another aggregate of this same rebuild has counted some of the results meanwhile.
    if (!isDeepStrictEqual(counted, results.countedBefore)) {
      results = await harvest(store, plan, counted);
    }
    const champions = compete(current.designs, [...results.contenders.values()].flat());
    return {
      ...current,
      designs: champions.map((champion) => countColdStarts(champion, results)),
      rebuilds: mergeLedgers(ledger, [{ id, plan: digest, counted: results.sound }]),
    };
  });

  const report = makeReport(plan, results, catalog, memory);
  await store.put(rebuildKeys(id).report, `${JSON.stringify(report, null, 2)}\n`);
  return report;
}
