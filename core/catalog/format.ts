import * as z from 'zod';
import { byCriterion, CRITERIA } from '../criteria/criterion.ts';
import { MAX_QUADRATIC_FACTORS } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { METHODS } from '../search/task.ts';
import { FORMAT_VERSION, type Catalog, type Design } from './catalog.ts';
import { cellKey } from './cells.ts';

const count = z.int().nonnegative();

export const cellSchema = z.strictObject({
  factors: z.int().min(1).max(MAX_QUADRATIC_FACTORS),
  runs: z.int().positive(),
  criterion: z.enum(CRITERIA),
});

export const designSchema = cellSchema
  .extend({
    points: z.array(z.array(z.number().refine((x) => Math.abs(x) <= 1, 'lies outside the cube'))),
    values: z.strictObject(byCriterion(() => z.number().positive())),
  })
  .refine(
    ({ factors, runs, points }: Design) =>
      points.length === runs && points.every((point) => point.length === factors),
    { path: ['points'], error: 'do not match the numbers of runs and factors' },
  );

const championSchema = designSchema.safeExtend({
  found: z.strictObject({
    method: z.enum(METHODS),
    seed: count,
    effort: z.number().positive(),
    searchedFor: cellSchema,
    startedFrom: cellSchema.nullable(),
    rebuild: z.string(),
    date: z.iso.date(),
  }),
  replaced: z.number().positive().nullable(),
  coldStarts: z
    .strictObject({ reached: count, tried: count })
    .refine(({ reached, tried }) => reached <= tried, 'more reached than were tried'),
});

const catalogSchema: z.ZodType<Catalog> = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  designs: z
    .array(championSchema)
    .refine((all) => new Set(all.map(cellKey)).size === all.length, 'a cell appears twice'),
  rebuilds: z
    .array(
      z.strictObject({
        id: z.string(),
        plan: z.string(),
        counted: z.array(z.tuple([count, count])),
      }),
    )
    .optional(),
});

/** A stored document, or what is wrong with it. */
export type Reading<T> =
  | { readonly value: T; readonly fault?: undefined; readonly isNewer?: undefined }
  | { readonly value?: undefined; readonly fault: string; readonly isNewer?: boolean };

const newerSchema = z.object({ formatVersion: z.int().gt(FORMAT_VERSION) });

export function readDocument<T>(text: string, schema: z.ZodType<T>): Reading<T> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return { fault: 'it is cut off, or is not JSON' };
  }
  const { data, error } = schema.safeParse(json);
  if (!error) return { value: data };
  const newer = newerSchema.safeParse(json).data;
  if (newer) {
    const fault = `it has format version ${newer.formatVersion}, and this program reads version ${FORMAT_VERSION}`;
    return { fault, isNewer: true };
  }
  const [{ path, message }] = error.issues;
  return { fault: path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message };
}

export function refuseDamaged(source: string, fault: string): never {
  throw new Refusal(
    `The catalog ${source} is damaged (${fault}). It was left as it is: restore its previous version.`,
  );
}

/** `source` names the file in a refusal. */
export function parseCatalog(text: string, source: string): Catalog {
  const reading = readDocument(text, catalogSchema);
  if (reading.fault === undefined) return reading.value;
  if (!reading.isNewer) refuseDamaged(source, reading.fault);
  throw new Refusal(
    `The catalog ${source} is of a newer format (${reading.fault}). It was left as it is: upgrade exact-designs.`,
  );
}

/** A JSON array with one item a line, so that a change to one item is a small diff. */
export function formatLines(items: readonly unknown[]): string {
  if (items.length === 0) return '[]';
  return `[\n${items.map((item) => JSON.stringify(item)).join(',\n')}\n]`;
}

export function formatCatalog(catalog: Catalog): string {
  // Parsing orders the fields, and ensures that nothing is written that could not be read.
  const { formatVersion, designs, rebuilds = [] } = catalogSchema.parse(catalog);
  return `{"formatVersion":${formatVersion},"designs":${formatLines(designs)},"rebuilds":${formatLines(rebuilds)}}\n`;
}
