import { countQuadraticTerms } from '../../problem/terms.ts';
import { isAtCentre, type Candidate } from './candidate.ts';
import { correlation } from './relations.ts';

/** What the rest of the table says about all its columns. */
export interface Setting {
  readonly runs: number;
  /** The columns whose values are those of a Latin hypercube. */
  readonly hypercube: readonly Candidate[];
  /** It has a column for a response, and nothing in it yet. */
  readonly unmeasured: boolean;
  /** Whether a column's gaps are in just the runs where another's are. */
  readonly isFailure: (candidate: Candidate) => boolean;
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

/**
 * The evidence that a column is a factor beside the given others; above 0 it is taken for one.
 * The weights are rough logarithms of odds.
 */
export function weigh(
  candidate: Candidate,
  factors: readonly Candidate[],
  setting: Setting,
): number {
  const others = factors.filter((factor) => factor !== candidate);
  const own = ownEvidence(candidate, setting);
  if (others.length === 0) return own;
  const { runs, unmeasured, hypercube } = setting;
  const { shape, position } = candidate;
  const core = orthogonalCore(others);
  const anchored = core.length > 1 && 2 * core.length > others.length;
  const explainedBy = (columns: readonly Candidate[]): number =>
    columns.reduce((sum, other) => sum + correlation(candidate, other) ** 2, 0);
  const explained = explainedBy(others);
  const byChance = others.length / (runs - 1);
  const peers = anchored ? core : others;
  const orthogonal = explainedBy(peers) < ORTHOGONAL;
  const classical = peers.every((other) => other.shape.regular);
  const coded = others.every((other) => other.shape.coded);
  const fits = (factors: number): boolean => countQuadraticTerms(factors) <= runs;
  const mostLevels = Math.max(...peers.map((other) => other.shape.levels.length));
  const plan = planBefore(candidate, others);
  const follows = followsOthers(candidate, others);
  const coarse = shape.levels.every(
    (level, i) => i === 0 || 8 * (level - shape.levels[i - 1]) >= shape.high - shape.low,
  );
  const few = shape.levels.length <= Math.max(5, runs / 2);

  const signs: [holds: boolean, evidence: number][] = [
    // Plans make factors uncorrelated, while a response follows them.
    [orthogonal && runs >= 6 && few, 3],
    [explained < byChance / 2 && few, 1],
    [anchored && explainedBy(core) > 0.005, -2.5],
    [explained > Math.max(0.3, 2 * byChance), -2],
    [explained > Math.max(0.6, 2.5 * byChance), -2],
    // Constraints correlate factors too, but leave them at their extremes or at odd levels.
    [follows && shape.levels.length === 2, -3],
    [follows && shape.ends < 0.6 && coarse, -4],
    // The factors of one design look alike.
    [plan.length > 1 && plan.every((other) => shape.ends < 0.6 * other.shape.ends), -4],
    [classical && shape.levels.length > mostLevels && !orthogonal, few ? -1 : -2],
    [!classical && hypercube.length === 0 && !shape.dense, 1.5],
    [!classical && shape.dense && shape.levels.length > 2 && few, -2],
    [coded && shape.levels.length > 2 && shape.low >= 0, -2],
    [coded && shape.coded && shape.high - shape.low > 1.4, 4],
    [others.some((other) => other.shape.low === shape.low && other.shape.high === shape.high), 2],
    [driftsAtCentre(candidate, peers), -3],
    // A design is seldom too small for its model, and its factors stand together.
    [
      hypercube.length === 0 &&
        shape.levels.length > 2 &&
        fits(others.length) &&
        !fits(others.length + 1),
      -2,
    ],
    [
      others.some((other) => other.position > position) &&
        others.some((other) => other.position < position),
      1,
    ],
    [unmeasured, anchored ? 2 : 7],
    [candidate.column.numbers < 0.8 * runs, -3],
    // A failed run has its settings, but no results.
    [candidate.column.numbers < runs && setting.isFailure(candidate), -4],
  ];
  return signs.reduce((sum, [holds, evidence]) => sum + (holds ? evidence : 0), own);
}

/** Whether a column with no telling name stands after a plan's factors, and rises or falls with them. */
export function followsOthers(candidate: Candidate, others: readonly Candidate[]): boolean {
  const plan = planBefore(candidate, others);
  const explained = plan.reduce((sum, other) => sum + correlation(candidate, other) ** 2, 0);
  return plan.length > 1 && explained > 0.15;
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
