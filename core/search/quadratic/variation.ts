import type { Points } from '../../region/points.ts';
import { JITTER, withoutKept } from '../genes.ts';
import type { Workspace } from '../kernels/workspace.ts';
import type { LocalSearch } from '../local/local-search.ts';
import { fillOrthants, mate, type Rates } from '../operators.ts';
import type { Random } from '../../random.ts';
import { OrbitExchange } from '../symmetry/orbit-exchange.ts';
import { drawSymmetryClass, tieOrbits } from '../symmetry/symmetry-class.ts';
import { Ties } from '../symmetry/ties.ts';
import { Prospector } from '../prospecting/prospector.ts';
import { isProspected } from '../prospecting/tactics.ts';
import { hasCubeSymmetry, type QuadraticTask } from '../quadratic-task.ts';
import type { Member } from './member.ts';

/** Listing a class's orbits takes 3^k steps. */
const MOST_SYMMETRIC_FACTORS = 7;

/** How often each kind of start and of offspring is made. */
const PROSPECTED_STARTS = 0.8;
const EXCHANGED_STARTS = 0.8;
const THREE_LEVEL_MUTATIONS = 0.6;
const ANNEALINGS = 0.5;
const TABU_WALKS = 0.7;
const DETOURS_THROUGH_D = 0.25;

/**
 * Symmetric starts and the paper's operators seldom pay, but find narrow optima that nothing else
 * does. Their shares grow from the first figure to the second as the search stalls.
 */
const SYMMETRIC_STARTS = [0.3, 0.85] as const;
const PAPER_MATINGS = [0.25, 0.6] as const;

/** Makes the hybrid method's new designs, for local search to improve. */
export class Variation {
  /** From 0, just after the best design has improved, to 1 long after. */
  stall = 0;
  private readonly task: QuadraticTask;
  private readonly space: Workspace;
  private readonly random: Random;
  private readonly local: LocalSearch;
  /** Null where the task lacks the cube's symmetry. */
  private readonly orbits: OrbitExchange | null;
  private readonly prospector: Prospector | null;
  private readonly rates: Rates;
  private readonly ties: Ties;
  private readonly noise: Float64Array;
  private starts = 0;

  constructor(
    task: QuadraticTask,
    space: Workspace,
    random: Random,
    local: LocalSearch,
    isStopped: () => boolean,
  ) {
    const { factors, runs, keep } = task;
    this.task = task;
    this.space = space;
    this.random = random;
    this.local = local;
    this.orbits =
      hasCubeSymmetry(task) && factors <= MOST_SYMMETRIC_FACTORS
        ? new OrbitExchange(space, runs, local.guide, random)
        : null;
    this.prospector = isProspected(task)
      ? new Prospector(task, space, random, local, isStopped)
      : null;
    // Local search undoes a creep, so each other operator is set to strike about once a design.
    const once = 1 / ((runs - keep.length) * factors);
    this.rates = {
      blend: 0.3 * once * factors,
      zero: once / 2,
      extreme: once,
      signChange: once,
      creep: 0.2,
      sigma: 0.1,
    };
    this.ties = new Ties(runs * factors);
    this.noise = new Float64Array(runs * factors);
  }

  /** Valid until the next call. */
  tiesOf({ layout }: Member): Ties | null {
    return layout && tieOrbits(layout, this.ties);
  }

  startAtRandom(member: Member): void {
    const { orbits, random, local } = this;
    const { genes } = member;
    if (
      this.starts > 0 &&
      this.prospector &&
      random.chance(PROSPECTED_STARTS) &&
      this.prospector.take(genes)
    ) {
      this.jitter(member);
      return;
    }
    if (orbits && this.explores(SYMMETRIC_STARTS)) {
      member.layout = orbits.start(drawSymmetryClass(this.space, this.task.runs, random), genes);
    }
    if (!member.layout) {
      this.fill(genes, this.task.keep);
      // The first design is wanted at once.
      if (!(this.starts++ > 0 && local.anneal(genes))) {
        this.detour(genes);
        if (random.chance(EXCHANGED_STARTS) || this.isSingular(genes)) local.exchangeAll(genes);
      }
    }
    this.jitter(member);
  }

  /** Surplus runs are dropped at random; missing ones are added where they gain most. */
  startFrom({ genes }: Member, start: Points): void {
    const { keep, runs } = this.task;
    const given = [...keep, ...this.random.shuffle([...withoutKept(start, keep)])].slice(0, runs);
    this.fill(genes, given);
    this.local.exchangeFrom(genes, given.length);
    if (this.isSingular(genes)) this.local.exchangeAll(genes);
  }

  /** Turns copies of two parents into their offspring. */
  reproduce(a: Member, b: Member): void {
    if (!a.layout && !b.layout && this.explores(PAPER_MATINGS)) {
      mate(a.genes, b.genes, this.task.factors, this.rates, this.random, this.task.keep.length);
    } else {
      this.mutate(a);
      this.mutate(b);
    }
    this.jitter(a);
    this.jitter(b);
  }

  private explores([least, most]: readonly [number, number]): boolean {
    return this.random.chance(least + this.stall * (most - least));
  }

  private mutate(member: Member): void {
    const { random, local, orbits } = this;
    const { genes, layout } = member;
    if (layout && orbits) {
      member.layout = orbits.replace(
        layout,
        genes,
        1 + random.below(3),
        0.05 + 0.6 * random.uniform(),
      );
    } else if (random.chance(THREE_LEVEL_MUTATIONS)) {
      // Off the levels, the other runs have settled around each run, and no exchange gains.
      for (let i = this.task.keep.length * this.task.factors; i < genes.length; i++)
        genes[i] = Math.round(genes[i]);
      local.admit(genes);
      if (random.chance(ANNEALINGS) && local.anneal(genes)) {
        member.start = null;
        return;
      }
      this.detour(genes);
      if (!(random.chance(TABU_WALKS) && local.walk(genes)))
        local.exchangeAll(genes, 2 + random.below(6));
    } else {
      local.displace(genes, 1 + random.below(3));
    }
  }

  /** The best designs for A and I often grow from one good for D, out of their own exchanges' reach. */
  private detour(genes: Float64Array): void {
    const { local, random } = this;
    if (local.guide.weights && random.chance(DETOURS_THROUGH_D)) local.exchangeAll(genes, 0, null);
  }

  private fill(genes: Float64Array, first: Points): void {
    fillOrthants(genes, this.task.factors, this.random);
    genes.set(first.flat());
    this.local.admit(genes);
  }

  private isSingular(genes: Float64Array): boolean {
    return this.local.guide.fitness(genes) === -Infinity;
  }

  private jitter(member: Member): void {
    const { noise, random } = this;
    const { genes } = member;
    const first = this.task.keep.length * this.task.factors;
    for (let i = first; i < genes.length; i++) {
      noise[i] = Math.abs(genes[i]) === 1 ? 0 : JITTER * (2 * random.uniform() - 1);
    }
    this.tiesOf(member)?.average(noise);
    for (let i = first; i < genes.length; i++) genes[i] += noise[i];
    this.local.admit(genes);
  }
}
