import { countQuadraticTerms } from '../../problem/terms.ts';
import { isAtCentre, type Candidate } from './candidate.ts';
import { correlation } from './relations.ts';
import type { Shape } from './shape.ts';

/** What the rest of the table says about all its columns. */
export interface Setting {
  readonly rules: readonly Rule[];
  readonly runs: number;
  readonly candidates: readonly Candidate[];
  /** The columns whose values are those of a Latin hypercube. */
  readonly hypercube: readonly Candidate[];
  /** The columns that sum to a total, if any do. */
  readonly mixture: readonly Candidate[];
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
    name: 'uncorrelated',
    weight: 3,
    holds: ({ orthogonal, runs, few }) => orthogonal && runs >= 6 && few,
  },
  {
    name: 'less correlated than by chance',
    weight: 1,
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
    name: 'two levels that follow a plan',
    weight: -3,
    holds: ({ candidate, others, shape }) =>
      shape.levels.length === 2 && followsOthers(candidate, others),
  },
  {
    name: 'coarse levels that follow a plan',
    weight: -4,
    holds: ({ candidate, others, shape }) =>
      shape.ends < 0.6 && isCoarse(shape) && followsOthers(candidate, others),
  },
  // The factors of one design look alike.
  {
    name: 'seldom at its extremes',
    weight: -4,
    holds: ({ candidate, others, shape }) => {
      const plan = planBefore(candidate, others);
      return plan.length > 1 && plan.every((other) => shape.ends < 0.6 * other.shape.ends);
    },
  },
  {
    name: 'more levels than a classical plan',
    weight: -1.5,
    holds: ({ classical, orthogonal, peers, shape }) =>
      classical &&
      !orthogonal &&
      peers.every((other) => shape.levels.length > other.shape.levels.length),
  },
  {
    name: 'odd levels in an irregular plan',
    weight: 1.5,
    holds: ({ classical, hypercube, shape }) =>
      !classical && hypercube.length === 0 && !shape.dense,
  },
  {
    name: 'a score in an irregular plan',
    weight: -2,
    holds: ({ classical, few, shape }) =>
      !classical && shape.dense && shape.levels.length > 2 && few,
  },
  {
    name: 'positive beside coded factors',
    weight: -2,
    holds: ({ others, shape }) => areCoded(others) && shape.levels.length > 2 && shape.low >= 0,
  },
  {
    name: 'coded beside coded factors',
    weight: 4,
    holds: ({ others, shape }) => areCoded(others) && shape.coded && shape.high - shape.low > 1.4,
  },
  {
    name: 'off centre in the centre runs',
    weight: -3,
    holds: ({ candidate, peers }) => driftsAtCentre(candidate, peers),
  },
  // A design is seldom too small for its model, and its factors stand together.
  {
    name: 'one factor too many for the runs',
    weight: -2,
    holds: ({ hypercube, others, runs, shape }) =>
      hypercube.length === 0 &&
      shape.levels.length > 2 &&
      countQuadraticTerms(others.length) <= runs &&
      countQuadraticTerms(others.length + 1) > runs,
  },
  {
    name: 'between factors',
    weight: 1,
    holds: ({ candidate, others }) => standsAmong(candidate, others),
  },
  {
    name: 'after a result',
    weight: -4,
    holds: (beside) => {
      const { candidate, others } = beside;
      const before = others.filter(({ position }) => position < candidate.position);
      return (
        before.length > 0 &&
        !beside.orthogonal &&
        resultsIn(beside).some(
          ({ position }) =>
            position < candidate.position && before.every((other) => other.position < position),
        )
      );
    },
  },
  {
    name: 'a word beside symbols',
    weight: -2,
    holds: ({ candidate, others, orthogonal }) =>
      !orthogonal &&
      candidate.nameEvidence <= 0 &&
      others.length > 1 &&
      others.every(({ column }) => /^(?:[A-K]|[xX]\d+)$/.test(column.heading)),
  },
  {
    name: 'few levels beside a hypercube',
    weight: -3,
    holds: ({ hypercube, few, shape }) => hypercube.length > 1 && few && !shape.coded,
  },
  // A process factor is set to each of its few levels with several blends.
  {
    name: 'uneven levels after a mixture',
    weight: -4,
    holds: ({ mixture, candidate, shape }) =>
      shape.ends < 0.6 && followsMixture(candidate, mixture),
  },
  // Results come after the runs are made, and not at all from a run that fails.
  { name: 'filled before any result', weight: 7, holds: ({ unmeasured }) => unmeasured },
  {
    name: 'partly filled',
    weight: -3,
    holds: ({ candidate, runs }) => candidate.column.numbers < 0.8 * runs,
  },
  {
    name: 'missing where a result is',
    weight: -4,
    holds: (beside) => {
      const { numbers, flaw } = beside.candidate.column;
      return (
        flaw !== undefined &&
        resultsIn(beside).some(
          ({ column }) => column.numbers === numbers && column.flaw?.run === flaw.run,
        )
      );
    },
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
  if (others.length === 0) return own;
  const core = orthogonalCore(others);
  const anchored = core.length > 1 && 2 * core.length > others.length;
  const peers = anchored ? core : others;
  const beside: Beside = {
    ...setting,
    candidate,
    shape: candidate.shape,
    others,
    anchored,
    peers,
    classical: peers.every(({ shape }) => shape.regular),
    few: candidate.shape.levels.length <= Math.max(5, setting.runs / 2),
    explained: explainedBy(candidate, others),
    byChance: others.length / (setting.runs - 1),
    orthogonal: explainedBy(candidate, peers) < ORTHOGONAL,
  };
  return setting.rules.reduce((sum, { holds, weight }) => sum + (holds(beside) ? weight : 0), own);
}

