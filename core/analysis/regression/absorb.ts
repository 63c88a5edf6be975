// Takes fixed nuisances out of the strata, so that every fit that follows is adjusted for them.
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import type { Strata } from './strata.ts';
import { Triangle } from './triangle.ts';

/** Sizes that differ by less than this differ by rounding. */
const SAME_SIZE = 1e-8;

/**
 * The contrasts that are free of the first `count` columns, without those columns. With random groups
 * they are turned to be independent again, and their eigenvalues stand in for the groups' sizes.
 */
export function absorb(strata: Strata, count: number): Strata {
  if (count === 0) return strata;
  const [first] = strata;
  const own = (row: Float64Array): Float64Array => row.slice(count);
  if (strata.length === 1)
    return [{ size: 0, count: first.count - count, rows: first.rows.slice(count).map(own) }];

  const rows = strata.flatMap((stratum) => stratum.rows);
  const nuisances = new Matrix(rows.map((row) => [...row.subarray(0, count)]));
  const { orthogonalMatrix: span } = new QrDecomposition(nuisances);
  const free = Matrix.eye(rows.length).sub(span.mmul(span.transpose()));
  // Adding 1 tells the contrasts within groups from the nuisances' own, whose eigenvalues are 0.
  const variances = strata.flatMap(({ size, rows }) => rows.map(() => 1 + size));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    free.clone().mulRowVector(variances).mmul(free),
    { assumeSymmetric: true },
  );
  const turned = eigenvectorMatrix.transpose().mmul(new Matrix(rows.map((row) => [...own(row)])));

  const start = (size: number, count: number): { size: number; count: number; rows: Triangle } => ({
    ...{ size, count },
    rows: new Triangle(turned.columns),
  });
  const absorbed = strata.map((stratum) =>
    start(stratum.size, stratum.count - stratum.rows.length),
  );
  realEigenvalues.forEach((variance, i) => {
    if (variance < 0.5) return;
    let alike = absorbed.find(({ size }) => Math.abs(1 + size - variance) < SAME_SIZE);
    if (!alike) absorbed.push((alike = start(variance - 1, 0)));
    alike.count++;
    alike.rows.add(turned.getRow(i));
  });
  return absorbed
    .filter((stratum, i) => i === 0 || stratum.count > 0)
    .map((stratum) => ({ ...stratum, rows: stratum.rows.filled() }));
}
