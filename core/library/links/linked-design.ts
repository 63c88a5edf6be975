import { Refusal } from '../../refusal.ts';
import { headingOf, toSettings, type Factor } from '../../problem/factor.ts';
import { readTables } from '../../sheets/read.ts';
import { readDesign, type Choices } from '../../sheets/reading.ts';
import type { Experiment } from '../../report/experiment.ts';
import { designText, type LinkedDesign } from './calculator-link.ts';

/** Keeps a link far below the 2 MB that browsers take. */
const MOST_LINKED_SETTINGS = 20_000;

/**
 * A design for a link, or null if it is too large for one. Only the factors' settings go in, never
 * a response. The reader may make something else of them without the other columns, so the choices
 * are spelled out until it arrives at the same factors.
 */
export async function linkedDesign(
  { factors, points }: Experiment,
  { factorialAsCube, fitBall }: Choices,
): Promise<LinkedDesign | null> {
  if (points.length * factors.length > MOST_LINKED_SETTINGS) return null;
  const text = designText(factors.map(headingOf), toSettings(factors, points));
  const columns = factors.map((_, i) => String(i + 1));
  const ranges = factors.map(({ low, high }, i) => ({ name: columns[i], low, high }));
  for (const choices of [{ factorialAsCube }, { factorialAsCube, columns }]) {
    try {
      const again = readDesign(await readTables(text), { ...choices, fitBall });
      if (sameRanges(again.factors, factors)) return { text, ...choices };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return { text, columns, ranges };
}

function sameRanges(a: readonly Factor[], b: readonly Factor[]): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ low, high }, i) =>
        Math.abs(low - b[i].low) + Math.abs(high - b[i].high) <= 1e-12 * (high - low),
    )
  );
}
