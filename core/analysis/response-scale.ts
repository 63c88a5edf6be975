// The scale on which a response is fitted, and the bounds that it cannot pass.
import { Refusal } from '../refusal.ts';
import { extremesOf } from '../sheets/coding.ts';
import { SCALE_NOUNS, type ScaleName } from '../study/scales.ts';
import { quote } from '../words.ts';
import { rowNumbers } from './design.ts';
import type { Interval } from './regression/regression.ts';

export type { ScaleName };

export interface Scale {
  readonly name: ScaleName;
  /** Taken off what is fitted. 0, unless the values lie so far from 0 that their level would use up the digits. */
  readonly offset: number;
  /** From the response's own units to what is fitted. Not finite where the scale has no such value. */
  to(value: number): number;
  from(fitted: number): number;
  /** `to` as an expression in R, without the offset. */
  inR(variable: string): string;
}

/** The results of one response, in its own units. */
interface Results {
  readonly name: string;
  readonly unit?: string;
  readonly values: Float64Array;
}

const OUTSIDE = { log: '0 or less', sqrt: 'below 0', logit: 'outside 0 to 100' };

function isPercentage({ name, unit = '' }: Results): boolean {
  return /%|\b(per ?cent(age)?|pct)\b/i.test(`${name} ${unit}`.replaceAll('_', ' '));
}

/** A percentage, or a share of 1. */
function wholeOf(results: Results): number {
  return isPercentage(results) || extremesOf(results.values).high > 1 ? 100 : 1;
}

function logit(results: Results): Omit<Scale, 'name' | 'offset'> {
  const whole = wholeOf(results);
  const gaps = results.values.map((y) => Math.min(y, whole - y));
  // None and all have no logit, so the ends move out by half the least gap (after Warton and Hui, 2011).
  const margin = gaps.includes(0)
    ? gaps.reduce((least, gap) => (gap > 0 ? Math.min(least, gap) : least), whole) / 2
    : 0;
  const span = whole + 2 * margin;
  return {
    to: (y) => (y < 0 || y > whole ? NaN : Math.log((y + margin) / (whole + margin - y))),
    from: (fitted) => Math.min(whole, Math.max(0, span / (1 + Math.exp(-fitted)) - margin)),
    inR: (y) => `qlogis(${margin ? `(${y} + ${margin})` : y} / ${span})`,
  };
}

/** `level` is what to take off values that lie far from 0, or 0. */
export function scaleFor(name: ScaleName, results: Results, level: number): Scale {
  switch (name) {
    case 'plain':
      return { name, offset: level, to: (y) => y - level, from: (y) => y + level, inR: (y) => y };
    case 'log': {
      const offset = level && Math.log(level);
      return {
        name,
        offset,
        to: (y) => (level ? Math.log1p((y - level) / level) : Math.log(y)),
        from: (fitted) => Math.exp(fitted + offset),
        inR: (y) => `log(${y})`,
      };
    }
    case 'sqrt':
      return {
        name,
        offset: 0,
        to: Math.sqrt,
        from: (fitted) => Math.max(0, fitted) ** 2,
        inR: (y) => `sqrt(${y})`,
      };
    case 'logit':
      return { name, offset: 0, ...logit(results) };
  }
}

/** `rows` are those of the values. */
export function checkScale(scale: Scale, { name, values }: Results, rows: readonly number[]): void {
  const outside = rows.filter((_, run) => !Number.isFinite(scale.to(values[run])));
  if (scale.name === 'plain' || outside.length === 0) return;
  throw new Refusal(
    `${quote(name)} has no ${SCALE_NOUNS[scale.name]}: it is ${OUTSIDE[scale.name]} in ${rowNumbers(outside)}.`,
  );
}

/** A count stays from 0 up, and a percentage from 0 to 100, unless a result shows that it need not. */
export function boundsOf(results: Results): Interval {
  const { low, high } = extremesOf(results.values);
  const isShare = isPercentage(results);
  const hasFloor = low >= 0 && (isShare || results.values.every(Number.isInteger));
  return [hasFloor ? 0 : -Infinity, isShare && high <= 100 ? 100 : Infinity];
}
