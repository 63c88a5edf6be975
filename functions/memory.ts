// Lambda gives a function CPU in proportion to its memory, so every time here follows from that.
import * as z from 'zod';
import { Refusal } from '../core/refusal.ts';

/** In MB, as all memory here: what buys one full vCPU. The steps use one thread, so more is no faster. */
export const FULL_CPU_MEMORY = 1769;

/** The cap on some new accounts, and Lambda's own. */
const [LEAST_MEMORY, MOST_MEMORY] = [512, 10_240];

/** The longest that a Lambda may run. */
export const TIMEOUT_SECONDS = 900;

/** Generous, on a full vCPU: to certify the best design so far and store it, with S3's retries. */
const WIND_UP_SECONDS = 30;

const memorySchema = z
  .union([z.number(), z.string().transform(Number)])
  .pipe(z.int().min(LEAST_MEMORY).max(MOST_MEMORY));

/** `label` is the setting's name, for a refusal. */
export function parseMemory(given: unknown, label: string): number {
  if (given === undefined) return FULL_CPU_MEMORY;
  const { data } = memorySchema.safeParse(given);
  if (data !== undefined) return data;
  throw new Refusal(
    `${label} must be a whole number of MB from ${LEAST_MEMORY} to ${MOST_MEMORY}, not ${JSON.stringify(given)}.`,
  );
}

/** How many times longer work takes with this memory than on a full vCPU. */
export function slowdown(memory: number): number {
  return Math.max(1, FULL_CPU_MEMORY / memory);
}

/** How long before its function's time is up a search must stop. */
export function windUpSeconds(memory: number): number {
  return WIND_UP_SECONDS * slowdown(memory);
}
