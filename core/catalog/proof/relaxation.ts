import { quadraticForm } from '../../criteria/variance.ts';
import type { Points } from '../../region/points.ts';
import type { Cell } from '../cells.ts';
import { BoxMaximum } from './box-maximum.ts';
import { centreOf, coveringBoxes, highestTotal, type Box } from './boxes.ts';
import { WeightExchange } from './exchange.ts';
import { addOuter, rootOf } from './matrices.ts';
import { atomAt, fitWeights, SAME_WEIGHT, weightsByBox, type Atom } from './measure.ts';
import { lowerWorstLoss, type Loss } from './interior-point.ts';
import { Tangent } from './tangent.ts';

/** The designs with so many runs in each box, and a measure that stands for the best of them. */
export interface Family {
  readonly boxes: readonly Box[];
  readonly atoms: readonly Atom[];
  /** For G, the points at which the variance is watched. */
  readonly probes: readonly Atom[];
  /** No design of the family has a higher value. */
  readonly ceiling: number;
}

// All measured, for the least time over the two- and three-factor cells.
const MOST_ROUNDS = 30;
/** A family that must be divided is left once its ceiling is known to this multiple of its excess. */
const CLOSE_ENOUGH = 2;
/** Each round works to this share of the distance that is still to be covered. */
const ROUND_ACCURACY = 0.15;
/** Exchanges are quicker at first, but zigzag where A or I is flat. */
const EXCHANGE_ROUNDS = 3;
const COARSEST = 0.01;
const FINEST = 1e-8;
/** An interior point method leaves no weight at zero: below this many accuracies it counts as none. */
const FAINT = 3;

/** Lowers the ceiling of a family, by letting the runs of each box spread out into a measure. */
export class Relaxation {
  private readonly cell: Cell;
  private readonly isOnGrid: boolean;
  private readonly tangent: Tangent;
  private readonly exchange: WeightExchange;
  private readonly maximum: BoxMaximum;
  private readonly cube: readonly Box[];
  /** The three-level grid, which is always watched. */
  private readonly fixedProbes: readonly Atom[];

  /** For A and I, what the criterion is the inverse of. */
  private readonly loss: Loss;

  constructor(cell: Cell, isOnGrid: boolean) {
    this.cell = cell;
    this.isOnGrid = isOnGrid;
    this.tangent = new Tangent(cell);
    this.exchange = new WeightExchange(this.tangent);
    this.maximum = new BoxMaximum(this.tangent.model);
    this.cube = coveringBoxes(cell.factors, cell.runs);
    this.loss = this.tangent.moments ? rootOf(this.tangent.moments) : [];
    const grid = cell.criterion === 'G' ? coveringBoxes(cell.factors, cell.runs, [-1, 0, 1]) : [];
    this.fixedProbes = grid.map((box, j) => atomAt(this.tangent.model, j, centreOf(box)));
  }

