import { isDeepStrictEqual } from 'node:util';
import pMap, { pMapSkip } from 'p-map';
import { CEILINGS } from '../../core/catalog/annex.ts';
import { FORMAT_VERSION, type Catalog } from '../../core/catalog/catalog.ts';
import type { Ceiling } from '../../core/catalog/ceilings.ts';
import { cellKey } from '../../core/catalog/cells.ts';
import { mergeCatalogs } from '../../core/catalog/champions.ts';
import { formatLines, refuseDamaged } from '../../core/catalog/format.ts';
import { auditChampions } from '../../core/catalog/rescore.ts';
import { groupBy } from '../../core/lists.ts';
import { Refusal } from '../../core/refusal.ts';
import { allocate, type PlannedCell } from '../allocate.ts';
import {
  estimateCost,
  refuseOverLimit,
  refuseSlowAggregate,
  refuseSlowJobs,
  type Estimate,
} from '../cost.ts';
import { jobsOf, readPlan, type Job, type Plan } from '../jobs.ts';
import { CATALOG_KEY, checkRebuildId, rebuildKeys } from '../keys.ts';
import { FULL_CPU_MEMORY } from '../memory.ts';
import { readResult, resultKey } from '../results.ts';
import { listResumable, refuseUnknownId } from '../resumable.ts';
import { SCOPE_DEFAULTS, type Scope } from '../scope.ts';
import { snapshotStarts } from '../starts.ts';
import { STORE_CONCURRENCY, type Store } from '../store/store.ts';
import { readList } from '../stored-annex.ts';
import { adoptShipped, readCatalog } from '../stored-catalog.ts';
import { finishSubmissions } from './submit.ts';

export interface PlanRequest {
  readonly id: string;
  readonly scope: Scope;
  /** Whether the user gave the id. With no scope, it then names a rebuild to resume. */
  readonly isIdGiven?: boolean;
  /** What a new rebuild takes for the settings that `scope` leaves out. */
  readonly defaults?: Scope;
  /** Merged into the stored catalog first, unless a local rebuild was begun without it. */
  readonly shipped?: Catalog;
  /** A champion that meets its ceiling gets no job. By default, the shipped ones and the store's. */
  readonly ceilings?: readonly Ceiling[];
  /** Of each step's Lambda, in MB. */
  readonly memory?: number;
  /** Whether each step will have only a Lambda's time. */
  readonly inLambda?: boolean;
}

export interface Preview {
  readonly plan: Plan;
  /** The plan's cells, with only the jobs that are left to run. */
  readonly cells: readonly PlannedCell[];
  readonly estimate: Estimate;
}

interface Draft extends Preview {
  readonly jobs: Iterable<Job>;
  readonly catalog: Catalog;
  /** The shipped catalog, if `catalog` has it merged in. */
  readonly merged?: Catalog;
  /** The stored plan's version, or null, if `plan` is new and must take its place. */
  readonly replaces?: string | null;
}

function refuseOtherScope(begun: Plan, asked: Scope): void {
  const planned: Scope = { ...SCOPE_DEFAULTS, ...begun.scope };
  for (const name of Object.keys(asked) as (keyof Scope)[]) {
    if (name === 'maxCost' || isDeepStrictEqual(asked[name], planned[name])) continue;
    throw new Refusal(
      `Rebuild ${begun.id} was planned with ${name} ${String(planned[name] ?? 'unset')}, not ${String(asked[name])}. Give its id alone to resume it, or choose another id.`,
    );
  }
}

/** For an id that was given alone and has no plan, which would otherwise mean every cell. */
async function refuseMistakenId(store: Store, { id, inLambda }: PlanRequest): Promise<void> {
  const resumable = await listResumable(store);
  // Outside the stack no plan expires, so in a store that has none the id is a new rebuild's name.
  if (inLambda || resumable.length > 0) refuseUnknownId(id, resumable);
}

