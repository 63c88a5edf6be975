import type { Random } from '../../random.ts';
import { JITTER } from '../genes.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { LocalSearch } from '../local/local-search.ts';
import { MinimaxClimber } from '../local/minimax-climber.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import { Mender } from './mender.ts';
import type { Sketch } from './orbit-walk.ts';
import { Sieve } from './sieve.ts';
import { tacticsFor, type Tactics } from './tactics.ts';

/** A design of the task's size, at a local optimum. */
export interface Find {
  readonly genes: Float64Array;
  readonly fitness: number;
  isTaken: boolean;
}

const MOST_FINDS = 200;
/** So that a search with no end does not fill the memory. */
const MOST_SEEN = 200_000;

/** Puts sketches through ever dearer tests, and climbs from the few that pass them all. */
export class Assay {
  /** Best first. */
  readonly finds: Find[] = [];
  private readonly task: QuadraticTask;
  private readonly tactics: Tactics;
  private readonly lattice: Float64Array;
  private readonly local: LocalSearch;
  private readonly random: Random;
  private readonly mender: Mender;
  private readonly rated: Sieve;
  private readonly mended: Sieve;
  private readonly glances: readonly { steps: number; sieve: Sieve }[];
  /** Mirror images of a design have the same fitness, by which they are known. */
  private readonly seen = new Set<number>();

  constructor(
    task: QuadraticTask,
    space: Workspace,
    lattice: Float64Array,
    local: LocalSearch,
    random: Random,
  ) {
    const tactics = tacticsFor(task);
    this.task = task;
    this.tactics = tactics;
    this.lattice = lattice;
    this.local = local;
    this.random = random;
    this.mender = new Mender(task, space, local);
    this.rated = new Sieve(tactics.rated);
    this.mended = new Sieve(tactics.mended);
    this.glances = tactics.glances.map(({ steps, share }) => ({ steps, sieve: new Sieve(share) }));
  }

  /** Returns how well the sketch speaks for its group: -Infinity if it is poor or known. */
  test(sketch: Sketch): number {
    if (!this.rated.passes(sketch.promise)) return -Infinity;
    const x = this.designOf(sketch);
    const own = this.mender.fitness(x);
    if (!this.isNew(own)) return -Infinity;
    const misfit = Math.abs(sketch.places.length - this.task.runs);
    const promise = own - this.tactics.pace.misfitCost * misfit;
    const reached = this.mended.passes(promise) ? this.refine(x, own) : -Infinity;
    return this.task.criterion === 'G' ? reached : promise;
  }

  /** Without the cheap tests, for a sketch that is close to a good find. */
  trust(sketch: Sketch): void {
    const x = this.designOf(sketch);
    const own = this.mender.fitness(x);
    if (this.isNew(own)) this.refine(x, own);
  }

  /** Returns the fitness reached, or -Infinity if the design was dropped on the way. */
  private refine(x: Float64Array, own: number): number {
    const { local, finds, random } = this;
    const { climber, boundary, guide } = local;
    const genes = this.mender.mend(x);
    const mended = guide.fitness(genes);
    if (mended !== own && !this.isNew(mended)) return -Infinity;
    for (let i = 0; i < genes.length; i++)
      if (genes[i] === 0) genes[i] = JITTER * (2 * random.uniform() - 1);
    if (climber instanceof MinimaxClimber) {
      for (const { steps, sieve } of this.glances)
        if (!sieve.passes(climber.glance(genes, boundary, steps))) return -Infinity;
    }
    const rival = finds.at(this.tactics.rivalRank - 1)?.fitness ?? -Infinity;
    const fitness = local.improve(genes, { rival, ties: null });
    const isKnown = finds.some((find) => Math.abs(find.fitness - fitness) < climber.resolution / 5);
    if (isKnown || fitness === -Infinity) return fitness;
    const rank = finds.findLastIndex((find) => find.fitness > fitness) + 1;
    finds.splice(rank, 0, { genes, fitness, isTaken: false });
    finds.splice(MOST_FINDS);
    return fitness;
  }

  private designOf({ places }: Sketch): Float64Array {
    const k = this.task.factors;
    const x = new Float64Array(places.length * k);
    places.forEach((place, run) => {
      for (let i = 0; i < k; i++) x[run * k + i] = this.lattice[place * k + i];
    });
    return x;
  }

  private isNew(fitness: number): boolean {
    const { seen } = this;
    if (seen.size >= MOST_SEEN) seen.clear();
    const { size } = seen;
    return fitness > -Infinity && seen.add(Math.round(1e9 * fitness)).size > size;
  }
}
