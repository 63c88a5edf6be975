import { withoutNoise } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import { figure, list, quote, quoted } from '../words.ts';
import { findComponents, totalOf, type Total } from './columns/sums.ts';
import type { Column } from './table.ts';

export interface Mixture extends Total {
  readonly components: readonly Column[];
}

function amountsOf(columns: readonly Column[], runs: number): Float64Array[] {
  return columns.map(({ values }) => values.subarray(0, runs));
}

function namesOf(columns: readonly Column[]): string {
  return quoted(columns.map(({ name }) => name));
}

export function findMixture(columns: readonly Column[], runs: number): Mixture | undefined {
  const found = findComponents(amountsOf(columns, runs));
  return found && { ...found, components: found.members.map((i) => columns[i]) };
}

/** The mixture of the columns that the user has called components. */
export function mixtureOf(components: readonly Column[], runs: number, given?: number): Mixture {
  if (components.length < 2) {
    throw new Refusal(`A mixture needs two components or more, not only ${namesOf(components)}.`);
  }
  const amounts = amountsOf(components, runs);
  const total = totalOf(amounts, { given });
  if (total) return { ...total, components };
  const sums = amounts[0].map((_, run) => amounts.reduce((sum, own) => sum + own[run], 0)).sort();
  const [least, most] = [sums[0], sums[runs - 1]].map((sum) => figure(sum));
  throw new Refusal(
    `${namesOf(components)} sum to ${least === most ? least : `between ${least} and ${most}`}, ` +
      `but the components of a mixture sum to ${given === undefined ? 'the same total' : `the total, ${given},`} in every run. ` +
      'Name all the components, and check the total.',
  );
}

/**
 * Each component's amounts, made to sum to the total exactly. What rounding has added or lost is
 * shared out above the components' least amounts, so that those stay as they are.
 */
export function balancedAmounts(
  { components, total, strays }: Mixture,
  runs: number,
  lows: readonly (number | undefined)[],
): Float64Array[] {
  const written = amountsOf(components, runs).map((own) => own.map((x) => Math.max(x, 0)));
  const least = written.map((amounts, i) => {
    const sound = amounts.filter((_, run) => !strays.includes(run));
    return lows[i] ?? sound.reduce((a, b) => Math.min(a, b));
  });
  const balanced = written.map((amounts) => amounts.slice());
  for (let run = 0; run < runs; run++) {
    const surplus = written.reduce((sum, amounts) => sum + amounts[run], -total);
    const shares = written.map((amounts, i) => Math.max(amounts[run] - least[i], 0));
    const whole = shares.reduce((a, b) => a + b);
    if (withoutNoise(surplus, 100 * total) === 0) continue;
    balanced.forEach((amounts, i) => {
      const share = whole > 0 ? shares[i] / whole : 1 / shares.length;
      amounts[run] = withoutNoise(amounts[run] - surplus * share, total);
    });
  }
  return balanced;
}

export function describeMixture({ components, total }: Mixture): string {
  return `${namesOf(components)} are the components of a mixture, and sum to ${total}.`;
}

export function warnOfStrays(
  { components, total, strays }: Mixture,
  rows: readonly number[],
): string[] {
  if (strays.length === 0) return [];
  const sums = strays.map((run) =>
    figure(components.reduce((sum, { values }) => sum + values[run], 0)),
  );
  const places = list(strays.map((run) => `row ${rows[run]}`));
  return [
    `In ${places} the components sum to ${list(sums)}, not ${total}. ` +
      'They were scaled to the total: look for a mistyped amount.',
  ];
}

/** Some of a mixture's components, taken as free factors, span blends that cannot be made. */
export function warnOfPart({ components, total }: Mixture, chosen: readonly Column[]): string[] {
  const [taken, left] = [true, false].map((isChosen) =>
    components.filter((column) => chosen.includes(column) === isChosen),
  );
  const reach = taken.reduce((sum, { values }) => sum + values.reduce((a, b) => Math.max(a, b)), 0);
  if (taken.length < 2 || left.length === 0 || reach <= total) return [];
  return [
    `${namesOf(taken)} are part of a mixture with ${list(left.map(({ name }) => quote(name)))}. ` +
      `Unless a constraint keeps their sum within ${total}, they are judged at blends that cannot be made. ` +
      'Choose all the components to judge the design as a mixture.',
  ];
}
