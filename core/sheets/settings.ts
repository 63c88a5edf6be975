// The factors' settings in a table, and the factors that they span.
import { categoricalFactor, checkFactors, toCoded, type Factor } from '../problem/factor.ts';
import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import { pick } from '../fields.ts';
import { remarks } from '../study/notice.ts';
import { quote, quoted } from '../words.ts';
import { AS_RUN, placeOf } from './account.ts';
import type { Choices } from '../study/edits.ts';
import { code, extremesOf, factorOf, type Coding } from './coding.ts';
import { ROUNDING } from './columns/sums.ts';
import { readCategories, warnOfLoneLabels } from './labels.ts';
import { balancedAmounts, findMixture, mixtureOf, type Mixture } from './mixture.ts';
import { COMPUTE_FORMULAS, UNCOMPUTED } from './parse/cells.ts';
import type { Range } from './range.ts';
import type { Roles } from './roles.ts';
import type { Column, Table } from './table.ts';

export interface Design extends Coding {
  /** In the factors' own units, with a category as its index. */
  readonly settings: Points;
  readonly mixture?: Mixture;
}

/** One factor, and its setting in each run. */
interface Settings {
  readonly factor: Factor;
  readonly values: ArrayLike<number>;
}

export function readSettings(table: Table, roles: Roles, choices: Choices): Design {
  const runs = countRuns(table, roles);
  const quantities = roles.factors.filter((column) => !roles.categorical.has(column));
  checkNumbers(table, quantities, runs);
  const followsRuns = table.saved?.rangesFromRuns;
  const ranges = new Map(
    quantities.flatMap((column) => {
      const range =
        roles.ranges.get(column) ?? (followsRuns ? undefined : savedRange(column, choices));
      return range ? [[column, range] as const] : [];
    }),
  );
  const mixture = chooseMixture(quantities, roles, runs, choices.total ?? table.saved?.total);
  if (choices.total !== undefined && !mixture) {
    throw new Refusal('A total is given, but no columns sum to one. Name the components.');
  }
  const numeric = quantities.filter((column) => !mixture?.components.includes(column));
  const byRun = (columns: readonly { values: ArrayLike<number> }[]): number[][] =>
    Array.from({ length: runs }, (_, run) => columns.map(({ values }) => values[run]));
  const coding = code(numeric, byRun(numeric), ranges, choices);

  const read = new Map<Column, Settings>(mixture ? readComponents(mixture, runs, ranges) : []);
  numeric.forEach((column, i) =>
    read.set(column, { factor: coding.factors[i], values: column.values }),
  );
  const notices = [...coding.notices];
  for (const [column, known] of roles.categorical) {
    const { labels, of } = readCategories(table, column, runs, known);
    if (!known) notices.push(...remarks(warnOfLoneLabels(table, column, { labels, of })));
    read.set(column, { factor: categoricalFactor(column.name, labels), values: of });
  }
  const all = roles.factors.flatMap((column) => read.get(column) ?? []);
  checkFactors(all.map(({ factor }) => factor));
  const factors = all.map(({ factor }, i): Factor => {
    const saved = followsRuns && !factor.categories && roles.factors[i].saved;
    return saved ? { ...factor, ...pick(saved, { step: true, levels: true }) } : factor;
  });
  const settings = byRun(all);
  const places = roles.factors.map((column) => numeric.indexOf(column));
  const points = settings.map((run, r) =>
    run.map((x, i) => (places[i] < 0 ? toCoded(factors[i], x) : coding.points[r][places[i]])),
  );
  return { ...coding, factors, points, settings, mixture, notices };
}

function savedRange({ saved }: Column, { factorialAsCube }: Choices): Range | undefined {
  if (!saved || saved.categories || factorialAsCube) return undefined;
  const { name, low, high, step, levels } = saved;
  return { name, low, high, ...(step ? { step } : {}), ...(levels ? { levels } : {}) };
}

/** Rows at the end that set no factor belong to something beside the design. */
function countRuns({ rows }: Table, { factors, categorical }: Roles): number {
  const isSet = (column: Column, run: number): boolean =>
    categorical.has(column) ? column.cells[run] !== '' : !Number.isNaN(column.values[run]);
  const lastSet = rows.findLastIndex((_, run) => factors.some((column) => isSet(column, run)));
  const beside =
    factors.length > 1 &&
    lastSet > 0 &&
    factors.every((column) => column.words === 0 || categorical.has(column));
  return beside ? lastSet + 1 : rows.length;
}

function checkNumbers(table: Table, columns: readonly Column[], runs: number): void {
  const first = columns
    .flatMap((column) =>
      column.flaw && column.flaw.run < runs ? [{ column, ...column.flaw }] : [],
    )
    .sort((a, b) => a.run - b.run)
    .at(0);
  if (!first) return;
  const { column, run, text } = first;
  const place = placeOf(table, column, run);
  if (text === UNCOMPUTED) {
    throw new Refusal(`${place}: the formula has no stored value. ${COMPUTE_FORMULAS}`);
  }
  const cause =
    text === ''
      ? 'the cell is empty'
      : `${quote(text)} is not a number${column.unit ? ` of ${column.unit}` : ''}`;
  const labels =
    column.setAside === 'categorical'
      ? ` To read its cells as categories, judge the design ${AS_RUN}.`
      : column.words > column.labels
        ? ' If its cells are labels, name it as categorical.'
        : '';
  throw new Refusal(
    `${place}: ${cause}. Give the setting, delete the row, or leave the column out.${labels}`,
  );
}

function chooseMixture(
  quantities: readonly Column[],
  { components: named, said }: Roles,
  runs: number,
  total?: number,
): Mixture | undefined {
  if (named?.length === 0) return undefined;
  const found = findMixture(
    quantities.filter((column) => said.get(column) !== 'numeric'),
    runs,
  );
  // Naming one component, to give its bounds, does not leave out the others.
  const isFound = found && (named ?? []).every((column) => found.components.includes(column));
  if (isFound && total === undefined) return found;
  const components = isFound ? found.components : named;
  return (
    components &&
    mixtureOf(
      quantities.filter((c) => components.includes(c)),
      runs,
      total,
    )
  );
}

function readComponents(
  mixture: Mixture,
  runs: number,
  ranges: ReadonlyMap<Column, Range>,
): [Column, Settings][] {
  const { components } = mixture;
  const negative = components.filter(({ values }) => {
    const { low, high } = extremesOf(values);
    return low < -ROUNDING * high;
  });
  if (negative.length > 0) {
    throw new Refusal(
      `A component's amount cannot be below 0, as some of ${quoted(negative.map(({ name }) => name))} are.`,
    );
  }
  const lows = components.map((column) => ranges.get(column)?.low);
  return balancedAmounts(mixture, runs, lows).map((values, i) => {
    const factor = factorOf(components[i], extremesOf(values), ranges.get(components[i]));
    return [components[i], { factor: { ...factor, component: true }, values }];
  });
}
