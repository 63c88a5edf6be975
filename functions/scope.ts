import * as z from 'zod';
import { CATALOG_SIZES, listCells, PAPER_SIZES, type Cell } from '../core/catalog/cells.ts';
import { CRITERIA, parseCriterion } from '../core/criteria/criterion.ts';
import { Refusal } from '../core/refusal.ts';
import { METHODS } from '../core/search/task.ts';

const STARTS = ['mixed', 'cold', 'warm'] as const;
const MAX_SEEDS = 10_000;

function parseRanges(text: string): number[][] {
  return text.split(',').map((range) => range.split('-').map(Number));
}

/** A number, a text or a list of either, as the text that a flag would hold. */
const listText = z
  .union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))])
  .transform((given) => String(given).replaceAll(' ', ''));

const ranges = listText.refine(
  (text) =>
    /^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(text) &&
    parseRanges(text).every(([low, high = low]) => low <= high),
);

const numeric = z.union([z.number(), z.string().trim().min(1).transform(Number)]);

/** What a rebuild searches, and how hard. Flags and CDK context give the numbers as text. */
export const scopeSchema = z
  .strictObject({
    factors: ranges,
    runs: ranges,
    criterion: listText.transform((text) => {
      const named = text.split(',').map(parseCriterion);
      return CRITERIA.filter((criterion) => named.includes(criterion));
    }),
    paperCells: z.union([z.boolean(), z.stringbool()]),
    /** Jobs for each cell that is not proved optimal. Unset, each cell gets what its doubt merits. */
    seeds: numeric.pipe(z.int().min(1).max(MAX_SEEDS)),
    effort: numeric.pipe(z.number().positive()),
    method: z.enum(METHODS),
    starts: z.enum(STARTS),
    /** In US dollars. */
    maxCost: numeric.pipe(z.number().positive()),
  })
  .partial();

export type Scope = z.output<typeof scopeSchema>;

export const SCOPE_DEFAULTS = {
  paperCells: false,
  effort: 1,
  method: 'hybrid',
  starts: 'mixed',
  maxCost: 5,
} as const satisfies Scope;

const EXPECTED: Record<keyof Scope, string> = {
  factors: 'a number, a rising range or a list, such as 3, 1-3 or 2,4',
  runs: 'a number, a rising range or a list, such as 14, 6-12 or 10,15',
  criterion: 'one or more of D, A, G and I, such as D,G',
  paperCells: 'true or false',
  seeds: `a whole number from 1 to ${MAX_SEEDS}`,
  effort: 'a number above 0',
  method: METHODS.join(' or '),
  starts: 'mixed, cold or warm',
  maxCost: 'a number of dollars above 0',
};

/** `label` gives a setting's name as the user wrote it, for a refusal. */
export function parseScope(
  input: unknown,
  label = (name: string): string => `The setting ${name}`,
): Scope {
  const { data, error } = scopeSchema.safeParse(input);
  if (!error) return data;
  const [issue] = error.issues;
  const settings = Object.keys(EXPECTED).join(', ');
  if (issue.code === 'unrecognized_keys') {
    throw new Refusal(`A rebuild has no setting "${issue.keys[0]}". It has ${settings}.`);
  }
  if (issue.path.length === 0) throw new Refusal(`A scope is an object with any of ${settings}.`);
  const name = issue.path[0] as keyof Scope;
  const given = JSON.stringify((input as Scope)[name]);
  throw new Refusal(`${label(name)} must be ${EXPECTED[name]}, not ${given}.`);
}

function within(text: string | undefined, figure: number): boolean {
  return !text || parseRanges(text).some(([low, high = low]) => low <= figure && figure <= high);
}

/** The catalog's cells that a scope names. Refuses a scope that names none. */
export function cellsInScope(scope: Scope): Cell[] {
  const sizes = scope.paperCells ? PAPER_SIZES : CATALOG_SIZES;
  const cells = listCells(sizes).filter(
    ({ factors, runs, criterion }) =>
      within(scope.factors, factors) &&
      within(scope.runs, runs) &&
      (scope.criterion?.includes(criterion) ?? true),
  );
  if (cells.length > 0) return cells;
  const held = sizes.map((size) => `${size.factors}: ${size.fewestRuns}-${size.mostRuns}`);
  throw new Refusal(
    `The ${scope.paperCells ? 'paper' : 'catalog'} has no cell with those factors and runs. For each number of factors its runs are ${held.join(', ')}.`,
  );
}
