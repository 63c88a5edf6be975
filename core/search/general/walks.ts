import type { Random } from '../../random.ts';
import type { Bonds } from './bonds.ts';
import type { Exchange } from './exchange.ts';
import type { Gauge } from './gauges.ts';

const MOST_SWEEPS = 40;
/** Moves for each run in a sweep, as an annealing begins and ends. */
const ACTIVITY = { hot: 0.35, cold: 0.05 };
/** How quickly the temperature follows the activity that is wanted. */
const RESPONSE = 0.15;
/** While annealing, the chance that a sweep tries a whole plot, which costs as much as many runs. */
const PLOT_CHANCE = 0.3;

/** Which moves a sweep makes. */
export type Moves = 'all' | 'runs' | 'swaps';

/** Sweeps of the exchange over a design: downhill never, or at times. */
export class Walks {
  private readonly exchange: Exchange;
  private readonly bonds: Bonds;
  private readonly random: Random;
  private readonly mustEnd: () => boolean;
  private readonly best: Float64Array;
  /** Where the last annealing found the activity at its start, for each gauge and kind of move. */
  private readonly heats = new Map<Gauge, Partial<Record<Moves, number>>>();

  constructor(
    exchange: Exchange,
    bonds: Bonds,
    random: Random,
    genes: number,
    mustEnd: () => boolean,
  ) {
    this.exchange = exchange;
    this.bonds = bonds;
    this.random = random;
    this.mustEnd = mustEnd;
    this.best = new Float64Array(genes);
  }

  /** Makes moves until none gains. Says whether any did. */
  descend(x: Float64Array, gauge: Gauge, moves: Moves = 'all'): boolean {
    const { exchange } = this;
    exchange.begin(x, gauge);
    exchange.temperature = 0;
    let hasGained = false;
    for (let sweep = 0; sweep < MOST_SWEEPS && !this.mustEnd(); sweep++) {
      const wasRegular = exchange.isRegular;
      const made = this.sweep(moves, 1);
      hasGained ||= made > 0;
      if (!wasRegular) exchange.refresh();
      if (made === 0 && exchange.isRegular === wasRegular) break;
    }
    return hasGained;
  }

  /**
   * Simulated annealing. The temperature is steered by how many moves are made, so that no scale
   * need be known. It leaves the best design of its second half, when the start is forgotten.
   */
  anneal(x: Float64Array, gauge: Gauge, sweeps: number, moves: Moves = 'all'): void {
    const { exchange, best, bonds } = this;
    const heats = this.heats.get(gauge) ?? {};
    this.heats.set(gauge, heats);
    exchange.begin(x, gauge);
    exchange.temperature = heats[moves] ?? 0.02;
    exchange.level = 0;
    let highest = -Infinity;
    for (let sweep = 0; sweep < sweeps && !this.mustEnd(); sweep++) {
      const wanted =
        bonds.units.length * ACTIVITY.hot * (ACTIVITY.cold / ACTIVITY.hot) ** (sweep / sweeps);
      const made = this.sweep(moves, PLOT_CHANCE);
      const temperature = exchange.temperature * ((wanted + 2) / (made + 2)) ** RESPONSE;
      exchange.temperature = Math.max(1e-6, Math.min(10, temperature));
      if (sweep === sweeps >> 3) heats[moves] = exchange.temperature;
      if (!exchange.isRegular) exchange.refresh();
      if (2 * sweep < sweeps || exchange.level <= highest) continue;
      highest = exchange.level;
      best.set(x);
    }
    if (highest > -Infinity) x.set(best);
  }

  /** Returns the number of moves that made a difference. */
  private sweep(moves: Moves, plotChance: number): number {
    const { exchange, bonds, random } = this;
    exchange.moves = 0;
    if (moves !== 'swaps') {
      for (const unit of random.shuffle(bonds.units)) if (!this.mustEnd()) exchange.moveRun(unit);
    }
    if (moves === 'all') {
      for (const plot of bonds.plots)
        if (random.chance(plotChance) && !this.mustEnd()) exchange.movePlot(plot);
    }
    if (moves !== 'runs' && bonds.groups.length > 1 && !this.mustEnd()) exchange.swapRuns();
    return exchange.moves;
  }
}
