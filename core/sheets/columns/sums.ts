// Columns that add up to the same total in every run: the components of a mixture.
import { withoutNoise } from '../../problem/factor.ts';
import { MAX_FACTORS } from '../../region/points.ts';

/** The amounts of one component, run by run. */
type Amounts = Float64Array;

export interface Total {
  readonly total: number;
  /** The runs that miss it by more than rounding can explain. */
  readonly strays: readonly number[];
}

/** Six sixths written as 0.17 come to 1.02. */
export const ROUNDING = 0.021;
/** Up to so many columns, components are looked for in every subset, not just side by side. */
const MOST_FOR_SUBSETS = 9;
const SAMPLE_RUNS = 9;

/** Two mistyped rows are forgiven, and one in ten of a long table, if enough others agree. */
function mostStrays(runs: number, components: number): number {
  return runs < components + 3
    ? 0
    : Math.min(Math.max(2, Math.floor(runs / 10)), Math.floor(runs / 4));
}

function sumsOf(components: readonly Amounts[], runs: number): Float64Array {
  const sums = new Float64Array(runs);
  for (const amounts of components) for (let run = 0; run < runs; run++) sums[run] += amounts[run];
  return sums;
}

function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1];
}

/** The total that the runs keep to within `slack`, or within rounding; undefined if they keep none. */
export function totalOf(
  components: readonly Amounts[],
  { given, slack = Infinity }: { readonly given?: number; readonly slack?: number } = {},
): Total | undefined {
  const sums = sumsOf(components, components[0].length);
  const usual = given ?? median(sums);
  const allowed = Math.min(ROUNDING * usual, slack);
  const agrees = (sum: number): boolean => Math.abs(sum - usual) <= allowed;
  const strays = [...sums.keys()].filter((run) => !agrees(sums[run]));
  if (!(usual > 0) || strays.length > mostStrays(sums.length, components.length)) return undefined;
  return { total: given ?? roundestAmong(sums.filter(agrees).sort()), strays };
}

function roundestAmong(sorted: Float64Array): number {
  const [least, usual, most] = [0, sorted.length >> 1, sorted.length - 1].map((i) =>
    withoutNoise(sorted[i], 100 * sorted[i]),
  );
  const rounded = [1, 2, 3, 4, 5, 6].map((digits) => Number(usual.toPrecision(digits)));
  return rounded.find((total) => total >= least && total <= most) ?? usual;
}

/** Which of these columns are a mixture's components, by index, and their total. */
export function findComponents(
  columns: readonly Amounts[],
): (Total & { readonly members: readonly number[] }) | undefined {
  const runs = columns.at(0)?.length ?? 0;
  const spans = columns.map(spanOf);
  const eligible = [...columns.keys()].filter((i) => spans[i] > 0);
  let found: (Total & { members: number[] }) | undefined;
  for (const members of runs < 3 ? [] : subsetsOf(eligible)) {
    // A trace component can hide within the rounding of the others, so a larger set may follow.
    if (found?.members.some((i) => !members.includes(i))) continue;
    const own = members.map((i) => spans[i]);
    // The sum must vary far less than its parts, and each part must be needed.
    const slack = Math.min(0.05 * Math.max(...own), 0.25 * Math.min(...own));
    const components = members.map((i) => columns[i]);
    const total = mayKeepTotal(components, slack) ? totalOf(components, { slack }) : undefined;
    if (!total) continue;
    // Any two-level columns sum alike in most runs.
    if (total.strays.length > 0 && components.some((amounts) => new Set(amounts).size < 3))
      continue;
    const adjacent = members[members.length - 1] - members[0] < members.length;
    const whole = [1, 100].some((usual) => Math.abs(total.total / usual - 1) < ROUNDING);
    if (whole || adjacent) found = { ...total, members };
  }
  if (!found) return undefined;
  // A trace among the components is one, if they sum more nearly to one total with it.
  const { members } = found;
  const spreadOf = (some: readonly number[]): number =>
    spanOf(
      sumsOf(
        some.map((i) => columns[i]),
        runs,
      ),
    );
  const isTrace = (i: number): boolean =>
    i > members[0] && i < Math.max(...members) && spreadOf([...members, i]) < spreadOf(members);
  return { ...found, members: eligible.filter((i) => members.includes(i) || isTrace(i)) };
}

/** 0 for a column that cannot be a component: one with a gap, or an amount below 0 by more than rounding. */
function spanOf(amounts: Amounts): number {
  let [least, most] = [Infinity, 0];
  for (const amount of amounts) [least, most] = [Math.min(least, amount), Math.max(most, amount)];
  return least >= -ROUNDING * most ? most - least : 0;
}

/** A quick look at a few runs from all over the table. */
function mayKeepTotal(components: readonly Amounts[], slack: number): boolean {
  const runs = components[0].length;
  const sums = new Float64Array(Math.min(runs, SAMPLE_RUNS)).map((_, i, { length }) =>
    components.reduce((sum, amounts) => sum + amounts[Math.floor((i * runs) / length)], 0),
  );
  const usual = median(sums);
  return 3 * sums.filter((sum) => Math.abs(sum - usual) > 2 * slack).length <= sums.length;
}

/** Neighbours first, from the left and from the fewest. */
function subsetsOf(items: readonly number[]): number[][] {
  const neighbours = items.flatMap((_, first) =>
    items.slice(first + 1, first + MAX_FACTORS).map((_, i) => items.slice(first, first + i + 2)),
  );
  if (items.length > MOST_FOR_SUBSETS) return neighbours;
  const all = items.reduce<number[][]>(
    (subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])],
    [[]],
  );
  return [...neighbours, ...all.filter(({ length }) => length > 2)];
}
