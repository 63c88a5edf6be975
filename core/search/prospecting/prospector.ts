import type { Random } from '../../random.ts';
import { fullFactorial } from '../../region/points.ts';
import { defaultWork } from '../budget.ts';
import { toPoints } from '../genes.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { LocalSearch } from '../local/local-search.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import { placesOfOrbits } from '../symmetry/orbits.ts';
import { Assay } from './assay.ts';
import { Expansion } from './expansion.ts';
import { OrbitTable } from './orbit-table.ts';
import { OrbitWalk } from './orbit-walk.ts';
import { favourite, Prospects } from './prospects.ts';
import { tacticsFor, type Tactics } from './tactics.ts';

/** Walks from finds wait for so many groups and finds, and set out from this rank on average. */
const NEAR_WALKS = { groups: 30, finds: 10, meanRank: 6 };

/**
 * The best designs with many runs are symmetric, or a few runs away from a symmetric design of
 * about their size. This sketches thousands of those, and hands on the best as starts.
 */
export class Prospector {
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly tactics: Tactics;
  private readonly expansion: Expansion;
  private readonly prospects: Prospects;
  private readonly walk: OrbitWalk;
  private readonly assay: Assay;
  /** In which each point is an orbit. */
  private asymmetric: OrbitTable | undefined;
  private spent = 0;

  constructor(
    task: QuadraticTask,
    space: Workspace,
    random: Random,
    local: LocalSearch,
    isStopped: () => boolean,
  ) {
    this.task = task;
    this.space = space;
    this.random = random;
    this.isStopped = isStopped;
    this.tactics = tacticsFor(task);
    const threeLevels = new Array<number[]>(space.k).fill([-1, 0, 1]);
    const lattice = Float64Array.from(fullFactorial(threeLevels).flat());
    this.expansion = new Expansion(space, lattice, task.runs, local.guide.weights);
    this.prospects = new Prospects(space, this.tactics.curiosity, random);
    this.walk = new OrbitWalk(space, task.runs, this.tactics.pace, random);
    this.assay = new Assay(task, space, lattice, local, random);
  }

  /** Prospects, if that is due, and gives `x` the best find not yet taken. False if there is none. */
  take(x: Float64Array): boolean {
    const { task, space } = this;
    const { share, batch } = this.tactics;
    const began = space.work;
    const budget = task.effort * defaultWork(task);
    const usual = Math.min(budget, defaultWork(task));
    // It comes early, so that the other moves have the time to refine what it finds.
    const allowed = share * Math.min(budget, began + usual) - this.spent;
    const end = began + Math.min(allowed, batch * usual);
    while (space.work < end && !this.isStopped()) {
      if (this.isNearWalkDue()) this.walkNearFind();
      else this.walkInGroup();
    }
    this.spent += space.work - began;

    const find = this.assay.finds.find(({ isTaken }) => !isTaken);
    if (!find) return false;
    x.set(find.genes);
    find.isTaken = true;
    return true;
  }

  private isNearWalkDue(): boolean {
    return (
      this.prospects.count > NEAR_WALKS.groups &&
      this.assay.finds.length > NEAR_WALKS.finds &&
      this.random.chance(this.tactics.nearWalks)
    );
  }

  private walkInGroup(): void {
    const { space, expansion, prospects, assay } = this;
    const prospect = prospects.next();
    prospect.table ??= new OrbitTable(space, expansion, placesOfOrbits(prospect.generators));
    const results = this.walk.walk(prospect.table).map((sketch) => assay.test(sketch));
    prospects.report(prospect, Math.max(...results));
  }

  private walkNearFind(): void {
    const { space, expansion, assay } = this;
    this.asymmetric ??= new OrbitTable(
      space,
      expansion,
      Array.from(expansion.worth, (_, place) => [place]),
    );
    const { genes } = favourite(assay.finds, NEAR_WALKS.meanRank, this.random);
    // The table's first orbit is the empty one.
    const orbits = toPoints(genes, space.k).map(
      (point) => 1 + point.reduce((place, setting) => 3 * place + Math.round(setting) + 1, 0),
    );
    for (const sketch of this.walk.walk(this.asymmetric, orbits)) assay.trust(sketch);
  }
}
