// Figures and goals as they read in a sentence or a table.
import { labelOf, type Factor } from '../problem/factor.ts';
import { figure, list } from '../words.ts';
import type { Goal } from './answer.ts';
import type { Interval } from './regression/regression.ts';

/** An exact fit has an interval of no width, which must not bring out every digit. */
const MOST_DIGITS = 6;
/** Beside a larger value, a margin that is small in proportion may still be a real one. */
const LARGE = 1000;

/** A value and its interval, to the decimal that gives the interval's margin two digits. */
export function withInterval(
  value: number,
  interval: Interval | null,
): { value: string; interval: string; ends?: Interval } {
  if (!interval) return { value: figure(value), interval: '' };
  const magnitude = (x: number): number => Math.floor(Math.log10(x));
  const size = Math.max(...interval.map(Math.abs)) || 1;
  const margin = (interval[1] - interval[0]) / 2;
  const isExact = margin < 10 ** -MOST_DIGITS * Math.min(size, LARGE);
  const place = isExact ? magnitude(size) + 1 - MOST_DIGITS : magnitude(margin) - 1;
  const round = (x: number): number =>
    Number((Math.round(x / 10 ** place) * 10 ** place).toPrecision(15)) + 0;
  const write = (x: number): string => {
    const rounded = round(x);
    return isExact || place > 0 || place < -MOST_DIGITS
      ? figure(rounded, 10)
      : rounded.toFixed(-place);
  };
  return {
    value: write(value),
    interval: interval.map(write).join(' to '),
    ends: [round(interval[0]), round(interval[1])],
  };
}

export function formatP(p: number | null): string {
  return p === null ? '' : p < 0.0001 ? '<0.0001' : p.toFixed(4);
}

export function withUnit(value: string | number, unit: string | null | undefined): string {
  return unit ? `${value} ${unit}` : String(value);
}

/** `175 °C`, or a category's label. */
function describeSetting(factor: Factor, setting: number): string {
  return withUnit(labelOf(factor, setting), factor.categories ? null : factor.unit);
}

/** `Temp = 175 °C, Catalyst = B`. */
export function describeSettings(factors: readonly Factor[], settings: readonly number[]): string {
  return factors
    .map((factor, i) => `${factor.name} = ${describeSetting(factor, settings[i])}`)
    .join(', ');
}

/** `the highest Yield`, or `the best balance of the highest Yield and the lowest Cost`. */
export function describeGoals(goals: readonly Goal[]): string {
  const each = list(
    goals.map((goal) =>
      goal.aim === 'target'
        ? `${goal.response} closest to ${goal.target}`
        : `the ${goal.aim === 'maximise' ? 'highest' : 'lowest'} ${goal.response}`,
    ),
  );
  return goals.length > 1 ? `the best balance of ${each}` : each;
}

/** Rounded down, so that no chance is overstated and none reads as certain. */
export function formatChance(chance: number | null): string {
  if (chance === null) return 'unknown';
  if (chance > 0.9999) return 'over 99.9%';
  return chance < 0.001 ? 'under 0.1%' : `${Math.floor(1000 * chance + 1e-9) / 10}%`;
}

export interface TextTable {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}
