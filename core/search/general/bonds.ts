import type { Task } from '../task.ts';

/** Runs that move as one: a run with its replicates, or whole plots that share a replicate. */
export interface Unit {
  readonly runs: readonly number[];
  /** The axes along which it may move. */
  readonly axes: readonly number[];
}

/** Which runs of one design are tied as replicates or pinned as centre runs, and so what may move. */
export class Bonds {
  readonly groupOf: readonly number[];
  /** Each group's runs. Without groups, all the runs are one. */
  readonly groups: readonly (readonly number[])[];
  readonly held: readonly number[];
  readonly easy: readonly number[];
  /** After `gather`: what moves along the easy axes, and what along the held ones. */
  units: Unit[] = [];
  plots: Unit[] = [];
  /** After `gather`: each group's runs that may be swapped into another. */
  loose: number[][] = [];
  /** Counts the changes to `units`, for those who keep something that depends on them. */
  version = 0;
  /** The degrees of freedom for pure error that the ties make sure of. */
  pureError = 0;
  private readonly kept: number;
  private readonly isCategorical: readonly boolean[];
  /** The first run among each run's replicates, and the first among each group's linked ones. */
  private readonly leaders: number[];
  private readonly links: number[];
  private readonly centred = new Set<number>();
  private isReleased = false;

  constructor({ problem: { axes, groups }, runs, keep }: Task) {
    this.kept = keep.length;
    this.groupOf = groups?.of ?? new Array<number>(runs).fill(0);
    this.groups = partition(this.groupOf);
    this.held = groups?.held ?? [];
    this.easy = [...axes.keys()].filter((i) => !this.held.includes(i));
    this.isCategorical = axes.map(({ kind }) => kind === 'categorical');
    this.leaders = new Array<number>(runs);
    this.links = new Array<number>(this.groups.length);
    this.release();
  }

  release(): void {
    if (this.isReleased) return;
    for (const list of [this.leaders, this.links]) for (const i of list.keys()) list[i] = i;
    this.centred.clear();
    this.pureError = 0;
    this.gather();
    this.isReleased = true;
  }

  pinToCentre(run: number): void {
    this.isReleased = false;
    this.centred.add(run);
  }

  /**
   * Makes two runs replicates. Pure error is what is left after groups and distinct runs, so it
   * gains a degree of freedom if ties already link their groups. Otherwise this one links them.
   */
  tie(run: number, other: number): void {
    if (this.areTied(run, other)) return;
    this.isReleased = false;
    if (this.areLinked(run, other)) this.pureError++;
    merge(this.links, this.groupOf[run], this.groupOf[other]);
    merge(this.leaders, run, other);
  }

  areTied(run: number, other: number): boolean {
    return this.leaders[run] === this.leaders[other];
  }

  areLinked(run: number, other: number): boolean {
    return this.links[this.groupOf[run]] === this.links[this.groupOf[other]];
  }

  /** Whether a unit has no kept run and no centre run. */
  isFree({ runs }: Unit): boolean {
    return runs.every((run) => run >= this.kept && !this.centred.has(run));
  }

  gather(): void {
    const unitOf = (runs: number[], axes: readonly number[]): Unit => {
      if (runs[0] < this.kept) return { runs, axes: [] };
      const isCentred = runs.some((run) => this.centred.has(run));
      return { runs, axes: isCentred ? axes.filter((i) => this.isCategorical[i]) : axes };
    };
    const linked = this.held.length > 0 ? this.groupOf.map((group) => this.links[group]) : [];
    this.units = partition(this.leaders).map((runs) => unitOf(runs, this.easy));
    this.plots = partition(linked).map((runs) => unitOf(runs, this.held));
    this.loose = this.groups.map(() => []);
    for (const unit of this.units) {
      const [run] = unit.runs;
      if (unit.runs.length === 1 && this.isFree(unit)) this.loose[this.groupOf[run]].push(run);
    }
    this.version++;
  }
}

/** The indices that share each label, ascending, in the order of the labels. */
function partition(labels: readonly number[]): number[][] {
  const parts: number[][] = [];
  labels.forEach((label, i) => (parts[label] ??= []).push(i));
  return parts.filter(Boolean);
}

function merge(labels: number[], a: number, b: number): void {
  const [low, high] = [Math.min(labels[a], labels[b]), Math.max(labels[a], labels[b])];
  for (const i of labels.keys()) if (labels[i] === high) labels[i] = low;
}
