import { pMapIterable } from 'p-map';
import { cellKey, cellOf, sizeKey } from '../core/catalog/cells.ts';
import { shortlist, type Contender } from '../core/catalog/champions.ts';
import { appendSpan, covers, type Span } from '../core/catalog/ledger.ts';
import { reaches } from '../core/catalog/margins.ts';
import { jobsOf, type Job, type Plan } from './jobs.ts';
import { readResult, resultKey, type Result } from './results.ts';
import { STORE_CONCURRENCY, type Store } from './store/store.ts';

/** A cell's cold starts that the catalog has not yet counted. */
interface ColdStarts {
  tried: number;
  /** How many ended at each value, for the values that may yet prove to be the champion's. */
  readonly leading: Map<number, number>;
}

/** All that aggregate keeps of a rebuild's results: it grows with cells and failures alone. */
export interface Harvest {
  /** The jobs that were left out of `coldStarts`, as already counted. */
  readonly countedBefore: readonly Span[];
  /** The jobs with a sound result. */
  readonly sound: Span[];
  /** By size. */
  readonly contenders: Map<string, Contender[]>;
  /** By cell. */
  readonly coldStarts: Map<string, ColdStarts>;
  readonly leftOut: { key: string; reason: string }[];
  planned: number;
  cutShort: number;
  seconds: number;
}

export function contenderOf({ job, design, startedFrom }: Result, date: string): Contender {
  const { method, seed, effort, rebuild } = job;
  const found = { method, seed, effort, searchedFor: cellOf(job), startedFrom, rebuild, date };
  return { ...design, found };
}

function addContender({ contenders }: Harvest, result: Result, date: string): void {
  const size = sizeKey(result.job);
  contenders.set(size, shortlist([...(contenders.get(size) ?? []), contenderOf(result, date)]));
}

function addColdStart({ coldStarts }: Harvest, job: Job, value: number): void {
  const tally = coldStarts.get(cellKey(job)) ?? { tried: 0, leading: new Map<number, number>() };
  coldStarts.set(cellKey(job), tally);
  tally.tried++;
  tally.leading.set(value, (tally.leading.get(value) ?? 0) + 1);
  const best = Math.max(...tally.leading.keys());
  for (const other of tally.leading.keys()) {
    if (!reaches(other, best, job.criterion)) tally.leading.delete(other);
  }
}

/** Streams the results in the plan's order, so the order in which they arrived cannot matter. */
export async function harvest(
  store: Store,
  plan: Plan,
  countedBefore: readonly Span[],
): Promise<Harvest> {
  const kept: Harvest = {
    countedBefore,
    sound: [],
    contenders: new Map(),
    coldStarts: new Map(),
    leftOut: [],
    planned: 0,
    cutShort: 0,
    seconds: 0,
  };
  const readings = pMapIterable(
    jobsOf(plan),
    async (job) => ({ job, reading: await readResult(store, job) }),
    { concurrency: STORE_CONCURRENCY },
  );
  for await (const { job, reading } of readings) {
    const position = kept.planned++;
    if (reading.fault !== undefined) {
      kept.leftOut.push({ key: resultKey(job), reason: reading.fault });
      continue;
    }
    const result = reading.value;
    appendSpan(kept.sound, [position, position + 1]);
    kept.seconds += result.seconds;
    if (result.cutShort) kept.cutShort++;
    addContender(kept, result, plan.date);
    if (!job.warm && !covers(countedBefore, position)) {
      addColdStart(kept, job, result.design.values[job.criterion]);
    }
  }
  return kept;
}
