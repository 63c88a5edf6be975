// Columns that are not in the model, and yet explain what it leaves of the results.
import { fTail } from '../f-tail.ts';
import { dot } from '../region/half-spaces.ts';
import type { Role } from '../study/edits.ts';
import { quote } from '../words.ts';
import { filledDown, labelsIn } from './columns/labels.ts';
import { bookkeepingNamed, isNamed } from './columns/names.ts';
import type { Roles } from './roles.ts';
import { isResponse, judgedAs, type Doubt } from './set-aside.ts';
import type { Column, Table } from './table.ts';

type Term = readonly number[];

/** Many columns and results may be tried, so only so small a chance counts. */
const CLEAR = 0.001;
/** Where there is only one pair of measurements to try. */
const CLEAR_OF_ONE = 0.01;
/** An effect that matters shows in so many runs, spread over the table. */
const MOST_RUNS = 400;
const MOST_TERMS = 120;
const MOST_COLUMNS = 20;
const MOST_RESPONSES = 3;

const restatesOthers = judgedAs(
  'a copy of',
  'computed from',
  'point types',
  'patterns',
  'marks of new runs',
  'a repeat',
);

function without(term: Term, basis: readonly Term[]): Term {
  return basis.reduce((left, axis) => {
    const share = dot(left, axis);
    return left.map((x, run) => x - share * axis[run]);
  }, term);
}

/** An orthonormal basis with these terms too, by Gram-Schmidt. */
function extended(basis: readonly Term[], terms: readonly Term[], most = Infinity): Term[] {
  const wider = [...basis];
  for (const term of terms) {
    if (wider.length >= most) break;
    const left = without(term, wider);
    const squares = dot(left, left);
    if (squares > 1e-10 * dot(term, term)) wider.push(left.map((x) => x / Math.sqrt(squares)));
  }
  return wider;
}

/** The chance that idle terms would explain so much more than the basis does. */
function chanceOf(terms: readonly Term[], basis: readonly Term[], results: Term): number {
  const wider = extended(basis, terms);
  const [df, errorDf] = [wider.length - basis.length, results.length - wider.length];
  const [before, after] = [basis, wider]
    .map((own) => without(results, own))
    .map((left) => dot(left, left));
  if (df === 0 || errorDf < 2 || before <= 1e-12 * dot(results, results)) return 1;
  return fTail((before - after) / df / Math.max(after / errorDf, 1e-12 * before), df, errorDf);
}

function quantityIn({ values }: Column, runs: readonly number[]): Term[] {
  const own = runs.map((run) => values[run]);
  const middle = own.toSorted((a, b) => a - b)[own.length >> 1];
  return own.every(Number.isFinite) ? [own.map((x) => x - middle)] : [];
}

function labelTerms(column: Column, runs: readonly number[]): Term[] {
  const { of } = filledDown(labelsIn(column));
  const labels = [...new Set(runs.map((run) => of[run]))];
  if (labels.length > MOST_TERMS || 2 * labels.length > runs.length) return [];
  return labels.slice(1).map((label) => runs.map((run) => Number(of[run] === label)));
}

/** The groups, nuisances and factors, and such products of factors as leave a third of the runs for error. */
function basisOf(
  { factors, categorical, group, nuisances }: Roles,
  runs: readonly number[],
): Term[] {
  const termsOf = (column: Column, isLabels: boolean): Term[] =>
    (isLabels ? labelTerms : quantityIn)(column, runs);
  const main = factors
    .flatMap((column) => termsOf(column, categorical.has(column)))
    .slice(0, MOST_TERMS);
  const adjusted = [...nuisances].flatMap(([column, isCovariate]) => termsOf(column, !isCovariate));
  const first = [
    runs.map(() => 1),
    ...(group ? labelTerms(group, runs) : []),
    ...adjusted,
    ...main,
  ];
  const few = main.slice(0, 12);
  const times = (a: Term, b: Term): Term => a.map((x, run) => x * b[run]);
  const products = [
    ...few.map((a) => times(a, a)),
    ...few.flatMap((a, i) => few.slice(0, i).map((b) => times(a, b))),
  ];
  return extended(extended([], first), products, (2 * runs.length) / 3);
}

function otherRolesOf(column: Column, isQuantity: boolean): Role[] {
  if (!isQuantity) return isNamed('place', column) ? ['nuisance'] : ['nuisance', 'categorical'];
  // Results that follow the runs' numbers have drifted.
  return bookkeepingNamed(column) || column.heading === ''
    ? ['covariate']
    : ['numeric', 'covariate'];
}

/** `roleOf` is undefined for a column whose role is settled. */
export function doubtsFromResults(
  table: Table,
  roles: Roles,
  roleOf: (column: Column) => Role | undefined,
): Map<Column, Doubt> {
  const doubts = new Map<Column, Doubt>();
  const aside = table.columns
    .filter((column) => ['other', 'run number'].includes(roleOf(column) ?? ''))
    .filter((column) => !restatesOthers(column) && !isResponse(column) && !roles.repeats.rows)
    .slice(0, MOST_COLUMNS);
  const responses = roles.responses.slice(0, MOST_RESPONSES);
  // Where treatments are compared, one of two measurements is often taken to adjust the other.
  const isComparison =
    roles.responses.length === 2 && roles.categorical.size === roles.factors.length;
  for (const response of responses) {
    const beside = responses.filter((own) => own !== response && roleOf(own) === 'response');
    if (aside.length + beside.length === 0) continue;
    const measured = [...table.rows.keys()].filter((run) =>
      [response, ...roles.factors].every(
        (own) => roles.categorical.has(own) || Number.isFinite(own.values[run]),
      ),
    );
    // A stride that is no whole number does not fall in step with a factorial's pattern.
    const stride = measured.length > MOST_RUNS ? measured.length / MOST_RUNS + 0.618 : 1;
    const runs = Array.from(
      { length: measured.length / stride },
      (_, i) => measured[Math.floor(i * stride)],
    );
    const [results] = quantityIn(response, runs);
    const basis = basisOf(roles, runs);
    const because = `It explains much of what the factors leave of ${quote(response.name)}.`;
    for (const column of aside.filter((own) => !doubts.has(own))) {
      const line = quantityIn(column, runs);
      const curve = line.flatMap((term) => [term, term.map((x) => x * x)]);
      const [asLine, asCurve, asLabels] = [line, curve, labelTerms(column, runs)].map((terms) =>
        chanceOf(terms, basis, results),
      );
      if (Math.min(asLine, asCurve, asLabels) < CLEAR)
        doubts.set(column, { or: otherRolesOf(column, asLabels === 1), because });
    }
    // A measurement that the factors do not move, and that goes with another, was there before them.
    for (const column of beside) {
      const line = quantityIn(column, runs);
      const isEarlier = table.columns.indexOf(column) < table.columns.indexOf(response);
      if (line.length === 0 || !(isEarlier || isComparison)) continue;
      const isUnmoved = chanceOf(basis, basis.slice(0, 1), line[0]) > 0.05;
      if (
        chanceOf(line, basis, results) < (isComparison ? CLEAR_OF_ONE : CLEAR) &&
        (isUnmoved || (isEarlier && isComparison))
      )
        doubts.set(column, { or: ['covariate'], because });
    }
  }
  return doubts;
}
