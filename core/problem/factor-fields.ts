// Apart from factor.ts, so that a page that only names factors need not load the schema library.
import { NUMBER, NUMBERS, SWITCH, TEXT, TEXTS, type Having } from '../fields.ts';

export const FACTOR_FIELDS = {
  name: TEXT,
  /** The setting that is coded as -1. */
  low: NUMBER,
  /** The setting that is coded as 1. */
  high: NUMBER,
  unit: TEXT,
  /** The factor can be set only to `low` plus a multiple of this. */
  step: NUMBER,
  /** The factor can be set only to these, in its own units. */
  levels: NUMBERS,
  /** Makes it categorical. A setting is then an index into these, from `low` 0 to `high`. */
  categories: TEXTS,
  /** It is part of a mixture, whose components sum to a total. */
  component: SWITCH,
  /** It stays put within each whole plot. */
  hardToChange: SWITCH,
};

/** A factor as its user knows it. */
export type Factor = Having<typeof FACTOR_FIELDS, 'name' | 'low' | 'high'>;
