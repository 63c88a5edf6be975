// The algorithm as Borkowski (2003) gives it, with no gradients.
import { MAX_QUADRATIC_FACTORS } from '../../problem/problem.ts';
import { paperGenerations } from '../budget.ts';
import type { Breeder, Chromosome } from '../genetic-algorithm.ts';
import { gOnFiveLevels, gOnTwentyOneLevels, type Fitness } from './grid-fitness.ts';
import { gridSearch } from './grid-search.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { Inverse, SmoothCriterion } from '../local/fitness.ts';
import { fillOrthants, mate, type Rates } from '../operators.ts';
import type { Random } from '../../random.ts';
import { imposeSuggestedTies, Ties } from '../symmetry/ties.ts';
import type { QuadraticTask } from '../quadratic-task.ts';
import type { Points } from '../../region/points.ts';
import { tidy } from '../tidy.ts';
import { Refusal } from '../../refusal.ts';

/** The paper's G scores each design on 5^k points. */
const MAX_G_FACTORS = 6;
const STAGE_GENERATIONS = 6000;

/** The paper gives only ranges: at most .20 for each rate, and .001 to .10 for sigma. */
const FIRST_RATES: Rates = {
  blend: 0.1,
  zero: 0.04,
  extreme: 0.06,
  signChange: 0.04,
  creep: 0.2,
  sigma: 0.1,
};
const LAST_RATES: Rates = {
  blend: 0.01,
  zero: 0.002,
  extreme: 0.002,
  signChange: 0.002,
  creep: 0.1,
  sigma: 0.005,
};

/** How nearly coordinates must agree to suggest a symmetry. Each is tried. */
const SYMMETRY_TOLERANCES = [0.1, 0.03, 0.01, 0.001];

/** The rates of each stage, falling geometrically. There are as many stages as in the paper. */
export function rateSchedule(factors: number): Rates[] {
  const stages = Math.ceil(paperGenerations(factors) / STAGE_GENERATIONS);
  return Array.from({ length: stages }, (_, stage) => {
    const fall = (name: keyof Rates): number =>
      FIRST_RATES[name] * (LAST_RATES[name] / FIRST_RATES[name]) ** (stage / (stages - 1));
    return {
      blend: fall('blend'),
      zero: fall('zero'),
      extreme: fall('extreme'),
      signChange: fall('signChange'),
      creep: fall('creep'),
      sigma: fall('sigma'),
    };
  });
}

/** Refuses a task that the paper's method cannot do. */
export function withinPaperScope(task: QuadraticTask | null): QuadraticTask {
  if (!task) {
    throw new Refusal(
      `The paper's method takes up to ${MAX_QUADRATIC_FACTORS} numeric factors and terms up to degree two, with no groups or replicates. Use the hybrid method.`,
    );
  }
  const { problem, factors, criterion, keep, levels } = task;
  if (problem.region.kind !== 'cube' || keep.length > 0 || levels.some(Boolean)) {
    throw new Refusal(
      "The paper's method moves every run freely in the cube. Use the hybrid method for another region, kept runs, centre runs or set levels.",
    );
  }
  if (criterion === 'G' && factors > MAX_G_FACTORS) {
    throw new Refusal(
      `The paper's method takes G on a grid, which is too large past ${MAX_G_FACTORS} factors. Use the hybrid method.`,
    );
  }
  return task;
}

export class PaperBreeder implements Breeder<Chromosome> {
  readonly population = 16;
  private readonly task: QuadraticTask;
  private readonly random: Random;
  private readonly isStopped: () => boolean;
  private readonly schedule: Rates[];
  /** A stage lasts 6,000 generations of the paper's own budget, and as large a share of any other. */
  private readonly stageShare: number;
  private readonly generations: number;
  private readonly fitness: Fitness;
  private readonly closingFitness: Fitness;
  private generation = 0;

  constructor(task: QuadraticTask, space: Workspace, random: Random, isStopped: () => boolean) {
    const usual = paperGenerations(task.factors);
    const inverse = new Inverse(space, task.runs);
    this.task = task;
    this.random = random;
    this.isStopped = isStopped;
    this.schedule = rateSchedule(task.factors);
    this.generations = task.generations ?? Math.ceil(usual * task.effort);
    this.stageShare = STAGE_GENERATIONS / (Number.isFinite(this.generations) ? usual : 1);
    if (task.criterion === 'G') {
      this.fitness = gOnFiveLevels(inverse);
      this.closingFitness = gOnTwentyOneLevels(inverse);
    } else {
      const smooth = new SmoothCriterion(inverse, task.criterion, task.problem);
      this.fitness = this.closingFitness = (genes) => smooth.fitness(genes);
    }
  }

  get share(): number {
    return this.generation / this.generations;
  }

  blank(): Chromosome {
    const genes = new Float64Array(this.task.runs * this.task.factors);
    return { genes, fitness: -Infinity, start: null };
  }

  copy(from: Chromosome, to: Chromosome): void {
    to.genes.set(from.genes);
    to.fitness = from.fitness;
    to.start = from.start;
  }

  found(chromosome: Chromosome, index: number): void {
    const { factors, runs, starts } = this.task;
    fillOrthants(chromosome.genes, factors, this.random);
    if (index < starts.length) {
      const settings = starts[index].slice(0, runs).flat();
      chromosome.genes.set(settings.map((setting) => Math.max(-1, Math.min(1, setting))));
      chromosome.start = index;
    }
    this.evaluate(chromosome);
  }

  mate(a: Chromosome, b: Chromosome): void {
    const elapsed = this.generation / (Number.isFinite(this.generations) ? this.generations : 1);
    const stage = Math.min(this.schedule.length - 1, Math.floor(elapsed / this.stageShare));
    mate(a.genes, b.genes, this.task.factors, this.schedule[stage], this.random);
  }

  evaluate(chromosome: Chromosome): void {
    chromosome.fitness = this.fitness(chromosome.genes);
  }

  endGeneration(): void {
    this.generation++;
  }

  pointsOf(genes: Float64Array): Points {
    return tidy(this.task, genes);
  }

  /** A local grid search, and then one constrained to the symmetry that the design suggests. */
  finish(fittest: Chromosome): void {
    const { closingFitness, isStopped } = this;
    const { genes } = fittest;
    const together = Math.min(this.task.factors, 3);
    fittest.fitness = gridSearch(
      closingFitness,
      genes,
      new Ties(genes.length),
      together,
      isStopped,
    );
    for (const tolerance of SYMMETRY_TOLERANCES) {
      const symmetric = genes.slice();
      const ties = imposeSuggestedTies(symmetric, tolerance);
      const fitness = gridSearch(closingFitness, symmetric, ties, 3, isStopped);
      if (fitness < fittest.fitness - 1e-12) continue;
      genes.set(symmetric);
      fittest.fitness = fitness;
    }
  }
}
