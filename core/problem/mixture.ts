// A mixture's total and its components' bounds, in the user's units.
import { Refusal } from '../refusal.ts';
import { cornersOf } from '../region/landmarks.ts';
import type { Ends } from '../region/region.ts';
import { figure, list, quoted } from '../words.ts';
import { freeAxes } from './axes.ts';
import { toNatural, type Factor } from './factor.ts';
import type { Problem } from './problem.ts';
import { fromFree } from './space.ts';

const MAX_COMPONENTS = 12;
/** Shares and percentages. */
const USUAL_TOTALS = [1, 100];
/** As a share of the total: sums of decimals differ from what is meant by less than this. */
const ROUNDING = 1e-9;
const DIGITS = 8;

function sumOf(components: readonly Factor[], end: 'low' | 'high'): number {
  return components.reduce((sum, component) => sum + component[end], 0);
}

/** What the components sum to: as given, or as their ranges show. Null if there is no mixture. */
export function totalOf(factors: readonly Factor[], given?: number): number | null {
  const components = factors.filter(({ component }) => component);
  if (components.length === 0) {
    if (given === undefined) return null;
    throw new Refusal('A total is for a mixture, but no factor is a component.');
  }
  if (components.length === 1) {
    throw new Refusal(
      `A mixture needs at least two components, but has only "${components[0].name}".`,
    );
  }
  if (components.length > MAX_COMPONENTS) {
    throw new Refusal(`There are ${components.length} components; the limit is ${MAX_COMPONENTS}.`);
  }
  if (given !== undefined && !(given > 0 && Number.isFinite(given))) {
    throw new Refusal(`The total must be a number above 0, not ${given}.`);
  }
  const total = given ?? inferTotal(components);
  checkBounds(components, total);
  return total;
}

function inferTotal(components: readonly Factor[]): number {
  const highest = Math.max(...components.map(({ high }) => high));
  if (highest <= 1) return 1;
  const isPossible = (total: number): boolean =>
    highest <= total && sumOf(components, 'low') < total && total < sumOf(components, 'high');
  const usual = USUAL_TOTALS.find(isPossible);
  if (usual !== undefined) return usual;
  if (components.every(({ high }) => high === highest) && isPossible(highest)) return highest;
  throw new Refusal(
    `The ranges of ${quoted(components.map(({ name }) => name))} do not show what they sum to. Give the total, ` +
      `which must lie between ${figure(sumOf(components, 'low'), DIGITS)} and ${figure(sumOf(components, 'high'), DIGITS)}.`,
  );
}

function checkBounds(components: readonly Factor[], total: number): void {
  for (const [end, sign, beyond, remedy] of [
    ['low', 1, 'more', 'Lower a low bound, or raise the total'],
    ['high', -1, 'less', 'Raise a high bound, or lower the total'],
  ] as const) {
    const sum = sumOf(components, end);
    const excess = (sign * (sum - total)) / total;
    if (excess < -ROUNDING) continue;
    const bounds = list(components.map((component) => `${component.name} ${component[end]}`));
    const outcome =
      excess > ROUNDING
        ? `${figure(sum, DIGITS)}, ${beyond} than the total of ${total}, so no blend meets them`
        : `the total of ${total}, so only one blend meets them`;
    throw new Refusal(`The components' ${end} bounds (${bounds}) add up to ${outcome}. ${remedy}.`);
  }
}

/** Each component's range as a share of what the low bounds leave of the total. */
export function spansOf(factors: readonly Factor[], total: number): number[] {
  const room =
    total -
    sumOf(
      factors.filter(({ component }) => component),
      'low',
    );
  return factors.map(({ component, low, high }) => (component ? (high - low) / room : 0));
}

/** The amounts that each factor can reach, which for a component the others may narrow. */
function reachableRanges(factors: readonly Factor[], problem: Problem): Ends[] {
  const { axes, region } = problem;
  const constraints = region.kind === 'cut' ? region.constraints : [];
  const corners = factors.some(({ component }) => component)
    ? cornersOf(constraints, freeAxes(axes).length)?.map((place) => fromFree(problem, place))
    : null;
  return factors.map((factor, i) => {
    if (!factor.component || !corners) return { low: factor.low, high: factor.high };
    const [low, high] = [Math.min, Math.max].map((extreme) => {
      const coded = corners.reduce((most, corner) => extreme(most, corner[i]), corners[0][i]);
      const decimals = DIGITS - Math.floor(Math.log10(factor.high));
      return Number(toNatural(factor, coded).toFixed(Math.max(0, decimals))) + 0;
    });
    return { low, high };
  });
}

/** Says which of the components' bounds no blend reaches. */
export function warnOfBounds(factors: readonly Factor[], problem: Problem): string[] {
  const narrowed = reachableRanges(factors, problem).flatMap(({ low, high }, i) => {
    const own = factors[i];
    return low - own.low + (own.high - high) > 1e-6 * (own.high - own.low)
      ? [
          `"${own.name}" only from ${figure(low, 6)} to ${figure(high, 6)} (not ${own.low} to ${own.high})`,
        ]
      : [];
  });
  return narrowed.length === 0
    ? []
    : [`The total and the other limits leave room for ${list(narrowed)}.`];
}
