import { cellKey, type Cell } from '../core/catalog/cells.ts';
import { Refusal } from '../core/refusal.ts';
import { estimatePaperSeconds, estimateSeconds } from '../core/search/budget.ts';
import { count } from '../core/words.ts';
import type { PlannedCell } from './allocate.ts';
import { FULL_CPU_MEMORY, slowdown, TIMEOUT_SECONDS, windUpSeconds } from './memory.ts';
import { SCOPE_DEFAULTS, type Scope } from './scope.ts';

/** Prices in us-east-1, with no free tier. Lambda is on arm64. */
const DOLLARS_PER_GB_SECOND = 0.0000133334;
const DOLLARS_PER_JOB =
  0.2e-6 + // one Lambda request
  4 * 25e-6 + // state transitions of its child execution
  5e-6 + // one S3 write
  2 * 0.4e-6; // two S3 reads

/** Billed time that is not search: reading the starts and storing the result. */
const OVERHEAD_SECONDS = 0.15;

/** Plan, aggregate and publish at a few minutes in all, and the upload of a whole site. */
const DOLLARS_PER_REBUILD = 0.03;

export interface Estimate {
  readonly jobs: number;
  /** Of search, on one core. */
  readonly seconds: number;
  readonly gbSeconds: number;
  readonly dollars: number;
}

export function gbSecondsOf(seconds: number, memory: number): number {
  return (seconds * memory) / 1024;
}

/** Of one job, on one core. */
export function jobSeconds(cell: Cell, scope: Scope): number {
  const { effort, method } = { ...SCOPE_DEFAULTS, ...scope };
  return (method === 'paper' ? estimatePaperSeconds : estimateSeconds)(cell, effort);
}

export function estimateCost(
  cells: readonly PlannedCell[],
  scope: Scope,
  memory = FULL_CPU_MEMORY,
): Estimate {
  const jobs = cells.reduce((sum, cell) => sum + cell.jobs, 0);
  const seconds = cells.reduce((sum, cell) => sum + cell.jobs * jobSeconds(cell, scope), 0);
  const gbSeconds = gbSecondsOf(seconds * slowdown(memory) + jobs * OVERHEAD_SECONDS, memory);
  const dollars = DOLLARS_PER_REBUILD + jobs * DOLLARS_PER_JOB + gbSeconds * DOLLARS_PER_GB_SECOND;
  return { jobs, seconds, gbSeconds, dollars };
}

export function refuseOverLimit({ jobs, dollars }: Estimate, scope: Scope): void {
  const limit = scope.maxCost ?? SCOPE_DEFAULTS.maxCost;
  if (dollars <= limit) return;
  throw new Refusal(
    `${count(jobs, 'job')} would cost about $${dollars.toFixed(2)} in AWS, over the limit of $${limit}. Narrow the scope, or raise the limit with --max-cost (maxCost in AWS).`,
  );
}

/** Generous times to read and rescore one result, by factors. Certifying G takes most of it. */
const RESCORE_SECONDS = [0.003, 0.003, 0.004, 0.008, 0.02, 0.06];

/** The rest is a margin for the estimate. */
const AGGREGATE_SECONDS = (2 / 3) * TIMEOUT_SECONDS;

/** Better refused now than paid for and then never aggregated. */
export function refuseSlowAggregate(cells: readonly PlannedCell[], memory = FULL_CPU_MEMORY): void {
  const seconds =
    slowdown(memory) *
    cells.reduce((sum, cell) => sum + cell.jobs * RESCORE_SECONDS[cell.factors - 1], 0);
  if (seconds <= AGGREGATE_SECONDS) return;
  throw new Refusal(
    `One Lambda may not have the time to aggregate so many results. Split the scope into ${Math.ceil(seconds / AGGREGATE_SECONDS)} rebuilds, or use fewer seeds with more effort.`,
  );
}

/**
 * Refuses jobs that would be cut short on less than a full vCPU. On a full one, a job that outlasts
 * its Lambda has had all that Lambda can give, and keeps its best so far.
 */
export function refuseSlowJobs(cells: readonly PlannedCell[], scope: Scope, memory: number): void {
  if (memory >= FULL_CPU_MEMORY) return;
  const available = TIMEOUT_SECONDS - windUpSeconds(memory);
  const secondsOf = (cell: Cell): number => jobSeconds(cell, scope) * slowdown(memory);
  const longest = cells
    .filter((cell) => cell.jobs > 0 && secondsOf(cell) > available)
    .sort((a, b) => secondsOf(b) - secondsOf(a))
    .at(0);
  if (!longest) return;
  throw new Refusal(
    `With ${memory} MB, a job for ${cellKey(longest)} would take about ${Math.ceil(secondsOf(longest))} s, and its Lambda leaves it ${Math.floor(available)} s. Use less effort with more seeds, or raise the setting memory.`,
  );
}
