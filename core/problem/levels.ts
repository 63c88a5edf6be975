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

export function codeRun(factors: readonly Factor[], run: readonly number[]): number[] {
  return factors.map((factor, i) => codeSetting(factor, run[i]));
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

/** The nearest setting that the factor's step or levels allow. Steps go on beyond its range. */
export function nearestSettable(factor: Factor, setting: number): number {
  const { low, high, step, levels } = factor;
  if (levels) {
    return levels.reduce((best, level) =>
      Math.abs(level - setting) < Math.abs(best - setting) ? level : best,
    );
  }
  if (!step) return setting;
  const steps = Math.round((setting - low) / step);
  // A step that does not divide the range must not carry a run out of it.
  const most = setting <= high ? countSteps(factor, step) : Infinity;
  return afterSteps(factor, step, Math.min(steps, most));
}

export function isOffLevels(factor: Factor, setting: number): boolean {
  return Math.abs(nearestSettable(factor, setting) - setting) > 1e-9 * (factor.high - factor.low);
}

/** The settable values next to a setting, the nearest first. Null if any can be set. */
export function settableAround(factor: Factor, setting: number): number[] | null {
  const { low, step, levels } = factor;
  if (levels) {
    return levels.toSorted((a, b) => Math.abs(a - setting) - Math.abs(b - setting)).slice(0, 2);
  }
  if (!step) return null;
  const nearest = nearestSettable(factor, setting);
  const steps = Math.round((nearest - low) / step) + (nearest > setting ? -1 : 1);
  return [nearest, afterSteps(factor, step, steps)];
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
