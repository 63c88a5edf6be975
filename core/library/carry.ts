// What is left of the user's edits when another table takes the place of theirs, as a corrected file does.
import { defined } from '../fields.ts';
import { unlessRefused } from '../refusal.ts';
import { pickTable } from '../sheets/choose.ts';
import type { Edits } from '../study/edits.ts';
import { RESPONSE_SCALES } from '../study/scales.ts';
import type { Description } from '../study/schema.ts';
import { list } from '../words.ts';
import { ROLE_EDITS } from './columns.ts';
import { readResults } from './fit-study.ts';
import { hasColumn, openStudy, type Table } from './open.ts';

/** What is known of the table before. */
export interface Earlier {
  /** Empty if it was never read. */
  readonly factors: readonly string[];
  /** The study that it held. */
  readonly saved: Description | null;
}

export interface Carried {
  readonly edits: Edits;
  /** Sentences, which may be empty. */
  readonly kept: string;
  readonly dropped: string;
}

/** The edits that stand or fall together, each after those that it builds on. */
const PARTS: Readonly<Record<string, readonly (keyof Edits)[]>> = {
  'choice of sheet': ['sheet'],
  'saved study': ['study'],
  'columns and ranges': ROLE_EDITS,
  goals: ['maximise', 'minimise', 'target'],
  weights: ['weights'],
  limits: ['specs', 'chance'],
  scales: RESPONSE_SCALES,
  steps: ['steps', 'levels'],
  region: ['region'],
  constraints: ['constraints'],
  model: ['model'],
  'choice of the simpler model': ['simplify'],
  'variance ratio': ['varianceRatio'],
};

function isSaid(value: unknown): boolean {
  return typeof value === 'object' && value
    ? Object.values(value).some(isSaid)
    : Boolean(value) || value === 0;
}

/**
 * Keeps each part of the edits that the new table can take, and none if it shares no factor with the
 * earlier one. Null if it cannot be read either way: they may yet suit it once it is mended.
 */
export function carryEdits(
  tables: readonly Table[],
  given: Edits,
  earlier: Earlier,
): Carried | null {
  const table = pickTable(tables);
  const study = table.saved ? undefined : (given.study ?? earlier.saved ?? undefined);
  const all = defined({ ...given, study });
  const opens = (edits: Edits): boolean =>
    unlessRefused(() => openStudy(readResults(tables, edits))) !== null;
  const isRelated =
    earlier.factors.length === 0 ||
    tables.some((own) => earlier.factors.some((name) => hasColumn(own, name)));
  const isWhole = isRelated && opens(all);
  let edits: Edits = {};
  const [kept, dropped]: string[][] = [[], []];
  for (const [label, keys] of Object.entries(PARTS)) {
    const part = defined(Object.fromEntries(keys.map((key) => [key, all[key]])));
    if (Object.keys(part).length === 0) continue;
    const isKept = isWhole || (isRelated && opens({ ...edits, ...part }));
    if (isKept) edits = { ...edits, ...part };
    const detail = keys.includes('constraints') ? ` (${all.constraints?.join('; ')})` : '';
    if (isSaid(part)) (isKept ? kept : dropped).push(label + detail);
  }
  if (!isWhole && !opens(edits)) return null;
  return {
    edits,
    kept: kept.length > 0 ? `Kept from the table before: the ${list(kept)}.` : '',
    dropped:
      dropped.length > 0
        ? `This table does not suit the earlier ${list(dropped)}, so the answer goes without.`
        : '',
  };
}
