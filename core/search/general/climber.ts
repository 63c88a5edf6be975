import type { Task } from '../task.ts';
import { Ascent } from '../local/ascent.ts';
import type { Boundary } from '../local/boundary.ts';
import { PeakGauge, TraceGauge, type Gauge } from './gauges.ts';
import type { Information } from './information.ts';
import { SmoothObjective } from './objectives.ts';
import type { Places } from './places.ts';
import { WorstVariance, type Care } from './worst.ts';

/** How one criterion is measured, and climbed on continuous coordinates. */
export interface Climber {
  /** Fitnesses closer than this may be one design, climbed twice. */
  readonly resolution: number;
  /** What exchanges go by, beside |M|. */
  readonly guide: Gauge;
  fitness(x: Float64Array): number;
  /** The gauge of the criterion itself, made ready for this design. */
  gaugeAt(x: Float64Array): Gauge;
  /** To about `resolution`, unless it clearly cannot beat its rival. Returns the fitness. */
  climb(x: Float64Array, boundary: Boundary, rival: number, work: number): number;
  /** As high as `work` allows. */
  polish(x: Float64Array, boundary: Boundary, work: number): number;
}

export function climberFor(
  task: Task,
  information: Information,
  places: Places,
  determinant: Gauge,
): Climber {
  const { criterion, problem } = task;
  const ascent = new Ascent(information.space, information.runs * information.k);
  const objective = new SmoothObjective(information, criterion === 'G' ? 'I' : criterion, problem);
  const guide = objective.weights ? new TraceGauge(information, objective.weights) : determinant;
  if (criterion === 'G') {
    return new WorstClimber(
      ascent,
      information,
      new WorstVariance(information, places, problem),
      guide,
    );
  }
  return {
    resolution: 1e-6,
    guide,
    fitness: (x) => objective.fitness(x),
    gaugeAt: () => guide,
    climb: (x, boundary, rival, work) =>
      ascent.climb(objective, x, boundary, null, { steps: 200, tolerance: 3e-8, rival, work }),
    polish: (x, boundary, work) =>
      ascent.climb(objective, x, boundary, null, {
        steps: 2000,
        tolerance: 1e-16,
        rival: -Infinity,
        work,
      }),
  };
}

/** A stage of the climb for G: its power, and how far short of its rival it is worth beginning. */
const STAGES = [
  { sharpness: 20, margin: Infinity },
  { sharpness: 60, margin: 0.08 },
  { sharpness: 200, margin: 0.03 },
  { sharpness: 600, margin: 0.01 },
];
const POLISH_SHARPNESS = [600, 600, 2000, 2000, 2000, 6000, 6000, 6000, 20_000, 20_000, 1e5, 1e5];
const CARE = {
  quick: { startsPerColumn: 2, steps: 4 },
  /** For a design that seems to have won, since one whose highest peak was missed would. */
  check: { startsPerColumn: 10, steps: 8 },
  exact: { startsPerColumn: 15, steps: 20 },
};

class WorstClimber implements Climber {
  readonly resolution = 5e-4;
  readonly guide: Gauge;
  private readonly ascent: Ascent;
  private readonly information: Information;
  private readonly worst: WorstVariance;
  private readonly gauge: PeakGauge;

  constructor(ascent: Ascent, information: Information, worst: WorstVariance, guide: Gauge) {
    this.ascent = ascent;
    this.information = information;
    this.worst = worst;
    this.guide = guide;
    this.gauge = new PeakGauge(information, worst.watched);
  }

  fitness(x: Float64Array): number {
    return this.worst.measure(x, CARE.quick, false);
  }

  gaugeAt(x: Float64Array): Gauge {
    return this.fitness(x) > -Infinity ? this.gauge : this.guide;
  }

  climb(x: Float64Array, boundary: Boundary, rival: number, work: number): number {
    const stages = STAGES.map(({ sharpness, margin }) => ({ sharpness, least: rival - margin }));
    const fitness = this.inStages(x, boundary, stages, { steps: 25, care: CARE.quick, work });
    return fitness > rival ? Math.min(fitness, this.worst.measure(x, CARE.check, false)) : fitness;
  }

  polish(x: Float64Array, boundary: Boundary, work: number): number {
    const stages = POLISH_SHARPNESS.map((sharpness) => ({ sharpness, least: -Infinity }));
    return this.inStages(x, boundary, stages, { steps: 100, care: CARE.exact, work });
  }

  /** A stage can lose, where the variance rises between the probes, so the best is kept. */
  private inStages(
    x: Float64Array,
    boundary: Boundary,
    stages: readonly { sharpness: number; least: number }[],
    { steps, care, work }: { steps: number; care: Care; work: number },
  ): number {
    const { worst, ascent } = this;
    const { space } = this.information;
    const end = space.work + work;
    const moving = x.slice();
    let best = worst.measure(x, care, false);
    for (const { sharpness, least } of stages) {
      if (best < least || best === -Infinity || space.work >= end) break;
      worst.sharpness = sharpness;
      const limits = {
        steps,
        tolerance: 1e-3 / sharpness,
        rival: -Infinity,
        work: Math.min(work / 3, end - space.work),
      };
      ascent.climb(worst, moving, boundary, null, limits);
      const reached = worst.measure(moving, care, true);
      if (reached <= best) continue;
      best = reached;
      x.set(moving);
    }
    return best;
  }
}
