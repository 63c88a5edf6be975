import type { Random } from '../../random.ts';
import type { Points } from '../../region/points.ts';
import { polishWork } from '../budget.ts';
import { constructedStarts } from '../constructions/starts.ts';
import { fittestFirst, type Breeder } from '../genetic-algorithm.ts';
import { effortOf, generationsOf, type Task } from '../task.ts';
import { generalWork } from './budget.ts';
import { LocalSearch } from './local-search.ts';
import type { Member } from './member.ts';
import { tidy } from './tidy.ts';
import { Variation } from './variation.ts';

/** A member is spent after this many failures for each run that it has, and at least eight. */
const PATIENCE = 0.7;
const LEAST_PATIENCE = 8;
/** The chances of what becomes of a spent member, tried in this order. Otherwise it starts afresh. */
const COPIED_FROM_ELITE = 0.3;
const RESTARTED_FROM_GIVEN = 0.3;
/** More than rounding error, so that a classical start does not yield to a design that only ties. */
const HEAD_START = 1e-10;

/** The genetic algorithm for any problem: categories, groups, mixtures, cubic terms, many factors. */
export class GeneralBreeder implements Breeder<Member> {
  readonly population = 4;
  private readonly task: Task;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly local: LocalSearch;
  private readonly variation: Variation;
  private readonly budget: number;
  /** The effort to which the closing polish is sized; null for the work that was done. */
  private readonly polish: number | null;
  /** The given starts, then any that can be constructed. */
  private readonly starts: readonly Points[];
  /** The last member founded, if its work ran out before it reached a local optimum. */
  private unfinished: Member | null = null;
  private generation = 0;

  constructor(task: Task, random: Random, isStopped: () => boolean, polish: number | null = null) {
    const { problem, runs, keep, centreRuns, replicates } = task;
    this.task = task;
    this.random = random;
    this.polish = polish;
    this.isStopped = isStopped;
    this.local = new LocalSearch(task, random, isStopped);
    this.variation = new Variation(task, this.local, random);
    this.budget = effortOf(task) * generalWork(task);
    const plain = runs - keep.length - Math.max(centreRuns, replicates);
    // A plain task is given its constructions as starts already.
    const isPlain = problem.groups === null && replicates === 0 && keep.length === 0;
    const isConstructible = !isPlain && this.local.bonds.held.length === 0 && plain > 0;
    const constructed = isConstructible
      ? constructedStarts({ ...problem, groups: null }, plain)
      : [];
    this.starts = [...task.starts, ...constructed];
  }

  get share(): number {
    const generations = generationsOf(this.task);
    return generations ? this.generation / generations : this.local.space.work / this.budget;
  }

  blank(): Member {
    const genes = new Float64Array(this.task.runs * this.local.places.k);
    return {
      genes,
      fitness: -Infinity,
      rough: genes.slice(),
      roughFitness: -Infinity,
      start: null,
      failures: 0,
    };
  }

  copy(from: Member, to: Member): void {
    to.genes.set(from.genes);
    to.rough.set(from.rough);
    to.fitness = from.fitness;
    to.roughFitness = from.roughFitness;
    to.start = from.start;
    to.failures = from.failures;
  }

  found(member: Member, index: number): void {
    const { local, unfinished } = this;
    this.allow();
    // In a problem so large that one design takes several steps, a second would waste the budget.
    if (unfinished && index >= this.starts.length) this.copy(unfinished, member);
    else if (!this.layOut(member, index)) return;
    local.improve(member, null);
    if (index < this.starts.length) member.fitness += HEAD_START;
    // Under G a start seldom leaves its basin, so it must not take the place of fresh designs.
    const isTrap = this.task.criterion === 'G' && member.start !== null;
    this.unfinished = local.mustEnd() && !isTrap ? member : null;
  }

  mate(a: Member, b: Member): void {
    for (const [own, other] of [
      [a, b],
      [b, a],
    ]) {
      this.allow();
      if (own.fitness > -Infinity)
        this.variation.vary(own, other.fitness > -Infinity ? other : own);
    }
  }

  evaluate(offspring: Member, parent: Member): void {
    this.allow();
    if (parent.fitness > -Infinity) this.local.improve(offspring, parent);
    const isNew = offspring.fitness > parent.fitness + this.local.climber.resolution;
    // Whichever of the two survives carries the count on.
    offspring.failures = parent.failures = isNew ? 0 : parent.failures + 1;
  }

  endGeneration(population: Member[], isOver: () => boolean): void {
    const { random, starts, task } = this;
    const patience = Math.max(LEAST_PATIENCE, PATIENCE * (task.runs - task.keep.length));
    this.generation++;
    this.unfinished = null;
    for (const member of population.slice(2)) {
      if ((member.fitness > -Infinity && member.failures < patience) || isOver()) continue;
      if (random.chance(COPIED_FROM_ELITE)) this.copy(population[random.below(2)], member);
      else
        this.found(
          member,
          random.chance(RESTARTED_FROM_GIVEN) ? random.below(starts.length) : starts.length,
        );
      member.failures = 0;
    }
    population.sort(fittestFirst);
  }

  finish(fittest: Member): void {
    const { local, polish } = this;
    if (fittest.fitness === -Infinity || polish === 0) return;
    const spent = polish === null ? local.space.work : polish * generalWork(this.task);
    local.polish(fittest, polishWork(spent, this.isStopped()));
  }

  pointsOf(genes: Float64Array): Points {
    const { places, bonds, space } = this.local;
    // How often progress is reported must not change the search.
    const { work } = space;
    const points = tidy(this.task, places, bonds, genes);
    space.work = work;
    return points;
  }

  /** However small the budget, a design is given the work that it needs to fit the model. */
  private allow(): void {
    const { work, p } = this.local.space;
    this.local.allow(Math.max(this.budget - work, 1e7 + 50 * this.task.runs * p ** 2));
  }

  private layOut(member: Member, index: number): boolean {
    const { variation, task, starts, local } = this;
    member.fitness = -Infinity;
    member.start = index < task.starts.length ? index : null;
    if (index >= starts.length) return variation.startAtRandom(member.genes);
    if (!variation.startFrom(member.genes, starts[index])) return false;
    if (member.start === null) variation.block(member.genes, local.climber.guide);
    return true;
  }
}