  /** Works until the ceiling is at most `target`, or it is plain that it will stay above. */
  tighten(family: Family, target: number): Family {
    const { tangent } = this;
    const { runs, criterion } = this.cell;
    const { boxes } = family;
    let atoms = family.atoms.filter(({ box }) => boxes[box].most > 0);
    let { probes, ceiling } = family;
    let distance = ceiling / target - 1;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const accuracy = Math.min(COARSEST, Math.max(FINEST, ROUND_ACCURACY * distance));
      let reached: number;
      const exchanges = criterion === 'D' || (criterion !== 'G' && round < EXCHANGE_ROUNDS);
      if (!exchanges || round === 0) fitWeights(atoms, boxes, runs);
      if (criterion === 'G') {
        ({ probes, reached } = this.improveForG(atoms, probes, boxes, ceiling, accuracy));
      } else {
        if (round === 0) this.touch(atoms);
        if (exchanges) this.exchange.improve(atoms, boxes, accuracy * this.meanSensitivity());
        else this.lowerLosses([this.loss], atoms, boxes, ceiling, accuracy);
        this.touch(atoms);
        reached = tangent.value;
      }

      const { heights, peaks } = this.findPeaks(atoms, boxes, accuracy * this.meanSensitivity());
      const bound = tangent.slope * (highestTotal(boxes, heights, runs) + runs * tangent.allowance);
      // Written so that a bound that is not a number changes nothing.
      if (bound < ceiling) ceiling = bound;
      if (ceiling <= target) break;
      const faint = exchanges ? 0 : FAINT * accuracy;
      atoms = [...withoutIdle(atoms, boxes, faint), ...peaks];
      if (ceiling - reached <= CLOSE_ENOUGH * (reached - target)) break;
      distance = Math.min(distance, Math.max(ceiling - target, target - reached) / target);
      if (reached > target) distance = Math.min(distance, (ceiling - reached) / target);
    }
    return { boxes, atoms, probes, ceiling };
  }

  /** A design's value, or for G a figure above it: enough to dismiss most designs quickly. */
  estimate(points: Points, probes: readonly Atom[]): number {
    const { tangent } = this;
    tangent.touch(points.map((point) => atomAt(tangent.model, 0, point, 1)));
    if (this.cell.criterion !== 'G') return tangent.value;
    return tangent.scale / this.worstVariance([...this.fixedProbes, ...probes]);
  }

  private touch(atoms: readonly Atom[]): void {
    this.tangent.touch(atoms);
    for (const atom of atoms) atom.sensitivity = quadraticForm(this.tangent.form, atom.row);
  }

  private meanSensitivity(): number {
    return this.tangent.value / (this.tangent.slope * this.cell.runs);
  }

  private worstVariance(probes: readonly Atom[]): number {
    return Math.max(...probes.map(({ row }) => quadraticForm(this.tangent.inverse, row)));
  }

  private lowerLosses(
    losses: readonly Loss[],
    atoms: readonly Atom[],
    boxes: readonly Box[],
    ceiling: number,
    accuracy: number,
  ): number[] {
    const unit = Math.sqrt(ceiling / this.tangent.scale);
    const scaled = losses.map((loss) => loss.map((v) => v.map((entry) => unit * entry)));
    return lowerWorstLoss(this.tangent, atoms, scaled, boxes, this.cell.runs, accuracy);
  }

  /** Also sets L to the probes' measure, and finds the peaks of the variance that they missed. */
  private improveForG(
    atoms: readonly Atom[],
    moving: readonly Atom[],
    boxes: readonly Box[],
    ceiling: number,
    accuracy: number,
  ): { probes: Atom[]; reached: number } {
    const { tangent, maximum } = this;
    const watched = [...this.fixedProbes, ...moving];
    const weights = this.lowerLosses(
      watched.map(({ row }) => [row]),
      atoms,
      boxes,
      ceiling,
      accuracy,
    );
    const total = weights.reduce((a, b) => a + b);
    if (tangent.moments) {
      tangent.moments.fill(0);
      for (const [t, { row }] of watched.entries())
        addOuter(tangent.moments, row, weights[t] / total);
    }
    this.touch(atoms);

    const level = this.worstVariance(watched);
    const probes = moving.filter((_, t) => weights[this.fixedProbes.length + t] > accuracy);
    maximum.setForm(tangent.inverse);
    let worst = level;
    this.cube.forEach((box, j) => {
      const { point, ceiling } = maximum.over(box, level, accuracy * level);
      if (point) probes.push(atomAt(tangent.model, j, point));
      worst = Math.max(worst, ceiling);
    });
    return { probes, reached: tangent.scale / worst };
  }

  /** A bound on the sensitivity in each box, and new atoms where it is above that of the old. */
  private findPeaks(
    atoms: readonly Atom[],
    boxes: readonly Box[],
    accuracy: number,
  ): { heights: number[]; peaks: Atom[] } {
    const { tangent, maximum } = this;
    const sums = weightsByBox(atoms, boxes);
    const heights = boxes.map(() => 0);
    // A box that need hold no run matters only if it beats the worst place that a run could leave.
    let margin = Infinity;
    for (const { box, sensitivity, weight } of atoms) {
      heights[box] = Math.max(heights[box], sensitivity);
      const mayLeave = weight > 0 && sums[box] > boxes[box].fewest + SAME_WEIGHT;
      if (mayLeave) margin = Math.min(margin, sensitivity);
    }
    const peaks: Atom[] = [];
    if (this.isOnGrid) return { heights, peaks };

    maximum.setForm(tangent.form);
    boxes.forEach((box, j) => {
      if (box.most === 0) return;
      const level =
        box.fewest === 0 && margin < Infinity ? Math.max(margin, heights[j]) : heights[j];
      const { ceiling, point } = maximum.over(box, level, accuracy);
      heights[j] = ceiling;
      if (!point) return;
      const peak = atomAt(tangent.model, j, point);
      peak.sensitivity = quadraticForm(tangent.form, peak.row);
      peaks.push(peak);
    });
    return { heights, peaks };
  }
}

/** Drops the atoms without weight, but for the most sensitive of each box. */
function withoutIdle(atoms: readonly Atom[], boxes: readonly Box[], faint: number): Atom[] {
  const best = boxes.map((): Atom | null => null);
  for (const atom of atoms) {
    const rival = best[atom.box];
    if (!rival || atom.sensitivity > rival.sensitivity) best[atom.box] = atom;
  }
  return atoms.filter((atom) => atom.weight > faint || atom === best[atom.box]);
}
