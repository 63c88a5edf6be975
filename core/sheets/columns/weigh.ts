import type { Candidate } from './candidate.ts';
import { correlation } from './relations.ts';
import { MOST_LEVELS, type Shape } from './shape.ts';

/** What the rest of the table says about all its columns. */
export interface Setting {
  readonly rules: readonly Rule[];
  readonly runs: number;
  /** The columns whose values are those of a Latin hypercube. */
  readonly hypercube: readonly Candidate[];
  /** The columns that sum to a total, if any do. */
  readonly mixture: readonly Candidate[];
  /** How many columns are categorical. */
  readonly categories: number;
  /** It has a column for a response, and nothing in it yet. */
  readonly unmeasured: boolean;
}

/** The evidence of its name and values above which a column is presumed to be a factor. */
const PRESUMED = 2;
const ORTHOGONAL = 1e-4;

export function ownEvidence(candidate: Candidate, { hypercube }: Setting): number {
  const { shape, nameEvidence } = candidate;
  return nameEvidence + Math.max(shape.evidence, hypercube.includes(candidate) ? 5 : -Infinity);
}

export function isPresumed(candidate: Candidate, setting: Setting): boolean {
  return ownEvidence(candidate, setting) >= PRESUMED;
}

/** A column beside the others that are taken for factors. */
interface Beside extends Setting {
  readonly candidate: Candidate;
  readonly shape: Shape;
  readonly others: readonly Candidate[];
  /** Most of the others are uncorrelated, with regular levels; `peers` are then those, and otherwise all. */
  readonly anchored: boolean;
  readonly peers: readonly Candidate[];
  /** Its peers have the levels of a classical design. */
  readonly classical: boolean;
  /** All the others are coded. */
  readonly coded: boolean;
  /** It has few levels for so many runs. */
  readonly few: boolean;
  /** The sum of its squared correlations with the others, and what chance alone would give. */
  readonly explained: number;
  readonly byChance: number;
  readonly orthogonal: boolean;
}

/** One sign of a factor (a weight above 0) or of a response. Weights are rough logarithms of odds. */
export interface Rule {
  readonly name: string;
  readonly weight: number;
  readonly holds: (beside: Beside) => boolean;
}

/** Measured by `npm run bench -- columns`: a rule stays only if more tables are read rightly with it. */
export const RULES: readonly Rule[] = [
  // Plans make factors uncorrelated, while a response follows them.
  {
    name: 'less correlated than by chance',
    weight: 2,
    holds: ({ explained, byChance, few }) => explained < byChance / 2 && few,
  },
  {
    name: 'correlated with an orthogonal plan',
    weight: -2.5,
    holds: ({ anchored, candidate, peers }) => anchored && explainedBy(candidate, peers) > 0.005,
  },
  {
    name: 'correlated',
    weight: -2,
    holds: ({ explained, byChance }) => explained > Math.max(0.3, 2 * byChance),
  },
  {
    name: 'strongly correlated',
    weight: -2,
    holds: ({ explained, byChance }) => explained > Math.max(0.6, 2.5 * byChance),
  },
  // Constraints correlate factors too, but leave them at their extremes or at odd levels.
  {
    name: 'coarse levels that follow a plan',
    weight: -4,
    holds: (beside) =>
      (beside.shape.ends < 0.6 || beside.shape.levels.length === 2) && followsPlan(beside),
  },
  // The factors of one design look alike.
  {
    name: 'more levels than the factors before it',
    weight: -3.5,
    holds: ({ candidate, others, orthogonal, shape }) =>
      !orthogonal &&
      candidate.nameEvidence <= 0 &&
      others.every(
        ({ position, shape: { levels } }) =>
          position < candidate.position &&
          levels.length + 1 < shape.levels.length &&
          levels.length < 6,
      ),
  },
  {
    name: 'odd levels in an irregular plan',
    weight: 1.5,
    holds: ({ classical, hypercube, shape }) =>
      !classical && hypercube.length === 0 && !shape.dense,
  },
  {
    name: 'positive beside coded factors',
    weight: -2,
    holds: ({ coded, shape }) => coded && shape.levels.length > 2 && shape.low >= 0,
  },
  {
    name: 'coded beside coded factors',
    weight: 4,
    holds: ({ coded, shape }) => coded && shape.coded && shape.high - shape.low > 1.4,
  },
  {
    name: 'after a result',
    weight: -4,
    holds: ({ candidate, others, orthogonal }) =>
      !orthogonal && candidate.isAfterResult && others.every(({ isAfterResult }) => !isAfterResult),
  },
  // Results come after the runs are made, and not at all from a run that fails.
  { name: 'filled before any result', weight: 7, holds: ({ unmeasured }) => unmeasured },
  {
    name: 'partly filled',
    weight: -3,
    holds: ({ candidate, runs }) => candidate.column.numbers < 0.8 * runs,
  },
];

