import { afterSteps, toCoded, type Factor } from './factor.ts';

/** A finer step moves a run by under 1e-4 in coded units, which no criterion notices. */
const MOST_LEVELS = 20_001;

function countSteps({ low, high }: Factor, step: number): number {
  return Math.floor((high - low) / step + 1e-9);
}

/** A setting in coded units. The ends of the range are exactly -1 and 1. */
export function codeSetting(factor: Factor, setting: number): number {
  const coded = toCoded(factor, setting);
  const plain = Number(coded.toFixed(9)) + 0;
  return Math.abs(coded - plain) < 1e-13 || Math.abs(plain) === 1 ? plain : coded;
}

/** The coded settings that a search may choose from, ascending, or null for any. */
export function codedLevels(factor: Factor): number[] | null {
  const { step, levels } = factor;
  const count = step ? countSteps(factor, step) + 1 : Infinity;
  const settings =
    step && count <= MOST_LEVELS
      ? Array.from({ length: count }, (_, steps) => afterSteps(factor, step, steps))
      : levels;
  if (!settings) return null;
  return [...new Set(settings)].map((level) => codeSetting(factor, level)).sort((a, b) => a - b);
}

/** The one or two settable values next to a setting, the nearer first. Null if any can be set. */
export function settableAround(factor: Factor, setting: number): number[] | null {
  const { low, step, levels } = factor;
  const nearestTwo = (values: readonly number[]): number[] =>
    values.toSorted((a, b) => Math.abs(a - setting) - Math.abs(b - setting)).slice(0, 2);
  if (levels) return nearestTwo(levels);
  if (!step) return null;
  const below = Math.min(
    countSteps(factor, step) - 1,
    Math.max(0, Math.floor((setting - low) / step)),
  );
  return nearestTwo([afterSteps(factor, step, below), afterSteps(factor, step, below + 1)]);
}

/** Steps count from the low end, so one that does not divide the range never reaches the high end. */
export function warnOfSteps(factors: readonly Factor[]): string[] {
  return factors.flatMap((factor) => {
    const { name, low, high, step } = factor;
    const last = step ? afterSteps(factor, step, countSteps(factor, step)) : high;
    return high - last > 1e-3 * (high - low)
      ? [`In steps of ${step} from ${low}, "${name}" reaches only ${last}, not ${high}.`]
      : [];
  });
}
