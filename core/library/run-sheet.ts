import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import type { Factor } from '../problem/factor.ts';
import {
  makeRunSheet as makeSheet,
  type RunSheet,
  type RunSheetOptions,
} from '../sheets/run-sheet.ts';
import { toFactors } from './factors.ts';
import { checkKind, checkOptions, NUMBER, RUNS, TEXT } from './schema.ts';

/** The axial runs of a rotatable composite design in ten factors lie at 5.7. */
const FARTHEST_CODED = 6;

/** A coded design in its factors' own units, rounded to what can be set, in a seeded random order. */
export function makeRunSheet(
  points: Points,
  factors: number | readonly Factor[],
  options: RunSheetOptions = {},
): RunSheet {
  checkKind('The points', points, RUNS);
  checkOptions(options, { seed: NUMBER, kept: NUMBER, response: TEXT });
  const far = points.flat().find((setting) => Math.abs(setting) > FARTHEST_CODED);
  if (far !== undefined) {
    throw new Refusal(
      `The points must be in coded units, from -1 to 1, but one setting is ${far}.`,
    );
  }
  return makeSheet(points, toFactors(factors), options);
}
