import * as z from 'zod/mini';
import { Refusal } from '../refusal.ts';
import { checkSize } from '../sheets/limits.ts';
import { readTables } from '../sheets/read.ts';
import { readDesign as readFromTables, type Choices, type Reading } from '../sheets/reading.ts';
import { checkOptions, FACTORS, kind, NUMBER, SWITCH, TEXT, TEXTS, type Shape } from './schema.ts';
import { withSource } from './sources.ts';

export const READ_OPTIONS: Shape<Choices> = {
  sheet: TEXT,
  columns: TEXTS,
  ranges: FACTORS,
  factorialAsCube: SWITCH,
  fitBall: SWITCH,
  asRun: SWITCH,
  categorical: namesOr({ categories: z.optional(TEXTS) }, '{ name, categories }'),
  components: namesOr({ low: z.optional(NUMBER), high: z.optional(NUMBER) }, '{ name, low, high }'),
  total: NUMBER,
  hardToChange: TEXTS,
  groupColumn: TEXT,
  responses: TEXTS,
};

export type Input = string | Uint8Array | ArrayBuffer | Blob;

/**
 * Finds the design in a table and codes it. Takes text, or the bytes of a text file or workbook.
 *
 * @throws {Refusal} If the table is broken or too large. The message names the row and column.
 */
export async function readDesign(input: Input, options: Choices = {}): Promise<Reading> {
  checkOptions(options, READ_OPTIONS);
  const tables = await readTables(await contentOf(input));
  return withSource(readFromTables(tables, options), { tables, choices: options });
}

function namesOr(fields: Record<string, z.ZodMiniType>, form: string): z.ZodMiniType {
  const item = z.union([TEXT, z.looseObject({ name: TEXT, ...fields })]);
  return kind(z.array(item), `a list of names, or of ${form}`);
}

export async function contentOf(input: Input): Promise<string | Uint8Array> {
  if (typeof input === 'string' || ArrayBuffer.isView(input)) return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (!(input instanceof Blob)) throw new Refusal('The input must be a text, bytes or a Blob.');
  checkSize(input.size);
  return new Uint8Array(await input.arrayBuffer());
}
