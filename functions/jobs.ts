import { createHash } from 'node:crypto';
import * as z from 'zod';
import { FORMAT_VERSION } from '../core/catalog/catalog.ts';
import { cellKey, cellOf } from '../core/catalog/cells.ts';
import { cellSchema, readDocument } from '../core/catalog/format.ts';
import { Refusal } from '../core/refusal.ts';
import { METHODS } from '../core/search/task.ts';
import type { PlannedCell } from './allocate.ts';
import { REBUILD_ID, rebuildKeys } from './keys.ts';
import { SCOPE_DEFAULTS, scopeSchema, type Scope } from './scope.ts';
import type { Store } from './store/store.ts';

/** Jobs are derived from it, so its size does not grow with their number. */
export interface Plan {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly id: string;
  /** YYYY-MM-DD, in UTC. */
  readonly date: string;
  readonly scope: Scope;
  /** Whether it builds on the shipped catalog as well as the stored one. */
  readonly mergesShipped: boolean;
  readonly cells: readonly PlannedCell[];
}

const planSchema: z.ZodType<Plan> = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  id: z.string(),
  date: z.iso.date(),
  scope: scopeSchema,
  mergesShipped: z.boolean().default(false),
  cells: z.array(
    cellSchema.extend({
      jobs: z.int().nonnegative(),
      hasStarts: z.boolean(),
      value: z.number().nullable(),
      coldStartsTried: z.int().nonnegative(),
    }),
  ),
});

export const jobSchema = cellSchema.extend({
  rebuild: z.string().regex(REBUILD_ID),
  seed: z.uint32(),
  method: z.enum(METHODS),
  effort: z.number().positive(),
  warm: z.boolean(),
});

export type Job = z.output<typeof jobSchema>;

/** `begun` is null if there is no plan. A damaged one is refused, unless it `mayBeDamaged`. */
export async function readPlan(
  store: Store,
  id: string,
  mayBeDamaged = false,
): Promise<{ begun: Plan | null; version: string | null }> {
  const key = rebuildKeys(id).plan;
  const stored = await store.get(key);
  if (!stored) return { begun: null, version: null };
  const { version } = stored;
  const {
    value,
    fault = 'it is that of another rebuild',
    isNewer,
  } = readDocument(stored.text, planSchema);
  if (value?.id === id) return { begun: value, version };
  if (mayBeDamaged && !isNewer) return { begun: null, version };
  const remedy = isNewer ? 'Upgrade exact-designs' : 'Give its scope again with its id';
  throw new Refusal(
    `The plan ${store.locate(key)} cannot be used (${fault}). ${remedy}, or choose another id.`,
  );
}

function sha256(parts: unknown): Buffer {
  return createHash('sha256').update(JSON.stringify(parts)).digest();
}

/** Stored results are found by these seeds, so their derivation is part of the format. */
function* jobsOfCell({ id, scope }: Plan, cell: PlannedCell): Generator<Job> {
  const { method, effort, starts } = { ...SCOPE_DEFAULTS, ...scope };
  // With the count of cold starts, an id that is used again still draws new seeds.
  const firstSeed = sha256([id, cellKey(cell), cell.coldStartsTried]).readUInt32BE();
  for (let i = 0; i < cell.jobs; i++) {
    const seed = (firstSeed + i) >>> 0;
    const warm = cell.hasStarts && (starts === 'warm' || seed % 2 === 1);
    yield { ...cellOf(cell), rebuild: id, seed, method, effort, warm };
  }
}

export function* jobsOf(plan: Plan): Generator<Job> {
  for (const cell of plan.cells) yield* jobsOfCell(plan, cell);
}

/** Equal for plans with equal jobs: their name in the catalog's ledger. */
export function digestOf(plan: Plan): string {
  const hash = createHash('sha256');
  for (const job of jobsOf(plan)) {
    hash.update(`${cellKey(job)} ${job.seed} ${job.method} ${job.effort} ${job.warm}\n`);
  }
  return hash.digest('hex').slice(0, 16);
}
