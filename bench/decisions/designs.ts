// Our own plans and the classical ones, from -1 to 1.
import { findChampion, type Criterion } from '../../core/index.ts';
import { fullFactorial, type Points } from '../../core/region/points.ts';
import { conferenceMatrix, hadamardMatrix } from '../../core/search/constructions/matrices.ts';

export function grid(factors: number, levels: readonly number[]): Points {
  return fullFactorial(Array.from({ length: factors }, () => levels));
}

export function withCentres(points: Points, runs: number): Points {
  return [...points, ...Array.from({ length: runs }, () => points[0].map(() => 0))];
}

/** The catalog's, in twentieths as on a run sheet. */
export function ownPlan(factors: number, runs: number, criterion: Criterion = 'I'): Points {
  const champion = findChampion({ factors, runs, criterion });
  if (!champion) throw new Error(`The catalog has no plan of ${runs} runs for ${factors} factors.`);
  return champion.points.map((point) => point.map((x) => Math.round(20 * x) / 20));
}

function withFactorsMoved(factors: number, counts: readonly number[]): Points {
  return grid(factors, [-1, 0, 1]).filter((point) => counts.includes(point.filter(Boolean).length));
}

export function faceCentred(factors: number): Points {
  return withCentres(withFactorsMoved(factors, [1, factors]), 3);
}

/** For three to five factors. */
export function boxBehnken(factors: number): Points {
  return withCentres(withFactorsMoved(factors, [2]), 3);
}

export function plackettBurman(factors: number, runs: number): Points {
  const rows = hadamardMatrix(runs) ?? [];
  return rows.map((row) => row.slice(1, factors + 1).map((x) => x * row[0]));
}

/** `runs` is one more than twice the order of a conference matrix: 13, 17, 21 or 25. */
export function definitiveScreening(factors: number, runs: number): Points {
  const half = (conferenceMatrix((runs - 1) / 2) ?? []).map((row) => row.slice(0, factors));
  return withCentres([...half, ...half.map((row) => row.map((x) => 0 - x))], 1);
}
