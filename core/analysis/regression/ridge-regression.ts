// Ridge regression with a penalty for each kind of column, averaged over the penalties by how
// likely they make the results (Lindley and Smith, 1972).
import { sumOf } from '../../lists.ts';
import type { Noise } from './regression.ts';
import { dot } from '../../region/half-spaces.ts';
import { solve, Triangle } from './triangle.ts';

/** Independent observations, as many as there are columns, and the noise measured beside them. */
export interface Reduced {
  readonly rows: readonly Float64Array[];
  readonly values: Float64Array;
  readonly noise: Noise;
  /** Each column's kind, from 0. One of -1 has no penalty. */
  readonly kinds: readonly number[];
}

export interface Posterior {
  readonly coefficients: Float64Array;
  /** Rows whose cross-products are the coefficients' covariance. */
  readonly spread: readonly Float64Array[];
  readonly noise: Noise;
}

interface Candidate {
  /** Each kind's coefficients have a variance of σ² × `STEP` to this power. */
  readonly powers: readonly number[];
  readonly r: readonly Float64Array[];
  readonly squares: number;
  readonly logWeight: number;
}

const STEP = 4;
/** In units of σ. Above this size, all sizes of coefficients are as likely on a logarithmic scale. */
const USUAL_SIZE = 0.1;
/** Candidates with less than this share of the best one's weight count for nothing. */
const NEGLIGIBLE = 0.02;
/** Candidates are tried until they have cost this many operations, or are this many. */
const MOST_WORK = 1e9;
const MOST_CANDIDATES = 300;

/** Penalties on a lattice, from the sizes of the least-squares coefficients outward, the likeliest first. */
function candidatesOf({ rows, values, noise, kinds }: Reduced, df: number): Candidate[] {
  const p = kinds.length;
  const data = new Triangle(p + 1);
  rows.forEach((row, i) => data.add([...row, values[i]]));
  const weigh = (powers: readonly number[]): Candidate => {
    const penalised = new Triangle(p + 1);
    data.rows.forEach((row, i) => penalised.rows[i].set(row));
    const r = penalised.rows;
    const penalty = new Float64Array(p + 1);
    let logWeight = 0;
    kinds.forEach((kind, j) => {
      if (kind >= 0) {
        penalty.fill(0)[j] = STEP ** (-powers[kind] / 2);
        penalised.add(penalty);
        logWeight += Math.log(penalty[j]);
      }
      logWeight -= Math.log(r[j][j]);
    });
    for (const power of powers) logWeight -= Math.log1p(USUAL_SIZE ** 2 / STEP ** power) / 2;
    const squares = noise.df * noise.sigma ** 2 + r[p][p] ** 2;
    return { powers, r, squares, logWeight: logWeight - (df / 2) * Math.log(squares) };
  };

  const plain = coefficientsOf(data.rows);
  const start = Array.from({ length: Math.max(...kinds) + 1 }, (_, kind) => {
    const own = plain.filter((_, j) => kinds[j] === kind);
    const variance = dot(own, own) / own.length / noise.sigma ** 2;
    return Math.round(Math.log(Math.max(variance, 1e-6)) / Math.log(STEP));
  });
  const tried = new Map([[String(start), weigh(start)]]);
  const open = [...tried.values()];
  const most = Math.min(MOST_CANDIDATES, MOST_WORK / p ** 3);
  let least = -Infinity;
  for (let next = open.pop(); next && next.logWeight > least; next = open.pop()) {
    least = Math.max(least, next.logWeight + Math.log(NEGLIGIBLE));
    if (tried.size > most) break;
    const { powers } = next;
    for (const near of powers.flatMap((own, k) => [-1, 1].map((by) => powers.with(k, own + by)))) {
      if (tried.has(String(near))) continue;
      const candidate = weigh(near);
      tried.set(String(near), candidate);
      open.push(candidate);
    }
    open.sort((a, b) => a.logWeight - b.logWeight);
  }
  return [...tried.values()].filter(({ logWeight }) => logWeight > least);
}

function coefficientsOf(r: readonly Float64Array[]): Float64Array {
  const p = r.length - 1;
  const last = r.map((row) => row[p]);
  return solve(r, last, p);
}

/** The one multivariate t distribution that matches the candidates' mixture. */
export function ridgeRegression(reduced: Reduced): Posterior {
  const p = reduced.kinds.length;
  const df = reduced.noise.df + reduced.kinds.filter((kind) => kind >= 0).length;
  const candidates = candidatesOf(reduced, df);
  const top = Math.max(...candidates.map(({ logWeight }) => logWeight));
  const weights = candidates.map(({ logWeight }) => Math.exp(logWeight - top));
  const total = sumOf(weights);
  const mean = (values: readonly number[]): number => dot(weights, values) / total;

  const each = candidates.map(({ r }) => coefficientsOf(r));
  const coefficients = each[0].map((_, j) => mean(each.map((own) => own[j])));
  const precisions = candidates.map(({ squares }) => df / squares);
  // The penalties may show that the measured noise was luckily small, but are not trusted to lessen it.
  const sigma = Math.max(mean(precisions) ** -0.5, reduced.noise.sigma);
  // Column j of R's inverse ends at j. In reverse order its zeros lead, which saves most of the work.
  const reversed = new Triangle(p);
  const column = new Float64Array(p);
  candidates.forEach(({ r }, c) => {
    const share = Math.sqrt(weights[c] / total);
    for (let j = 0; j < p; j++) {
      column.fill(0)[j] = 1;
      column.set(solve(r, column, j + 1));
      reversed.add(column.reverse(), share * sigma);
    }
    reversed.add(each[c].map((own, j) => own - coefficients[j]).reverse(), share);
  });
  const spread = reversed.rows.map((row) => row.toReversed());
  return { coefficients, spread, noise: { sigma, df: reduced.noise.df } };
}
