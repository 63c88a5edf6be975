import type { Random } from '../../random.ts';
import { LOOP_WORK, type Workspace } from '../kernels/workspace.ts';
import { generateGroup, randomSymmetry, type Symmetry } from '../symmetry/group.ts';
import type { OrbitTable } from './orbit-table.ts';

/** A group of symmetries, and how its designs have done. */
export interface Prospect {
  readonly generators: readonly Symmetry[];
  /** Kept only while the group is among the leaders. */
  table: OrbitTable | null;
  best: number;
  walks: number;
  standing: number;
}

export interface Curiosity {
  /** The chance that a walk tries a new group. */
  readonly newGroups: number;
  /** A group's standing is its best result, less this times the logarithm of its walks. */
  readonly fatigue: number;
}

const MOST_SYMMETRIES = 16;
/** So many groups are tried before any is tried again. */
const FIRST_GROUPS = 20;
const ATTEMPTS = 20;
/** The chance that a new group is a good one with a generator more. */
const EXTENSIONS = 0.7;
/** The mean rank of a group that is walked again, and of one that is extended. */
const MEAN_RANK = { walked: 4, extended: 10 };
const KEPT_TABLES = 24;

/** Chooses the group for each walk: mostly one that has done well, at times a new kind. */
export class Prospects {
  private readonly space: Workspace;
  private readonly curiosity: Curiosity;
  private readonly random: Random;
  private readonly kinds = new Set<string>();
  /** Best first. */
  private readonly ranked: Prospect[] = [];

  constructor(space: Workspace, curiosity: Curiosity, random: Random) {
    this.space = space;
    this.curiosity = curiosity;
    this.random = random;
  }

  get count(): number {
    return this.ranked.length;
  }

  next(): Prospect {
    const { random, ranked } = this;
    const isNewDue = ranked.length <= FIRST_GROUPS || random.chance(this.curiosity.newGroups);
    for (let attempt = 0; isNewDue && (attempt < ATTEMPTS || ranked.length === 0); attempt++) {
      const prospect = this.draw();
      if (prospect) return prospect;
    }
    return favourite(ranked, MEAN_RANK.walked, random);
  }

  report(prospect: Prospect, result: number): void {
    prospect.best = Math.max(prospect.best, result);
    prospect.walks++;
    prospect.standing = prospect.best - this.curiosity.fatigue * Math.log(prospect.walks);
    // Two that have found nothing differ by NaN.
    this.ranked.sort((a, b) => b.standing - a.standing || 0);
    for (const straggler of this.ranked.slice(KEPT_TABLES)) straggler.table = null;
  }

  /** Null if the group is too large, or of a kind that is known. */
  private draw(): Prospect | null {
    const { random, ranked, space, kinds } = this;
    const isExtension = ranked.length > MEAN_RANK.extended && random.chance(EXTENSIONS);
    const base = isExtension ? favourite(ranked, MEAN_RANK.extended, random).generators : [];
    const generators = [...base, randomSymmetry(space.k, random)];
    const group = generateGroup(generators, MOST_SYMMETRIES);
    space.work += 50 * LOOP_WORK * (group?.length ?? MOST_SYMMETRIES) * generators.length;
    const kind = group && kindOf(group);
    if (kind === null || kinds.has(kind)) return null;
    kinds.add(kind);
    const prospect = { generators, table: null, best: -Infinity, walks: 0, standing: 0 };
    ranked.push(prospect);
    return prospect;
  }
}

/** From a list that has the best first. */
export function favourite<Item>(ranked: readonly Item[], meanRank: number, random: Random): Item {
  const rank = Math.floor(-meanRank * Math.log(1 - random.uniform()));
  return ranked[Math.min(ranked.length - 1, rank)];
}

/** How many factors each symmetry keeps and reverses: the same for groups that differ by labels. */
function kindOf(group: readonly Symmetry[]): string {
  const count = ({ from, sign }: Symmetry, wanted: number): number =>
    from.filter((j, i) => i === j && sign[i] === wanted).length;
  return group
    .map((symmetry) => `${count(symmetry, 1)}:${count(symmetry, -1)}`)
    .sort()
    .join();
}
