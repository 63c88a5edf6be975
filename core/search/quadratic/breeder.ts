import { defaultWork, polishWork } from '../budget.ts';
import { fittestFirst, type Breeder } from '../genetic-algorithm.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { LocalSearch } from '../local/local-search.ts';
import type { Random } from '../../random.ts';
import { imposeSuggestedTies } from '../symmetry/ties.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import type { Points } from '../../region/points.ts';
import { tidy } from '../tidy.ts';
import type { Member } from './member.ts';
import { Variation } from './variation.ts';

/** A member is spent after this many failures for each run or orbit that it has, and at least four. */
const PATIENCE = 0.3;
const LEAST_PATIENCE = 4;

const STALLED_GENERATIONS = 50;

/** The chances of what becomes of a spent member, tried in this order. Otherwise it starts afresh. */
const RELEASED_FROM_SYMMETRY = 0.3;
const COPIED_FROM_ELITE = 0.5;
const RESTARTED_FROM_GIVEN = 0.7;
const COPY_KEEPS_SYMMETRY = 0.3;

/** How nearly coordinates must agree to be tried as equal, loosest first. */
const TIDY_TOLERANCES = [1e-2, 1e-3, 1e-5];

/** The paper's algorithm with local search on every offspring, and renewal to keep it diverse. */
export class QuadraticBreeder implements Breeder<Member> {
  readonly population = 8;
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly local: LocalSearch;
  private readonly variation: Variation;
  private readonly budget: number;
  private readonly polishEffort: number | null;
  private generation = 0;
  private record = { fitness: -Infinity, generation: 0 };

  /** The closing polish is sized to `polishEffort`, or if that is null, to the work done. */
  constructor(
    task: QuadraticTask,
    space: Workspace,
    random: Random,
    isStopped: () => boolean,
    polishEffort: number | null,
  ) {
    this.polishEffort = polishEffort;
    this.task = task;
    this.space = space;
    this.random = random;
    this.isStopped = isStopped;
    this.local = new LocalSearch(task, space, random, isStopped);
    this.variation = new Variation(task, space, random, this.local, isStopped);
    this.budget = task.effort * defaultWork(task);
  }

  get share(): number {
    const { generations } = this.task;
    return generations ? this.generation / generations : this.space.work / this.budget;
  }

  blank(): Member {
    const genes = new Float64Array(this.task.runs * this.task.factors);
    return { genes, fitness: -Infinity, start: null, layout: null, failures: 0 };
  }

  copy(from: Member, to: Member): void {
    to.genes.set(from.genes);
    to.fitness = from.fitness;
    to.start = from.start;
    to.layout = from.layout;
    to.failures = from.failures;
  }

  found(member: Member, index: number): void {
    const { starts } = this.task;
    member.failures = 0;
    member.layout = null;
    member.start = index < starts.length ? index : null;
    if (member.start === null) {
      this.variation.startAtRandom(member);
      this.improve(member, -Infinity);
      return;
    }
    this.variation.startFrom(member, starts[index]);
    // A climb under G begins on a softer maximum, and on levels it ends by rounding, so it can lose.
    const given = {
      genes: member.genes.slice(),
      fitness: this.local.climber.fitness(member.genes),
    };
    this.improve(member, -Infinity);
    if (member.fitness >= given.fitness) return;
    member.genes.set(given.genes);
    member.fitness = given.fitness;
  }

  /** Moves the runs of another search's design to allowed points close by, and rates it. */
  adopt(points: Points): { points: Points; value: number } {
    const member = this.blank();
    this.variation.startFrom(member, points);
    const value = Math.exp(this.local.climber.fitness(member.genes));
    return { points: this.pointsOf(member.genes), value };
  }

  mate(a: Member, b: Member): void {
    this.variation.reproduce(a, b);
  }

  evaluate(offspring: Member, parent: Member): void {
    this.improve(offspring, parent.fitness);
    const isNew = offspring.fitness > parent.fitness + this.local.climber.resolution;
    // Whichever of the two survives carries the count on.
    offspring.failures = parent.failures = isNew ? 0 : parent.failures + 1;
  }

  endGeneration(population: Member[], isOver: () => boolean): void {
    this.generation++;
    this.noteStall(population[0].fitness);
    // Where the best two are one design, the third is spared renewal in place of the second.
    const [first, second, third] = population;
    if (first.fitness - second.fitness < this.local.climber.resolution)
      population.splice(1, 2, third, second);
    for (let rank = 2; rank < population.length && !isOver(); rank++) {
      if (this.isSpent(population[rank]))
        this.renew(population[rank], population[this.random.below(2)]);
    }
    population.sort(fittestFirst);
  }

  /** Polishes the design, then makes it as regular as it can be at no cost. */
  finish(fittest: Member): void {
    const { climber, boundary, places } = this.local;
    const { problem, factors, keep, levels } = this.task;
    const { polishEffort } = this;
    if (fittest.fitness === -Infinity || !places.hasContinuous || polishEffort === 0) return;
    const spent = polishEffort ? polishEffort * defaultWork(this.task) : this.space.work;
    const work = polishWork(spent, this.isStopped());
    fittest.fitness = climber.polish(
      fittest.genes,
      boundary,
      { rival: -Infinity, ties: null },
      work,
    );
    if (problem.region.kind !== 'cube') return;

    const isHeld = (i: number): boolean =>
      i < keep.length * factors || levels[i % factors] !== null;
    const rival = fittest.fitness - climber.precision;
    for (const tolerance of TIDY_TOLERANCES) {
      const regular = fittest.genes.slice();
      const ties = imposeSuggestedTies(regular, tolerance, isHeld);
      if (climber.polish(regular, boundary, { rival, ties }, work / 3) < rival) continue;
      fittest.genes.set(regular);
      return;
    }
  }

  pointsOf(genes: Float64Array): Points {
    return tidy(this.task, genes);
  }

  private noteStall(fitness: number): void {
    const { generation } = this;
    if (fitness > this.record.fitness + this.local.climber.resolution)
      this.record = { fitness, generation };
    this.variation.stall = Math.min(1, (generation - this.record.generation) / STALLED_GENERATIONS);
  }

  private improve(member: Member, rival: number): void {
    const ties = this.variation.tiesOf(member);
    const representatives = member.layout?.symmetry.representatives;
    member.fitness = this.local.improve(member.genes, { rival, ties, representatives });
  }

  private isSpent({ fitness, failures, layout }: Member): boolean {
    const parts = layout ? 2 * layout.orbits.length : this.task.runs - this.task.keep.length;
    return fitness === -Infinity || failures >= Math.max(LEAST_PATIENCE, PATIENCE * parts);
  }

  private renew(member: Member, elite: Member): void {
    const { random } = this;
    const { starts } = this.task;
    if (member.layout && random.chance(RELEASED_FROM_SYMMETRY)) {
      member.layout = null;
    } else if (random.chance(COPIED_FROM_ELITE)) {
      this.copy(elite, member);
      if (!random.chance(COPY_KEEPS_SYMMETRY)) member.layout = null;
    } else if (starts.length > 0 && random.chance(RESTARTED_FROM_GIVEN)) {
      this.found(member, random.below(starts.length));
    } else {
      this.found(member, starts.length);
    }
    member.failures = 0;
  }
}
