// What a site shows only grows, so a store that is behind its own site has lost a file or had it replaced.
import * as z from 'zod';
import { CEILINGS, CREDITS, type Annex, type AnnexList } from '../core/catalog/annex.ts';
import { findChampion, type Catalog } from '../core/catalog/catalog.ts';
import { cellKey, type Cell } from '../core/catalog/cells.ts';
import { cellSchema, readDocument } from '../core/catalog/format.ts';
import { ties } from '../core/catalog/margins.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { Refusal } from '../core/refusal.ts';
import { count } from '../core/words.ts';
import { ANNEX_KEYS, CATALOG_KEY } from './keys.ts';
import { SHOWN_ANNEX, SHOWN_CATALOG } from './site-files.ts';
import type { Store } from './store/store.ts';
import type { Warn } from './stored-annex.ts';

/** No more than a comparison needs, so that it reads what any version published. */
const shownSchema = z
  .object({
    designs: z.array(
      z.object({ ...cellSchema.shape, values: z.record(z.enum(CRITERIA), z.number()) }),
    ),
  })
  .transform(({ designs }) => designs);

interface Shown extends Annex {
  readonly designs: z.output<typeof shownSchema>;
}

interface Publication {
  readonly data: Store;
  readonly site: Store;
  /** Given only by a deployment. */
  readonly shipped?: Catalog;
  readonly warn?: Warn;
}

const FILES = {
  champion: { key: CATALOG_KEY, path: SHOWN_CATALOG },
  credit: { key: ANNEX_KEYS.credits, path: SHOWN_ANNEX.credits },
  ceiling: { key: ANNEX_KEYS.ceilings, path: SHOWN_ANNEX.ceilings },
};

/** A file that is missing or damaged shows nothing. */
export async function readShown(site: Store): Promise<Shown> {
  const read = async <T>(path: string, schema: z.ZodType<T[]>): Promise<T[]> => {
    const stored = await site.get(path);
    return (stored && readDocument(stored.text, schema).value) ?? [];
  };
  return {
    designs: await read(SHOWN_CATALOG, shownSchema),
    ceilings: await read(SHOWN_ANNEX.ceilings, CEILINGS.schema),
    credits: await read(SHOWN_ANNEX.credits, CREDITS.schema),
  };
}

export function refuseLoss(
  shown: Shown,
  catalog: Catalog,
  annex: Annex,
  { data, site, shipped, warn }: Publication,
): void {
  function refuse(kind: keyof typeof FILES, lost: readonly Cell[]): void {
    if (lost.length === 0) return;
    const { key, path } = FILES[kind];
    throw new Refusal(
      `Publishing would drop ${kind === 'champion' ? 'or lower ' : ''}${count(lost.length, kind)} that the site shows, such as ${cellKey(lost[0])}, so the site was left as it is. Restore the previous version of ${data.locate(key)}, or copy ${site.locate(path)} over it. If the loss is meant, rebuild with --allow-loss ("allowLoss": true in AWS).`,
    );
  }
  const lostFrom = <T>(list: AnnexList<T>, before: readonly T[], held: readonly T[]): T[] =>
    list
      .tidy([...held, ...before.filter((entry) => !list.faultOf(entry, catalog))])
      .filter((entry) => !held.includes(entry));

  const champions = shown.designs.filter(({ values, ...cell }) => {
    const value = findChampion(catalog, cell)?.values[cell.criterion] ?? 0;
    return !ties(value, values[cell.criterion], cell.criterion);
  });
  refuse('champion', champions);
  refuse('credit', lostFrom(CREDITS, shown.credits, annex.credits));
  const ceilings = lostFrom(CEILINGS, shown.ceilings, annex.ceilings);
  // A rollback ships fewer ceilings and must not fail, and a ceiling can be proved again.
  if (!shipped) refuse('ceiling', ceilings);
  for (const { command } of ceilings) warn?.(`The site loses the ceiling proved by: ${command}`);
}
