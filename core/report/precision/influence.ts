// What each run contributes to the fit, once its group has taken its share.
import { inverse, Matrix } from 'ml-matrix';
import { jointInformation, jointRows } from '../../criteria/information.ts';
import { basisOf } from '../../problem/basis.ts';
import { groupSizes, groupWeight } from '../../problem/groups.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Points } from '../../region/points.ts';

/** The coefficients are M⁻¹ Σ row y, and losing the run takes row row' / weight from M. */
export interface Influence {
  readonly row: Float64Array;
  readonly weight: number;
}

/** Each group's column sums of the model matrix, and then of any nuisances. */
export function groupSums(problem: Problem, points: Points): Float64Array[] {
  const { groups } = problem;
  if (!groups) return [];
  const { p, load } = jointRows(problem, points);
  const sums = groupSizes(groups).map(() => new Float64Array(p));
  const f = new Float64Array(p);
  groups.of.forEach((group, run) => {
    load(run, f);
    for (let a = 0; a < f.length; a++) sums[group][a] += f[a];
  });
  return sums;
}

/** Gives a run's row of V⁻¹X and its diagonal entry of V⁻¹: its row of X and 1, without groups. */
export function influences(problem: Problem, points: Points): (run: number) => Influence {
  const jointOf = jointInfluences(problem, points);
  const { p } = basisOf(problem);
  const joint = problem.nuisances && jointInformation(problem, points);
  if (!joint || joint.rows === p) return jointOf;
  const last = joint.rows - 1;
  const [covariance, shared] = [
    inverse(joint.subMatrix(p, last, p, last)),
    joint.subMatrix(p, last, 0, p - 1),
  ];
  return (run) => {
    const { row, weight } = jointOf(run);
    const own = Matrix.rowVector([...row.subarray(p)]);
    const shares = own.mmul(covariance);
    const taken = shares.mmul(shared).getRow(0);
    return { row: row.slice(0, p).map((x, a) => x - taken[a]), weight: weight - shares.dot(own) };
  };
}

function jointInfluences(problem: Problem, points: Points): (run: number) => Influence {
  const { p, load } = jointRows(problem, points);
  const shares = groupShares(problem, points);
  return (run) => {
    const row = new Float64Array(p);
    load(run, row);
    if (!problem.groups) return { row, weight: 1 };
    const share = shares[problem.groups.of[run]];
    for (let a = 0; a < row.length; a++) row[a] -= share.row[a];
    return { row, weight: 1 - share.weight };
  };
}

/** What each group takes from every one of its runs. */
function groupShares(problem: Problem, points: Points): Influence[] {
  const { groups } = problem;
  if (!groups) return [];
  const sizes = groupSizes(groups);
  const shares = groupSums(problem, points).map((sums, group) => {
    const weight = groupWeight(groups, sizes[group]);
    return { row: sums.map((sum) => weight * sum), weight };
  });
  if (groups.ratio !== 'fixed') return shares;
  // Fixed blocks sum to zero, so they leave the mean of their means to the model.
  const total = shares[0].row.map((_, a) => shares.reduce((sum, { row }) => sum + row[a], 0));
  const reciprocals = shares.reduce((sum, { weight }) => sum + weight, 0);
  return shares.map(({ row, weight }) => ({
    row: row.map((mean, a) => mean - (weight * total[a]) / reciprocals),
    weight: weight - weight ** 2 / reciprocals,
  }));
}
