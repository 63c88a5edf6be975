// Reads a study back from JSON, whichever release stored it.
import * as z from 'zod/mini';
import { criterionNamed } from '../criteria/criterion.ts';
import { defined, pick } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { DESCRIPTION, PROBLEM_FIELDS, STUDY, STUDY_VERSION } from './schema.ts';
import type { Description, Study } from './schema.ts';
import { isStudy, newStudy } from './study.ts';

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function checkVersion(value: unknown): void {
  if (!isStudy(value) || !(value.studyVersion > STUDY_VERSION)) return;
  throw new Refusal(
    'The study was saved by a newer version of exact-designs. Update this one to open it.',
  );
}

/** Refuses a study that is damaged, or of a newer format. */
export function parseStudy(value: unknown): Study {
  checkVersion(value);
  const { data, error } = z.safeParse(STUDY, value);
  if (data) return data;
  const place = error.issues[0].path.join('.');
  throw new Refusal(`The study is damaged${place && ` at "${place}"`}. Save it again.`);
}

/** A null is as good as no field. */
function withoutNulls(value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null));
}

/** Releases 1.0 and 1.1 stored the factors as `columns`, and in JSON files the rest as `problem`. */
function migrated(saved: unknown): unknown {
  if (!isRecord(saved) || !Array.isArray(saved.columns) || saved.columns.length === 0) return null;
  const all = withoutNulls({ ...saved, ...(isRecord(saved.problem) && saved.problem) }) as Study;
  const criterion: unknown = all.criterion;
  return defined({
    ...newStudy(pick(all, { ...PROBLEM_FIELDS, groupColumn: true })),
    factors: saved.columns.map(withoutNulls),
    criterion: typeof criterion === 'string' ? criterionNamed(criterion) : criterion,
  });
}

/** What a saved design or a workbook says of its study. Undefined if that is damaged or absent. */
export function parseDescription(saved: unknown): Description | undefined {
  const own = isRecord(saved) && isStudy(saved.study) ? saved.study : saved;
  checkVersion(own);
  return z.safeParse(DESCRIPTION, isStudy(own) ? own : migrated(own)).data;
}
