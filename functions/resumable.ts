import pMap from 'p-map';
import { Refusal } from '../core/refusal.ts';
import { readPlan, type Plan } from './jobs.ts';
import { REBUILDS_PREFIX } from './keys.ts';
import { STORE_CONCURRENCY, type Store } from './store/store.ts';

const IDS_SHOWN = 20;

type Resumable = Pick<Plan, 'id' | 'date'>;

/** The rebuilds whose plans can still be read, the latest first. */
export async function listResumable(store: Store): Promise<Resumable[]> {
  async function read(id: string): Promise<Resumable[]> {
    const { begun } = await readPlan(store, id).catch((error: unknown) => {
      if (error instanceof Refusal) return { begun: null };
      throw error;
    });
    return begun ? [{ id, date: begun.date }] : [];
  }
  const ids = await store.folders(REBUILDS_PREFIX);
  const rebuilds = await pMap(ids, read, { concurrency: STORE_CONCURRENCY });
  return rebuilds.flat().sort((a, b) => b.date.localeCompare(a.date) || b.id.localeCompare(a.id));
}

export function refuseUnknownId(id: string, resumable: readonly Resumable[]): never {
  const named = resumable.slice(0, IDS_SHOWN).map((other) => `${other.id} (${other.date})`);
  if (resumable.length > IDS_SHOWN) named.push(`and ${resumable.length - IDS_SHOWN} older`);
  const choice = named.length > 0 ? `These can be: ${named.join(', ')}.` : 'No other can be.';
  throw new Refusal(
    `Rebuild ${id} cannot be resumed: its id is mistyped, or its files have expired. ${choice} To begin a new rebuild under this id, give a scope with it, such as factors 1-6.`,
  );
}
