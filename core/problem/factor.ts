import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';

/** A factor as its user knows it. `low` and `high` are the settings coded as -1 and 1. */
export interface Factor {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  readonly unit?: string;
  /** The factor can be set only to `low` plus a multiple of this. */
  readonly step?: number;
  /** The factor can be set only to these, in its own units. */
  readonly levels?: readonly number[];
}

export function toCoded({ low, high }: Factor, setting: number): number {
  if (low === -1 && high === 1) return setting;
  return (setting - low - (high - setting)) / (high - low);
}

export function toNatural({ low, high }: Factor, coded: number): number {
  if (low === -1 && high === 1) return coded;
  return (low * (1 - coded) + high * (1 + coded)) / 2;
}

/** The digits of a double that a few operations leave untouched. */
const TRUSTED_DIGITS = 14;

/** Clears the floating-point noise from a value computed from numbers as large as `scale`. */
export function withoutNoise(value: number, scale: number): number {
  const exponent = (x: number): number => Math.floor(Math.log10(Math.abs(x)));
  const digits = TRUSTED_DIGITS - Math.max(0, exponent(scale) - exponent(value));
  return digits >= 1 ? Number(value.toPrecision(digits)) : 0;
}

/** A coded value in the factor's own units, as one would write it: 0.3, not 0.30000000000000004. */
export function toSetting(factor: Factor, coded: number): number {
  const { low, high } = factor;
  if (Math.abs(coded) === 1) return coded < 0 ? low : high;
  return withoutNoise(toNatural(factor, coded), Math.max(Math.abs(low), Math.abs(high)));
}

/** The setting so many steps above the low end. */
export function afterSteps({ low, high }: Factor, step: number, steps: number): number {
  return withoutNoise(low + steps * step, Math.max(Math.abs(low), Math.abs(high)));
}

/** Coded runs in their factors' own units. */
export function toSettings(factors: readonly Factor[], points: Points): number[][] {
  return points.map((point) => point.map((x, i) => toSetting(factors[i], x)));
}

/** `Temp [°C]`, as tables head a factor's column. */
export function headingOf({ name, unit }: Factor): string {
  return unit?.trim() ? `${name.trim()} [${unit.trim()}]` : name.trim();
}

/** Refuses factors without names of their own, or whose range, step or levels cannot be set. */
export function checkFactors(factors: readonly Factor[]): void {
  const names = factors.map(({ name }) => name.trim());
  names.forEach((name, i) => {
    if (name === '') throw new Refusal(`Factor ${i + 1} needs a name.`);
    if (names.indexOf(name) < i) {
      throw new Refusal(`Two factors are named "${name}". Give each a name of its own.`);
    }
  });
  factors.forEach(checkSettings);
}

function checkSettings({ name, low, high, step, levels }: Factor): void {
  const span = high - low;
  if (!Number.isFinite(span)) {
    throw new Refusal(`"${name}" needs a number for both its low and its high setting.`);
  }
  if (span <= 0) {
    throw new Refusal(`The low setting of "${name}", ${low}, must be below its high one, ${high}.`);
  }
  if (step !== undefined && levels !== undefined) {
    throw new Refusal(`"${name}" has both a step and a list of levels. Give one or the other.`);
  }
  if (step !== undefined && !(step > 0 && step <= span * (1 + 1e-9))) {
    throw new Refusal(
      `The step of "${name}" must be above 0 and fit in its range, ${low} to ${high}.`,
    );
  }
  if (levels === undefined) return;
  const outside = levels.find((level) => !(level >= low && level <= high));
  if (outside !== undefined) {
    throw new Refusal(`The level ${outside} of "${name}" is outside its range, ${low} to ${high}.`);
  }
  if (new Set(levels).size < 2) throw new Refusal(`"${name}" needs at least two different levels.`);
}
