import * as z from 'zod';
import { findChampion, type Catalog } from '../core/catalog/catalog.ts';
import { cellKey } from '../core/catalog/cells.ts';
import { cellSchema, readDocument } from '../core/catalog/format.ts';
import { ties } from '../core/catalog/margins.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { Refusal } from '../core/refusal.ts';
import { count } from '../core/words.ts';
import { CATALOG_KEY } from './keys.ts';
import { SHOWN_CATALOG } from './site-files.ts';
import type { Store } from './store/store.ts';

/** No more than a comparison needs, so that it reads what any version published. */
const shownSchema = z.object({
  designs: z.array(
    z.object({ ...cellSchema.shape, values: z.record(z.enum(CRITERIA), z.number()) }),
  ),
});

type Shown = z.output<typeof shownSchema>['designs'];

/** The champions that the site shows. A file that is missing or damaged shows none. */
export async function readShown(site: Store): Promise<Shown> {
  const stored = await site.get(SHOWN_CATALOG);
  return (stored && readDocument(stored.text, shownSchema).value?.designs) ?? [];
}

/** A catalog only improves, so one that is behind its own site has been lost or replaced. */
export function refuseLoss(
  shown: Shown,
  catalog: Catalog,
  { data, site }: Readonly<Record<'data' | 'site', Store>>,
): void {
  const lost = shown.filter(({ values, ...cell }) => {
    const value = findChampion(catalog, cell)?.values[cell.criterion] ?? 0;
    return !ties(value, values[cell.criterion], cell.criterion);
  });
  if (lost.length === 0) return;
  throw new Refusal(
    `Publishing would drop or lower ${count(lost.length, 'champion')} that the site shows, such as ${cellKey(lost[0])}, so the site was left as it is. Restore the previous version of ${data.locate(CATALOG_KEY)}, or copy ${site.locate(SHOWN_CATALOG)} over it. If the loss is meant, rebuild with --allow-loss ("allowLoss": true in AWS).`,
  );
}
