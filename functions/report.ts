import { findChampion, FORMAT_VERSION, type Catalog } from '../core/catalog/catalog.ts';
import { cellOf, type Cell } from '../core/catalog/cells.ts';
import { beats } from '../core/catalog/margins.ts';
import { gbSecondsOf } from './cost.ts';
import type { Harvest } from './harvest.ts';
import type { Plan } from './jobs.ts';

/** Past this share of failed jobs, a rebuild publishes the rest and then fails. */
const TOLERATED_FAILURES = 0.05;

export interface Improvement extends Cell {
  /** Null for a cell that had no champion. */
  readonly before: number | null;
  readonly after: number;
}

export interface Report {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly id: string;
  readonly date: string;
  /** `run` and `failed` add up to `planned`; those cut short are among those run. */
  readonly jobs: Readonly<Record<'planned' | 'run' | 'failed' | 'cutShort', number>>;
  readonly tooManyFailures: boolean;
  /** Of search, summed over the jobs. */
  readonly seconds: number;
  readonly gbSeconds: number;
  readonly improved: readonly Improvement[];
  /** The failed jobs: each result that is missing or unsound, with the cause. */
  readonly leftOut: Harvest['leftOut'];
}

/** Measured from the plan, not from the last write, so a resumed rebuild reports all its gains. */
function improvements(plan: Plan, catalog: Catalog): Improvement[] {
  return plan.cells.flatMap((cell) => {
    const champion = findChampion(catalog, cell);
    if (champion?.found.rebuild !== plan.id) return [];
    const after = champion.values[cell.criterion];
    if (!beats(after, cell.value ?? 0, cell.criterion)) return [];
    return [{ ...cellOf(cell), before: cell.value, after }];
  });
}

export function makeReport(plan: Plan, harvest: Harvest, catalog: Catalog, memory: number): Report {
  const { planned, cutShort, seconds, leftOut } = harvest;
  const failed = leftOut.length;
  return {
    formatVersion: FORMAT_VERSION,
    id: plan.id,
    date: plan.date,
    jobs: { planned, run: planned - failed, failed, cutShort },
    tooManyFailures: failed > planned * TOLERATED_FAILURES,
    seconds: Number(seconds.toFixed(3)),
    gbSeconds: Number(gbSecondsOf(seconds, memory).toFixed(3)),
    improved: improvements(plan, catalog),
    leftOut,
  };
}
