// A run sheet of our own has its factors between the run numbers and the column "Response".
import { RESPONSE_HEADING, RUN_HEADING } from '../../study/table.ts';
import { isResponse, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import { categorical } from './evident.ts';
import { nameEvidence } from './names.ts';
import { FACTOR, PROBABLE_FACTOR } from './responses.ts';

/** A name such as "Y1" or "Result" leaves no doubt. */
const SURELY_MEASURED = -12;

/** Takes for factors the columns that stand among them there, but looked like responses. */
export function withOwnLayout(columns: readonly RawColumn[], verdicts: Verdict[]): Verdict[] {
  const end = columns.findIndex(({ heading }) => heading === RESPONSE_HEADING);
  const [{ heading, values }] = columns;
  if (heading !== RUN_HEADING || end < 0 || values.some(Number.isNaN)) return verdicts;
  const levelsOf = ({ cells }: RawColumn): number => new Set(cells).size;
  const factors = columns.filter((_, i) => i < end && verdicts[i].setAside === null);
  const mostLevels = Math.max(...factors.map(levelsOf));
  // People insert columns for their own results, after the factors.
  const isInserted = (column: RawColumn, place: number): boolean =>
    factors.length > 0 &&
    factors.every((factor) => columns.indexOf(factor) < place) &&
    levelsOf(column) > (nameEvidence(column) < 0 ? 1.5 : 2) * mostLevels;

  return verdicts.map((verdict, i) => {
    const column = columns[i];
    const evidence = nameEvidence(column);
    const isPlain = evidence >= 0 && levelsOf(column) <= levelsOf(factors[0] ?? column);
    if (i < end && verdict.setAside === null && isPlain) return FACTOR;
    if (i >= end || !isResponse(verdict) || evidence <= SURELY_MEASURED) return verdict;
    if (isInserted(column, i)) return verdict;
    if (column.flaw) return column.numbers === 0 && verdict.doubt ? categorical(column) : verdict;
    return evidence < 0 ? PROBABLE_FACTOR : FACTOR;
  });
}
