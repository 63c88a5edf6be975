import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { loadShippedCatalog } from '../cli/shipped.ts';
import { findChampion, FORMAT_VERSION, type Catalog } from '../core/catalog/catalog.ts';
import { cellKey, cellOf } from '../core/catalog/cells.ts';
import { storedValues } from '../core/catalog/rescore.ts';
import type { Points } from '../core/region/points.ts';
import { Random } from '../core/random.ts';
import { allocate } from '../functions/allocate.ts';
import { estimateCost } from '../functions/cost.ts';
import type { Job } from '../functions/jobs.ts';
import { resultKey, type Result } from '../functions/results.ts';
import { aggregate } from '../functions/steps/aggregate.ts';
import { plan } from '../functions/steps/plan.ts';
import { FolderStore } from '../functions/store/folder.ts';
import type { Store, Stored } from '../functions/store/store.ts';
import { printTable } from './table.ts';

const SAMPLES = 10;
const VARIANTS = 3;

interface Measured {
  readonly results: number;
  readonly seconds: number;
  readonly megabytes: number;
}

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function liveBytes(): number {
  // The buffers that one collection frees are still counted until the next.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Weighs the live memory at even intervals of reads, and keeps the time that this takes apart. */
class WeighingStore extends FolderStore {
  peakBytes = 0;
  weighingSeconds = 0;
  private reads = 0;
  private readonly interval: number;

  constructor(root: string, interval: number) {
    super(root);
    this.interval = interval;
  }

  override get(key: string): Promise<Stored | null> {
    if (++this.reads % this.interval === 0) {
      const began = cpuSeconds();
      this.peakBytes = Math.max(this.peakBytes, liveBytes());
      this.weighingSeconds += cpuSeconds() - began;
    }
    return super.get(key);
  }
}

function nudged(points: Points, random: Random): number[][] {
  const nudge = (x: number): number => Number((x * (1 - 1e-3 * random.uniform())).toFixed(6));
  return points.map((point) => point.map(nudge));
}

/** Stands in for search with near copies of the champions, which cost as much to certify. */
async function storeResults(store: Store, jobs: readonly Job[], catalog: Catalog): Promise<void> {
  const designs = new Map<string, Result['design']>();
  for (const job of jobs) {
    const variant = `${cellKey(job)} ${job.seed % VARIANTS}`;
    let design = designs.get(variant);
    if (!design) {
      const champion = findChampion(catalog, job);
      if (!champion) throw new Error(`The shipped catalog lacks cell ${cellKey(job)}.`);
      const points = nudged(champion.points, new Random(job.seed));
      design = {
        ...cellOf(job),
        points,
        values: storedValues(points),
      };
      designs.set(variant, design);
    }
    const result: Result = {
      formatVersion: FORMAT_VERSION,
      job,
      design,
      startedFrom: null,
      cutShort: false,
      seconds: 1,
    };
    await store.put(resultKey(job), JSON.stringify(result));
  }
}

/** In a function of its own, so that the list of jobs is garbage before aggregate is weighed. */
async function prepare(store: Store, shipped: Catalog, seeds: number): Promise<number> {
  const jobs = await plan(store, { id: 'bench', scope: { seeds, maxCost: 1000 }, shipped });
  await storeResults(store, jobs, shipped);
  return jobs.length;
}

async function measure(shipped: Catalog, seeds: number): Promise<Measured> {
  const folder = await mkdtemp(join(tmpdir(), 'exact-designs-'));
  try {
    const results = await prepare(new FolderStore(folder), shipped, seeds);
    const store = new WeighingStore(folder, Math.floor(results / SAMPLES));
    const began = cpuSeconds();
    const { jobs } = await aggregate(store, 'bench');
    if (jobs.failed > 0) throw new Error(`${jobs.failed} results were left out.`);
    const seconds = cpuSeconds() - began - store.weighingSeconds;
    return { results, seconds, megabytes: store.peakBytes / 2 ** 20 };
  } finally {
    await rm(folder, { recursive: true });
  }
}

function row(
  what: string,
  measured: string,
  target: string,
  isMet: boolean,
): Record<string, string> {
  return { What: what, Measured: measured, Target: target, Met: isMet ? 'yes' : 'no' };
}

function describe({ results, seconds, megabytes }: Measured): string {
  return `${results} results: ${seconds.toFixed(1)} s of CPU, ${megabytes.toFixed(1)} MB live in the process`;
}

export async function run(): Promise<void> {
  const shipped = await loadShippedCatalog();
  const cells = allocate(shipped, {});
  const { jobs, dollars } = estimateCost(cells, {});
  const seeds = Math.ceil(jobs / cells.filter((cell) => cell.jobs > 0).length);
  const [once, tenfold] = [await measure(shipped, seeds), await measure(shipped, 10 * seeds)];
  const [time, memory] = [tenfold.seconds / once.seconds, tenfold.megabytes / once.megabytes];
  printTable('Aggregate', [
    row(
      'Cost of the default rebuild',
      `${jobs} jobs: $${dollars.toFixed(2)}`,
      'under $1',
      dollars < 1,
    ),
    row('As many seeds in every cell', describe(once), 'under 900 s', once.seconds < 900),
    row('Ten times as many', describe(tenfold), 'under 900 s', tenfold.seconds < 900),
    row('Growth of time', `${time.toFixed(1)} times`, 'at most 12', time <= 12),
    row('Growth of memory', `${memory.toFixed(2)} times`, 'at most 1.2', memory <= 1.2),
  ]);
}
