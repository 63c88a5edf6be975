import pMap from 'p-map';
import * as z from 'zod';
import { FORMAT_VERSION, type Catalog, type Design } from '../core/catalog/catalog.ts';
import { cellOf, sizeKey, type Size } from '../core/catalog/cells.ts';
import { designSchema, readDocument, type Reading } from '../core/catalog/format.ts';
import { Random } from '../core/random.ts';
import { neighbours } from './allocate.ts';
import type { Job } from './jobs.ts';
import { rebuildKeys } from './keys.ts';
import { STORE_CONCURRENCY, type Store } from './store/store.ts';

const startsSchema = z
  .strictObject({ formatVersion: z.literal(FORMAT_VERSION), designs: z.array(designSchema) })
  .transform(({ designs }) => designs);

function startsKey(id: string, size: Size): string {
  return `${rebuildKeys(id).starts}${sizeKey(size)}.json`;
}

export async function readStarts(store: Store, job: Job): Promise<Reading<Design[]>> {
  const stored = await store.get(startsKey(job.rebuild, job));
  return stored ? readDocument(stored.text, startsSchema) : { fault: 'it is missing' };
}

export function writeStarts(store: Store, job: Job, designs: readonly Design[]): Promise<void> {
  const body = JSON.stringify({ formatVersion: FORMAT_VERSION, designs });
  return store.put(startsKey(job.rebuild, job), body);
}

/**
 * Copies the champions that warm jobs may start from, one file for each size, so that a job gives
 * the same design however the catalog moves on. A sound copy is left as it is.
 */
export async function snapshotStarts(
  store: Store,
  catalog: Catalog,
  jobs: readonly Job[],
): Promise<void> {
  const oneOfEachSize = new Map(jobs.filter((job) => job.warm).map((job) => [sizeKey(job), job]));
  await pMap(
    oneOfEachSize.values(),
    async (job) => {
      if ((await readStarts(store, job)).value) return;
      const designs = neighbours(catalog, job).map((champion) => ({
        ...cellOf(champion),
        points: champion.points,
        values: champion.values,
      }));
      await writeStarts(store, job, designs);
    },
    { concurrency: STORE_CONCURRENCY },
  );
}

/**
 * A warm job's starts. The same criterion's champions of one run more and fewer are always among
 * them, and the rest vary with the seed. Every other warm job of a cell goes without the cell's
 * own champion, which would otherwise crowd out whatever has yet to be polished.
 */
export function chooseStarts(job: Job, designs: readonly Design[]): Design[] {
  const random = new Random(job.seed);
  const own = designs.find(
    ({ runs, criterion }) => runs === job.runs && criterion === job.criterion,
  );
  const others = designs.filter((design) => {
    if (String(design.points) === String(own?.points)) return false;
    return (
      design.criterion === job.criterion || random.chance(design.runs === job.runs ? 0.6 : 0.2)
    );
  });
  const chosen = own && (job.seed & 2) === 0 ? [own, ...others] : others;
  return chosen.length > 0 ? chosen : [...designs];
}
