import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { FORMAT_VERSION } from '../core/catalog/catalog.ts';
import { cellKey, sizeKey } from '../core/catalog/cells.ts';
import { cellSchema, designSchema, readDocument, type Reading } from '../core/catalog/format.ts';
import { findFalseClaim, storedValues } from '../core/catalog/rescore.ts';
import { jobSchema, type Job } from './jobs.ts';
import { rebuildKeys } from './keys.ts';
import type { Store } from './store/store.ts';

/** What the catalog's format promises of its points. */
export const DECIMALS = 6;

const resultSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  job: jobSchema,
  design: designSchema,
  startedFrom: cellSchema.nullable(),
  cutShort: z.boolean(),
  seconds: z.number().nonnegative(),
});

export type Result = z.output<typeof resultSchema>;

export function resultKey(job: Job): string {
  const name = `${sizeKey(job)}-${job.criterion.toLowerCase()}-${job.seed}`;
  return `${rebuildKeys(job.rebuild).results}${name}.json`;
}

/** A job's result, with its values computed afresh from its points. */
export async function readResult(store: Store, job: Job): Promise<Reading<Result>> {
  const stored = await store.get(resultKey(job));
  if (!stored) return { fault: 'the job stored no result' };
  const reading = readDocument(stored.text, resultSchema);
  if (!reading.value) return reading;
  const { design } = reading.value;
  if (!isDeepStrictEqual(reading.value.job, job) || cellKey(design) !== cellKey(job)) {
    return { fault: 'it is the result of another job' };
  }
  if (design.points.flat().some((setting) => setting !== Number(setting.toFixed(DECIMALS)))) {
    return { fault: `its points have more than ${DECIMALS} decimals` };
  }
  const values = storedValues(design.points);
  const fault = findFalseClaim(design.values, values);
  return fault ? { fault } : { value: { ...reading.value, design: { ...design, values } } };
}
