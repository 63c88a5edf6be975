import { standardBounds } from '../../criteria/standard-bounds.ts';
import { valueOf } from '../../criteria/values.ts';
import { quadraticModel, type Model } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import type { Cell } from '../cells.ts';
import { centreOf, coveringBoxes, symmetriesOf } from './boxes.ts';
import { divide, nearestDesign } from './branch.ts';
import { Frontier } from './frontier.ts';
import { atomAt, pack, unpack } from './measure.ts';
import { Relaxation, type Family } from './relaxation.ts';

/** Beyond this, with 243 boxes and 3,125 coefficients in each, the ceiling would never move. */
export const MOST_PROVABLE_FACTORS = 4;

/** The bound is found by a search, from below, to far better than this. */
const BOUND_ERROR = 1e-10;

export interface Claim extends Cell {
  /** The value to be proved best. It only saves work: the ceiling is true whatever is claimed. */
  readonly value: number;
  /** The proof ends when the ceiling is within this share of the value of the best design in hand. */
  readonly tolerance: number;
  /** The levels that every factor is confined to; absent for the whole cube. */
  readonly levels?: readonly number[];
}

export interface Counterexample {
  readonly points: Points;
  readonly value: number;
}

interface Waiting extends Pick<Family, 'boxes' | 'ceiling'> {
  readonly atoms: readonly number[];
  readonly probes: readonly number[];
}

/**
 * Bounds the value of every exact design of a cell, by branch and bound on the number of runs in
 * each box of the cube. Every design is always in a family that waits or has been settled, so the
 * ceiling is true after any number of steps.
 */
export class Prover {
  /** The steps taken. The same claim, stopped after as many, has the same ceiling. */
  nodes = 0;
  private readonly claim: Claim;
  private readonly model: Model;
  private readonly frontier = new Frontier<Waiting>();
  private readonly relaxation: Relaxation;
  private readonly symmetries: readonly (readonly number[])[] = [];
  private best: Counterexample;
  /** The highest ceiling of the families that are done with. */
  private settled = 0;

  constructor(claim: Claim) {
    const { factors, runs, criterion, value, levels } = claim;
    const bound = standardBounds(factors)[criterion] * (1 + BOUND_ERROR);
    this.claim = claim;
    this.model = quadraticModel(factors);
    this.best = { points: [], value };
    this.relaxation = new Relaxation(claim, levels !== undefined);
    if (bound <= this.target() || factors > MOST_PROVABLE_FACTORS) {
      this.settled = bound;
      return;
    }
    const boxes = coveringBoxes(factors, runs, levels);
    const atoms = boxes.map((box, j) => atomAt(this.model, j, centreOf(box), runs / boxes.length));
    this.symmetries = symmetriesOf(boxes);
    this.examine({ boxes, atoms, probes: [], ceiling: bound });
  }

  /** No design of the cell has a higher value. */
  ceiling(): number {
    return Math.max(this.settled, this.frontier.ceiling());
  }

  isFinished(): boolean {
    return this.frontier.ceiling() <= this.target();
  }

  /** The best design that the proof has come upon, if it beats the claim by the tolerance. */
  counterexample(): Counterexample | null {
    const { value, tolerance } = this.claim;
    return this.best.value > value * (1 + tolerance) ? this.best : null;
  }

  /** Divides one family. */
  step(): void {
    const { model, claim } = this;
    const next = this.frontier.take();
    if (!next) return;
    const family = {
      ...next,
      atoms: unpack(model, next.atoms),
      probes: unpack(model, next.probes),
    };
    const isOpen = next.ceiling > this.target();
    const parts = isOpen ? divide(family, model, claim.runs, this.symmetries) : null;
    if (parts) for (const part of parts) this.examine(part);
    else this.settled = Math.max(this.settled, next.ceiling);
    this.nodes++;
  }

  private target(): number {
    return this.best.value * (1 + this.claim.tolerance);
  }

  private examine(loose: Family): void {
    const family = this.relaxation.tighten(loose, this.target());
    const { boxes, ceiling, atoms, probes } = family;
    if (ceiling <= this.target()) {
      this.settled = Math.max(this.settled, ceiling);
      return;
    }
    this.frontier.add({ boxes, ceiling, atoms: pack(atoms), probes: pack(probes) });
    const points = nearestDesign(family, this.claim.runs);
    if (!points || this.relaxation.estimate(points, probes) <= this.best.value) return;
    const value = valueOf(points, this.claim.criterion);
    if (value > this.best.value) this.best = { points, value };
  }
}
