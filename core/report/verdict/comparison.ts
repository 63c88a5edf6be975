import type { Design } from '../../catalog/catalog.ts';
import { byCriterion, type Criterion, type Values } from '../../criteria/criterion.ts';
import type { Points } from '../../region/points.ts';
import { countDistinctRuns } from '../replicates.ts';

/** The degrees of freedom that a design has for error, and for pure error, leaving groups aside. */
export interface Spare {
  readonly residual: number;
  readonly pureError: number;
}

/** How a design stands against the best known under one criterion. */
export interface Standing {
  /** The paper's equation 2, as a percentage. Null without a champion of as many runs. */
  readonly relative: number | null;
  readonly verdict: 'beats' | 'equals' | 'trails' | 'unknown';
  /** Whether that champion is proved to be the best possible. */
  readonly proved: boolean;
  /** What that champion has left to estimate the error. */
  readonly spareOfBest: Spare | null;
  /** The size of the smallest champion that is as precise, if it has fewer runs. */
  readonly fewerRuns: number | null;
  /** What that smaller champion has left to estimate the error. */
  readonly spareOfSmaller: Spare | null;
}

/** Stored settings have six decimals, so values that differ by less than this are the same. */
const SAME = 1e-5;
/** What prints as 100.0%. */
export const AS_GOOD = 99.95;
/** A design this efficient has next to nothing to gain. */
export const NEARLY_AS_GOOD = 98;

export function spareOf(points: Points, coefficients: number): Spare {
  const runs = points.length;
  return { residual: runs - coefficients, pureError: runs - countDistinctRuns(points) };
}

/** Compares a design with champions of its own factors, model and region. */
export function standings(
  { values, runs, coefficients }: { values: Values; runs: number; coefficients: number },
  champions: readonly Design[],
  isProved: (champion: Design) => boolean,
): Record<Criterion, Standing> {
  return byCriterion((criterion) => {
    const rivals = champions.filter((champion) => champion.criterion === criterion);
    const rival = rivals.find((champion) => champion.runs === runs);
    const relative = rival ? 100 * (values[criterion] / rival.values[criterion]) : null;
    // Each criterion is precision per run, so runs times value is the precision of the whole design.
    const enough = runs * values[criterion] * (1 - SAME);
    const smaller = rivals
      .filter((other) => other.runs < runs && other.runs * other.values[criterion] >= enough)
      .sort((a, b) => a.runs - b.runs)
      .at(0);
    return {
      relative,
      verdict: verdictOf(relative),
      proved: rival !== undefined && isProved(rival),
      spareOfBest: rival ? spareOf(rival.points, coefficients) : null,
      fewerRuns: smaller?.runs ?? null,
      spareOfSmaller: smaller ? spareOf(smaller.points, coefficients) : null,
    };
  });
}

function verdictOf(relative: number | null): Standing['verdict'] {
  if (relative === null) return 'unknown';
  if (relative > 100 * (1 + SAME)) return 'beats';
  return relative >= AS_GOOD ? 'equals' : 'trails';
}
