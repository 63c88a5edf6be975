import { CholeskyDecomposition, inverse, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { informationMatrix } from '../../criteria/information.ts';
import { basisOf, type Effect } from '../../problem/basis.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Points } from '../../region/points.ts';

/** The sums of squares and products of the model's columns about their means. */
export function centredProducts(problem: Problem, points: Points): Matrix {
  const basis = basisOf(problem);
  const totals = new Float64Array(basis.p);
  const f = new Float64Array(basis.p);
  for (const point of points) {
    basis.row(point, 0, f);
    for (let a = 0; a < f.length; a++) totals[a] += f[a];
  }
  const column = Matrix.columnVector(totals);
  const ofMeans = column.mmul(column.transpose()).div(points.length);
  return informationMatrix({ ...problem, groups: null }, points).sub(ofMeans);
}

/**
 * The correlation between each two effects. Where one has several columns, it is the highest that
 * any of its contrasts has, which does not depend on how the categories are coded.
 */
export function correlationsOf(effects: readonly Effect[], centred: Matrix): number[][] {
  const whiteners = effects.map(({ columns }) =>
    inverse(new CholeskyDecomposition(centred.selection(columns, columns)).lowerTriangularMatrix),
  );
  return effects.map(({ columns: rows }, a) =>
    effects.map(({ columns }, b) => {
      if (rows.length === 1 && columns.length === 1) {
        return centred.get(rows[0], columns[0]) * whiteners[a].get(0, 0) * whiteners[b].get(0, 0);
      }
      const cross = whiteners[a]
        .mmul(centred.selection(rows, columns))
        .mmul(whiteners[b].transpose());
      return new SingularValueDecomposition(cross, { autoTranspose: true }).norm2;
    }),
  );
}
