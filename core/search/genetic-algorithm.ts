// The five steps of Borkowski (2003), section 5. Every breeder runs in this frame.
import type { Random } from '../random.ts';
import type { Points } from '../region/points.ts';

export interface Chromosome {
  /** The design, run after run. */
  readonly genes: Float64Array;
  /** The logarithm of its value; -Infinity if it cannot fit the model. */
  fitness: number;
  /** Which of the given starts it descends from, if any. */
  start: number | null;
}

/** What a method supplies. */
export interface Breeder<C extends Chromosome> {
  /** The number of chromosomes, unless the task gives another. */
  readonly population: number;
  /** How much of the budget is spent; the search ends at 1. */
  readonly share: number;
  blank(): C;
  copy(from: C, to: C): void;
  /** Makes the population's `index`th chromosome and sets its fitness. */
  found(chromosome: C, index: number): void;
  /** Turns copies of two parents into their offspring. */
  mate(a: C, b: C): void;
  /** Sets an offspring's fitness. It need be exact only if it beats the parent's. */
  evaluate(offspring: C, parent: C): void;
  /** Closes a generation. The population is sorted, fittest first. */
  endGeneration(population: C[], isOver: () => boolean): void;
  /** Improves the fittest chromosome by local search, in place. */
  finish(fittest: C): void;
  /** The design as a result gives it: rounded, inside the region, and in order. */
  pointsOf(genes: Float64Array): Points;
}

const ELITES = 2;

export function fittestFirst(a: Chromosome, b: Chromosome): number {
  // Two singular designs differ by NaN.
  return b.fitness - a.fitness || 0;
}

/** Yields the fittest chromosome so far after each evaluation, and returns it finished. */
export function* evolve<C extends Chromosome>(
  breeder: Breeder<C>,
  size: number,
  random: Random,
  isStopped: () => boolean,
): Generator<C, C> {
  const isOver = (): boolean => breeder.share >= 1 || isStopped();
  const fittest = breeder.blank();
  const note = (chromosome: C): C => {
    if (chromosome.fitness > fittest.fitness) breeder.copy(chromosome, fittest);
    return fittest;
  };

  // Steps 1 and 2: create the initial population and evaluate its fitness.
  const population: C[] = [];
  do {
    const chromosome = breeder.blank();
    breeder.found(chromosome, population.length);
    population.push(chromosome);
    yield note(chromosome);
  } while (population.length < size && !isOver());
  population.sort(fittestFirst);

  // Step 4: iterate selection and reproduction.
  const offspring = [breeder.blank(), breeder.blank()];
  while (!isOver()) {
    // Step 3: the two elites sit out, and the others mate in random pairs.
    random.shuffle(population, ELITES);
    for (let pair = ELITES; pair < size && !isOver(); pair += 2) {
      for (let i = 0; i < 2; i++) breeder.copy(population[pair + i], offspring[i]);
      breeder.mate(offspring[0], offspring[1]);

      // The fitter of each parent and its offspring survives.
      for (let i = 0; i < 2; i++) {
        const parent = population[pair + i];
        breeder.evaluate(offspring[i], parent);
        if (offspring[i].fitness > parent.fitness) breeder.copy(offspring[i], parent);
        yield note(parent);
      }
    }
    breeder.endGeneration(population.sort(fittestFirst), isOver);
  }

  // Step 5: report the fittest, after a local search.
  population.forEach(note);
  breeder.finish(fittest);
  return fittest;
}
