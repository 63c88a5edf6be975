// One pass over the runs turns them into a few independent rows, from which every fit follows.
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { dot } from '../../region/half-spaces.ts';
import { DEPENDENT, lengthOf, orthonormalise, takeOut } from '../../region/span.ts';
import { Triangle } from './triangle.ts';

/** A model matrix, given row by row, and how its runs were grouped. */
export interface Observations {
  readonly runs: number;
  readonly p: number;
  row(run: number, out: Float64Array): void;
  /** The runs of each group. */
  readonly groups: readonly (readonly number[])[] | null;
  /** The groups are a sample, and not fixed blocks. */
  readonly random: boolean;
  /** Further columns, which every fit is adjusted for. `stratify` takes them out. */
  readonly nuisances?: readonly Float64Array[];
}

/** Independent contrasts of the runs, each with variance σ² (1 + `size` × the variance ratio). */
export interface Stratum {
  /** Of the groups whose means these are; 0 for contrasts within groups. */
  readonly size: number;
  readonly count: number;
  /** The model's columns and then the responses, reduced by QR. */
  readonly rows: readonly Float64Array[];
}

/** The stratum within groups comes first. Without random groups it is the only one. */
export type Strata = readonly Stratum[];

/** The same runs, with their nuisances as the first columns of the model. */
export function withNuisancesFirst({ nuisances = [], ...data }: Observations): Observations {
  if (nuisances.length === 0) return data;
  const row = (run: number, out: Float64Array): void => {
    nuisances.forEach((column, j) => (out[j] = column[run]));
    data.row(run, out.subarray(nuisances.length));
  };
  return { ...data, p: nuisances.length + data.p, row };
}

export function stratify(data: Observations, responses: readonly Float64Array[]): Strata {
  return absorb(byGroups(withNuisancesFirst(data), responses), data.nuisances?.length ?? 0);
}

function byGroups(data: Observations, responses: readonly Float64Array[]): Strata {
  const { runs, p, groups, random } = data;
  const width = p + responses.length;
  const row = new Float64Array(width);
  const load = (run: number): Float64Array => {
    data.row(run, row);
    for (let r = 0; r < responses.length; r++) row[p + r] = responses[r][run];
    return row;
  };
  const within = new Triangle(width);
  if (!groups) {
    for (let run = 0; run < runs; run++) within.add(load(run));
    return [{ size: 0, count: runs, rows: within.filled() }];
  }

  const between = new Map<number, { count: number; means: Triangle }>();
  const sumOfMeans = new Float64Array(width);
  for (const group of groups) {
    // Helmert's contrasts: each run against the mean of those before it in its group.
    const mean = new Float64Array(width);
    group.forEach((run, before) => {
      load(run);
      for (let j = 0; j < width; j++) mean[j] += (row[j] -= mean[j]) / (before + 1);
      if (before > 0) within.add(row, Math.sqrt(before / (before + 1)));
    });
    for (let j = 0; j < width; j++) sumOfMeans[j] += mean[j];
    if (!random) continue;
    const alike = between.get(group.length) ?? { count: 0, means: new Triangle(width) };
    alike.count++;
    alike.means.add(mean, Math.sqrt(group.length));
    between.set(group.length, alike);
  }
  if (random) {
    return [
      { size: 0, count: runs - groups.length, rows: within.filled() },
      ...[...between].map(([size, { count, means }]) => ({ size, count, rows: means.filled() })),
    ];
  }
  // Fixed block effects sum to zero, so the sum of the blocks' means is free of them.
  within.add(sumOfMeans, groups.reduce((sum, { length }) => sum + 1 / length, 0) ** -0.5);
  return [{ size: 0, count: runs - groups.length + 1, rows: within.filled() }];
}

/** Sizes that differ by less than this differ by rounding. */
const SAME_SIZE = 1e-8;

/**
 * The contrasts that are free of the first `count` columns, without those columns. With random groups
 * they are turned to be independent again, and their eigenvalues stand in for the groups' sizes.
 */
function absorb(strata: Strata, count: number): Strata {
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

/** The strata of a model with only these columns, of which the last is its response. */
export function withColumns(strata: Strata, columns: readonly number[]): Strata {
  return strata.map((stratum) => {
    const reduced = new Triangle(columns.length);
    for (const row of stratum.rows) reduced.add(columns.map((j) => row[j]));
    return { ...stratum, rows: reduced.filled() };
  });
}

function columnsOf(strata: Strata, count: number): Float64Array[] {
  const rows = strata.flatMap((stratum) => stratum.rows);
  return Array.from({ length: count }, (_, j) => Float64Array.from(rows, (row) => row[j]));
}

function columnLengths(strata: Strata, p: number): number[] {
  const lengths = columnsOf(strata, p).map(lengthOf);
  // Coded columns are alike in size, so one that is far smaller is rounding error.
  const floor = DEPENDENT * Math.max(...lengths);
  return lengths.map((length) => Math.max(length, floor));
}

/** The columns that the runs cannot tell from earlier ones. */
export function dependentColumns(strata: Strata, p: number): number[] {
  return orthonormalise(columnsOf(strata, p), columnLengths(strata, p)).dependent;
}

/** What the model leaves unexplained within groups. */
export function errorWithin(strata: Strata, p: number): { squares: number; df: number } {
  const columns = columnsOf([strata[0]], p + 1);
  const { units } = orthonormalise(columns.slice(0, p), columnLengths(strata, p));
  const residuals = takeOut(units, columns[p]);
  return { squares: dot(residuals, residuals), df: strata[0].count - units.length };
}
