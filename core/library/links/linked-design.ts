import { headingOf, labelOf } from '../../problem/factor.ts';
import { Refusal } from '../../refusal.ts';
import type { Range } from '../../sheets/range.ts';
import { readTables } from '../../sheets/read.ts';
import { readDesign, type Choices, type Reading } from '../../sheets/reading.ts';
import { designText, type LinkedDesign } from './calculator-link.ts';

/** Keeps a link far below the 2 MB that browsers take. */
const MOST_LINKED_SETTINGS = 20_000;

/**
 * A design for a link, or null if it is too large for one. Only the factors' settings and the groups
 * go in, never a response. The reader may make something else of them without the other columns, so
 * every role is spelled out. What a table and its roles cannot say goes as a saved design.
 */
export async function linkedDesign(
  reading: Reading,
  choices: Choices,
): Promise<LinkedDesign | null> {
  if (reading.points.length * reading.factors.length > MOST_LINKED_SETTINGS) return null;
  const table = asTable(reading, choices);
  if (!reading.saved && (await readsBack(table, reading, choices))) return table;
  return { text: asSaved(reading), asRun: reading.asRun };
}

function asTable(reading: Reading, { ranges, factorialAsCube }: Choices): LinkedDesign {
  const { factors, settings, groups, total, asRun } = reading;
  const numbered = factors.map((factor, i) => ({ ...factor, name: String(i + 1) }));
  const names = (some: readonly { name: string }[]): string[] => some.map(({ name }) => name);
  const rows = settings.map((run, r) => [
    ...run.map((setting, i) => labelOf(factors[i], setting)),
    ...(groups ? [groups.labels[groups.of[r]]] : []),
  ]);
  const groupHeading = groups?.column ?? 'Whole plot';
  const rangeOf = ({ name, low, high }: (typeof numbered)[number]): Range => ({ name, low, high });
  const numeric = numbered.filter(({ categories, component }) => !categories && !component);
  return {
    text: designText([...factors.map(headingOf), ...(groups ? [groupHeading] : [])], rows),
    asRun,
    columns: names(numbered),
    ranges: ranges?.length ? numeric.map(rangeOf) : [],
    factorialAsCube,
    categorical: names(numbered.filter(({ categories }) => categories)),
    components: numbered.filter(({ component }) => component).map(rangeOf),
    total: total ?? undefined,
    hardToChange: names(numbered.filter(({ hardToChange }) => hardToChange)),
    groupColumn: groups ? String(factors.length + 1) : '',
  };
}

async function readsBack(
  linked: LinkedDesign,
  reading: Reading,
  { fitBall }: Choices,
): Promise<boolean> {
  const essence = ({ factors, groups, points }: Reading): string =>
    JSON.stringify(
      [factors.map((factor) => Object.entries(factor).sort()), groups?.of, points],
      (_, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(12)) : value),
    );
  try {
    return (
      essence(readDesign(await readTables(linked.text), { ...linked, fitBall })) ===
      essence(reading)
    );
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function asSaved({ factors, settings, groups, total, saved }: Reading): string {
  const { criterion, ...problem } = saved ?? {};
  return JSON.stringify({
    columns: factors,
    settings,
    groups: groups?.of,
    problem: { ...problem, total: total ?? undefined },
    criterion,
  });
}
