import type { Points } from '../region/points.ts';
import type { Factor } from './factor-fields.ts';
import { defaultFactorNames } from './terms.ts';
import { concerning, Refusal, refusalOf } from '../refusal.ts';

export type { Factor };

export const MAX_CATEGORIES = 100;

export function categoricalFactor(name: string, categories: readonly string[]): Factor {
  return { name, low: 0, high: categories.length - 1, categories };
}

/** A setting as tables show it: a category's label, or else the number. */
export function labelOf({ categories }: Factor, setting: number): string | number {
  return categories?.[setting] ?? setting;
}

export function toCoded({ low, high, categories }: Factor, setting: number): number {
  if (categories || (low === -1 && high === 1)) return setting;
  return (setting - low - (high - setting)) / (high - low);
}

export function toNatural({ low, high, categories }: Factor, coded: number): number {
  if (categories || (low === -1 && high === 1)) return coded;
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
  const { low, high, categories } = factor;
  if (categories) return coded;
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
export function headingOf({ name, unit }: Pick<Factor, 'name' | 'unit'>): string {
  return unit?.trim() ? `${name.trim()} [${unit.trim()}]` : name.trim();
}

/** Refuses factors without names of their own, or whose range, step or levels cannot be set. */
export function checkFactors(factors: readonly Factor[]): void {
  const names = factors.map(({ name }) => name.trim());
  names.forEach((name, i) => {
    const field = `factors.${i}.name`;
    if (name === '') throw refusalOf(field, `Factor ${i + 1} needs a name.`);
    if (names.indexOf(name) < i) {
      throw refusalOf(field, `Two factors are named "${name}". Give each a name of its own.`);
    }
  });
  factors.forEach((factor, i) => {
    const { categories, levels, low } = factor;
    const check = (key: keyof Factor, step: () => void): void =>
      concerning(`factors.${i}.${key}`, step);
    if (categories) return check('categories', () => checkCategories(factor, categories));
    check(Number.isFinite(low) && !(factor.component && low < 0) ? 'high' : 'low', () =>
      checkRange(factor),
    );
    check(levels ? 'levels' : 'step', () => checkSettable(factor));
  });
}

function checkCategories(
  { name, step, levels, component }: Factor,
  labels: readonly string[],
): void {
  if (step !== undefined || levels !== undefined || component) {
    const other = component ? 'be a component' : 'have a step or levels';
    throw new Refusal(`"${name}" has categories, so it cannot also ${other}.`);
  }
  if (labels.length < 2) throw new Refusal(`"${name}" needs at least two categories.`);
  if (labels.length > MAX_CATEGORIES) {
    throw new Refusal(`"${name}" has ${labels.length} categories; the limit is ${MAX_CATEGORIES}.`);
  }
  const trimmed = labels.map((label) => label.trim());
  if (trimmed.includes('')) throw new Refusal(`A category of "${name}" has no name.`);
  const doubled = trimmed.find((label, i) => trimmed.indexOf(label) < i);
  if (doubled !== undefined) throw new Refusal(`"${name}" has the category "${doubled}" twice.`);
}

function checkRange({ name, low, high, component }: Factor): void {
  const span = high - low;
  if (!Number.isFinite(span)) {
    throw new Refusal(`"${name}" needs a number for both its low and its high setting.`);
  }
  if (span === 0 && component) {
    throw new Refusal(
      `"${name}" is fixed at ${low}, so it is no factor. Leave it out, and take ${low} off the total.`,
    );
  }
  if (span <= 0) {
    throw new Refusal(`The low setting of "${name}", ${low}, must be below its high one, ${high}.`);
  }
  if (component && low < 0) {
    throw new Refusal(`"${name}" is a component, so its amount cannot be below 0, as ${low} is.`);
  }
}

function checkSettable({ name, low, high, step, levels }: Factor): void {
  if (step !== undefined && levels !== undefined) {
    throw new Refusal(`"${name}" has both a step and a list of levels. Give one or the other.`);
  }
  if (step !== undefined && !(step > 0 && step <= (high - low) * (1 + 1e-9))) {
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

/** x1, x2 and so on, each from -1 to 1. */
export function codedFactors(count: number): Factor[] {
  return defaultFactorNames(count).map((name) => ({ name, low: -1, high: 1 }));
}