async function newPlan(store: Store, catalog: Catalog, request: PlanRequest): Promise<Plan> {
  const scope = { ...request.defaults, ...request.scope };
  return {
    formatVersion: FORMAT_VERSION,
    id: request.id,
    date: new Date().toISOString().slice(0, 10),
    scope,
    mergesShipped: request.shipped !== undefined,
    cells: allocate(catalog, scope, request.ceilings ?? (await readList(store, CEILINGS, catalog))),
  };
}

/** The jobs without a sound result, and how many of them each cell has. */
async function leftToRun(store: Store, planned: Plan): Promise<Pick<Draft, 'jobs' | 'cells'>> {
  const present = new Set<string>();
  for await (const { key } of store.list(rebuildKeys(planned.id).results)) present.add(key);
  // Not yet listed one by one: the cost limit may be about to refuse millions of them.
  if (present.size === 0) return { jobs: jobsOf(planned), cells: planned.cells };

  const jobs = await pMap(
    jobsOf(planned),
    async (job) =>
      present.has(resultKey(job)) && (await readResult(store, job)).value ? pMapSkip : job,
    { concurrency: STORE_CONCURRENCY },
  );
  const left = groupBy(jobs, cellKey);
  const cells = planned.cells.map((cell) => ({
    ...cell,
    jobs: left.get(cellKey(cell))?.length ?? 0,
  }));
  return { jobs, cells };
}

async function draft(store: Store, request: PlanRequest): Promise<Draft> {
  const { id, scope, shipped } = request;
  checkRebuildId(id);
  const stored = (await readCatalog(store)).catalog;
  // A damaged plan is made again, but only from a scope: an id alone would mean every cell.
  const hasScope = Object.keys(scope).some((name) => name !== 'maxCost');
  const { begun, version } = await readPlan(store, id, hasScope);
  if (begun) refuseOtherScope(begun, scope);
  else if (request.isIdGiven && !hasScope) await refuseMistakenId(store, request);
  // No rebuild in AWS is from scratch, though the first release's plans there say so.
  const merged = request.inLambda || (begun?.mergesShipped ?? true) ? shipped : undefined;
  const catalog = merged ? mergeCatalogs(stored, merged) : stored;
  const planned = begun ?? (await newPlan(store, catalog, request));

  const fault = auditChampions(stored.designs, planned.cells);
  if (fault) refuseDamaged(store.locate(CATALOG_KEY), fault);

  const { jobs, cells } = await leftToRun(store, planned);
  const estimate = estimateCost(cells, planned.scope, request.memory);
  return {
    plan: planned,
    cells,
    estimate,
    jobs,
    catalog,
    merged,
    replaces: begun ? undefined : version,
  };
}

/** What `plan` would do. It writes nothing. */
export const preview: (store: Store, request: PlanRequest) => Promise<Preview> = draft;

/** Plans a rebuild, or takes up the one with this id, and stores the jobs that are left to run. */
export async function plan(store: Store, request: PlanRequest): Promise<Job[]> {
  const {
    plan: planned,
    estimate,
    catalog,
    merged,
    replaces,
    ...left
  } = await draft(store, request);
  refuseOverLimit(estimate, { ...planned.scope, ...request.scope });
  if (request.inLambda) {
    const { memory = FULL_CPU_MEMORY } = request;
    refuseSlowAggregate(planned.cells, memory);
    refuseSlowJobs(left.cells, planned.scope, memory);
  }
  if (merged) await adoptShipped(store, merged);
  await finishSubmissions(store);

  const keys = rebuildKeys(request.id);
  if (
    replaces !== undefined &&
    !(await store.putIf(keys.plan, JSON.stringify(planned), replaces))
  ) {
    // Another process has just planned this id: take up its plan.
    return plan(store, request);
  }
  const jobs = [...left.jobs];
  await snapshotStarts(store, catalog, jobs);
  await store.put(keys.jobs, formatLines(jobs));
  return jobs;
}