export function standsAmong({ position }: Candidate, others: readonly Candidate[]): boolean {
  return (
    others.some((other) => other.position < position) &&
    others.some((other) => other.position > position)
  );
}

/** The further columns whose own evidence is that they were measured. */
function resultsIn(beside: Beside): Candidate[] {
  const { candidates, candidate, others } = beside;
  return candidates.filter(
    (one) => one !== candidate && !others.includes(one) && ownEvidence(one, beside) < 0,
  );
}

function explainedBy(candidate: Candidate, columns: readonly Candidate[]): number {
  return columns.reduce((sum, other) => sum + correlation(candidate, other) ** 2, 0);
}

function areCoded(columns: readonly Candidate[]): boolean {
  return columns.every(({ shape }) => shape.coded);
}

function isCoarse({ levels, low, high }: Shape): boolean {
  return levels.every((level, i) => i === 0 || 8 * (level - levels[i - 1]) >= high - low);
}

/** Whether a column with no telling name stands after a plan's factors, and rises or falls with them. */
export function followsOthers(candidate: Candidate, others: readonly Candidate[]): boolean {
  const plan = planBefore(candidate, others);
  return plan.length > 1 && explainedBy(candidate, plan) > 0.15;
}

/** The same after a mixture, with whose blends a process factor would be crossed. */
export function followsMixture(candidate: Candidate, mixture: readonly Candidate[]): boolean {
  return (
    candidate.nameEvidence <= 0 &&
    !candidate.shape.coded &&
    mixture.every(({ position }) => position < candidate.position) &&
    explainedBy(candidate, mixture) > 0.15
  );
}

/** The columns before one in doubt that look like an optimal design: often at their extremes, and nearly uncorrelated. */
function planBefore(candidate: Candidate, others: readonly Candidate[]): Candidate[] {
  if (candidate.nameEvidence > 0 || candidate.shape.coded || candidate.shape.evidence > 5)
    return [];
  return others
    .filter(({ position, shape }) => position < candidate.position && shape.ends >= 0.45)
    .reduce<Candidate[]>(
      (plan, next) =>
        plan.every((a) => correlation(a, next) ** 2 < 0.04) ? [...plan, next] : plan,
      [],
    );
}

/** The largest set found of columns with regular levels that are uncorrelated with each other. */
function orthogonalCore(columns: readonly Candidate[]): Candidate[] {
  const regular = columns.filter(({ shape }) => shape.regular);
  const apart = (a: Candidate, b: Candidate): boolean => correlation(a, b) ** 2 < ORTHOGONAL;
  const partners = new Map(regular.map((a) => [a, regular.filter((b) => apart(a, b)).length]));
  return regular
    .toSorted((a, b) => (partners.get(b) ?? 0) - (partners.get(a) ?? 0))
    .reduce<Candidate[]>(
      (core, next) => (core.every((a) => apart(a, next)) ? [...core, next] : core),
      [],
    );
}

/** With all others at their centre, a factor is there too or steps evenly to each side. */
function driftsAtCentre(candidate: Candidate, others: readonly Candidate[]): boolean {
  const { column, shape } = candidate;
  if (others.length < 2) return false;
  const central: number[] = [];
  for (let run = 0; run < column.values.length; run++) {
    let centred = 0;
    while (centred < others.length && isAtCentre(others[centred], run)) centred++;
    if (centred === others.length && !Number.isNaN(column.values[run]))
      central.push(column.values[run]);
  }
  const mean = central.reduce((sum, value) => sum + value, 0) / central.length;
  return (
    central.length >= 3 &&
    Math.abs(2 * mean - shape.low - shape.high) > 0.04 * (shape.high - shape.low)
  );
}
