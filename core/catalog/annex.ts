// What is known of the cells beside their champions. Each list has a file of its own, because
// the first release refuses a catalog with any field that it does not know.
import * as z from 'zod';
import { FORMAT_VERSION, type Designs } from './catalog.ts';
import { faultOfCeiling, lowestCeilings, SHIPPED_CEILINGS, type Ceiling } from './ceilings.ts';
import { distinctCredits, faultOfCredit, SHIPPED_CREDITS, type Credit } from './credits.ts';
import { cellSchema, formatLines } from './format.ts';

export interface Annex {
  readonly ceilings: readonly Ceiling[];
  readonly credits: readonly Credit[];
}

export const SHIPPED_ANNEX: Annex = { ceilings: SHIPPED_CEILINGS, credits: SHIPPED_CREDITS };

/** One list of the annex, and how it is stored. */
export interface AnnexList<T> {
  readonly name: keyof Annex;
  readonly schema: z.ZodType<T[]>;
  /** Why an entry is not to be believed beside this catalog; null if it is. */
  readonly faultOf: (entry: T, catalog: Designs) => string | null;
  /** Leaves out the entries that earlier or better ones make needless. */
  readonly tidy: (entries: readonly T[]) => T[];
  readonly shipped: readonly T[];
}

const formatVersion = z.literal(FORMAT_VERSION);
const value = z.number().positive();

export const CEILINGS: AnnexList<Ceiling> = {
  name: 'ceilings',
  schema: z
    .strictObject({
      formatVersion,
      ceilings: z.array(cellSchema.extend({ ceiling: value, command: z.string() })),
    })
    .transform(({ ceilings }) => ceilings),
  faultOf: faultOfCeiling,
  tidy: lowestCeilings,
  shipped: SHIPPED_CEILINGS,
};

const creditSchema = cellSchema.extend({
  by: z.string(),
  date: z.iso.date(),
  points: z.array(z.array(z.number())),
  value,
  replaced: value,
  rebuild: z.string(),
});

export const CREDITS: AnnexList<Credit> = {
  name: 'credits',
  schema: z
    .strictObject({ formatVersion, credits: z.array(creditSchema) })
    .transform(({ credits }) => credits),
  faultOf: faultOfCredit,
  tidy: distinctCredits,
  shipped: SHIPPED_CREDITS,
};

export function formatList<T>({ name }: AnnexList<T>, entries: readonly T[]): string {
  return `{"formatVersion":${FORMAT_VERSION},"${name}":${formatLines(entries)}}\n`;
}