/** The evidence that a column is a factor beside the given others; above 0 it is taken for one. */
export function weigh(
  candidate: Candidate,
  factors: readonly Candidate[],
  setting: Setting,
): number {
  const others = factors.filter((factor) => factor !== candidate);
  const own = ownEvidence(candidate, setting);
  // Beside categories alone, counts and scattered numbers that do not share the runs equally were measured.
  const { dense, evidence, levels, coded } = candidate.shape;
  const isMeasured =
    !coded && levels.length > (dense && evidence < 5 ? 2 : Math.max(10, setting.runs / 3));
  if (others.length === 0) return setting.categories > 0 && isMeasured ? own - 6 : own;
  const core = uncorrelatedAmong(
    others
      .filter(({ shape }) => shape.regular)
      .toSorted((a, b) => b.shape.evidence - a.shape.evidence),
    ORTHOGONAL,
  );
  const anchored = core.length > 1 && 2 * core.length > others.length;
  const peers = anchored ? core : others;
  const beside: Beside = {
    ...setting,
    candidate,
    shape: candidate.shape,
    others,
    anchored,
    peers,
    coded: others.every(({ shape }) => shape.coded),
    classical: peers.every(({ shape }) => shape.regular),
    few: candidate.shape.levels.length <= Math.max(5, Math.min(setting.runs / 2, MOST_LEVELS)),
    explained: explainedBy(candidate, others),
    byChance: others.length / (setting.runs - 1),
    orthogonal: explainedBy(candidate, peers) < ORTHOGONAL,
  };
  return setting.rules.reduce((sum, { holds, weight }) => sum + (holds(beside) ? weight : 0), own);
}

function explainedBy(candidate: Candidate, columns: readonly Candidate[]): number {
  return columns.reduce((sum, other) => sum + correlation(candidate, other) ** 2, 0);
}

/** Whether a column with no telling name stands after a plan's factors, and rises or falls with them. */
function followsPlan({ candidate, others, mixture }: Beside): boolean {
  const { levels, low, high, coded, evidence } = candidate.shape;
  const isCoarse = levels.slice(1).every((level, i) => 8 * (level - levels[i]) >= high - low);
  if (candidate.nameEvidence > 0 || coded || evidence > 5 || !isCoarse) return false;
  // An optimal design is often at its extremes, and its factors are nearly uncorrelated.
  const before = others.filter(({ position }) => position < candidate.position);
  const plan = uncorrelatedAmong(
    before.filter(({ shape }) => shape.ends >= 0.45),
    0.04,
  );
  return [plan, mixture].some((some) => some.length > 1 && explainedBy(candidate, some) > 0.15);
}

function uncorrelatedAmong(columns: readonly Candidate[], most: number): Candidate[] {
  return columns.reduce<Candidate[]>(
    (kept, next) => (kept.every((a) => correlation(a, next) ** 2 < most) ? [...kept, next] : kept),
    [],
  );
}
