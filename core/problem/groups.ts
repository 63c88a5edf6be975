import { numberLabels, sumOf } from '../lists.ts';
import { Refusal, refusalOf } from '../refusal.ts';
import { count, quoted } from '../words.ts';
import type { Factor } from './factor.ts';

/** Runs made together: blocks, or whole plots if some factors are held. */
export interface Groups {
  /** Each run's group, from 0. No number is skipped. */
  readonly of: readonly number[];
  /** The variance between groups over that within them. */
  readonly ratio: number | 'fixed';
  /** The hard-to-change factors, which stay put within a group. */
  readonly held: readonly number[];
}

/** JMP, Design-Expert, skpr and pyoptex all start from it. */
const WHOLE_PLOT_RATIO = 1;
/** Beyond this, what is known between groups is lost to rounding. */
const MAX_RATIO = 1e6;

/** Whole plots if some factor is hard to change; else blocks, which a variance ratio makes random. */
export function makeGroups(
  factors: readonly Factor[],
  labels: readonly (number | string)[],
  varianceRatio?: number,
): Groups {
  if (varianceRatio !== undefined && !(varianceRatio >= 0 && varianceRatio <= MAX_RATIO)) {
    throw refusalOf(
      'varianceRatio',
      `The variance ratio must be from 0 to ${MAX_RATIO}, not ${varianceRatio}.`,
    );
  }
  return {
    of: numberLabels(labels),
    ratio: varianceRatio ?? (heldFactors(factors).length > 0 ? WHOLE_PLOT_RATIO : 'fixed'),
    held: heldFactors(factors),
  };
}

function heldFactors(factors: readonly Factor[]): number[] {
  const components = factors.filter(({ component }) => component);
  const easy = components.filter(({ hardToChange }) => !hardToChange);
  if (easy.length === 1 && components.length > 1) {
    throw new Refusal(
      `Every component but ${quoted([easy[0].name])} is hard to change, so the total holds that one too. Mark it as hard to change.`,
    );
  }
  return [...factors.keys()].filter((i) => factors[i].hardToChange);
}

/** Each run's group, for so many groups as equal as can be, the larger first, or for given sizes. */
export function assignGroups(
  wanted: number | readonly number[],
  runs: number,
  noun: 'block' | 'whole plot',
): number[] {
  if (typeof wanted === 'number' && !(Number.isInteger(wanted) && wanted >= 1 && wanted <= runs)) {
    throw new Refusal(
      `The number of ${noun}s must be a whole number from 1 to the ${count(runs, 'run')}, not ${wanted}.`,
    );
  }
  const sizes =
    typeof wanted === 'number'
      ? Array.from({ length: wanted }, (_, group) => Math.ceil((runs - group) / wanted))
      : wanted;
  if (!sizes.every((size) => Number.isInteger(size) && size >= 1)) {
    throw new Refusal(`The size of each ${noun} must be a whole number above 0.`);
  }
  const total = sumOf(sizes);
  if (total !== runs) {
    throw new Refusal(
      `The sizes of the ${noun}s add up to ${count(total, 'run')}, not ${runs}. Change the sizes, or the number of runs.`,
    );
  }
  return sizes.flatMap((size, group) => new Array<number>(size).fill(group));
}

export function groupSizes({ of }: Pick<Groups, 'of'>): number[] {
  const sizes: number[] = [];
  for (const group of of) sizes[group] = (sizes[group] ?? 0) + 1;
  return sizes;
}

/** The c of M = X'X - Σ c s s', where s is a group's column sums. */
export function groupWeight({ ratio }: Pick<Groups, 'ratio'>, size: number): number {
  return ratio === 'fixed' ? 1 / size : ratio / (1 + ratio * size);
}
