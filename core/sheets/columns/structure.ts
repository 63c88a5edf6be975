// What columns of labels say of a table: its whole plots, and which labels are factors.
import { list, quote } from '../../words.ts';
import { isResponse, isWords, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import type { Candidate } from './candidate.ts';
import { isHeldWithin, labelsIn } from './labels.ts';
import { isNamedCategory, nameEvidence } from './names.ts';
import { probableResponse, type Settle } from './responses.ts';

type Verdicts = readonly (Verdict | undefined)[];

/** A column's settings as numbers, and how many different ones it has. */
interface Levels {
  readonly column: RawColumn;
  readonly of: readonly number[];
  readonly count: number;
}

/** Columns are compared in pairs, so only the first so many. */
const MOST_COMPARED = 40;

function levelsOf(column: RawColumn): Levels {
  const { labels, of } = labelsIn(column);
  return { column, of, count: labels.length };
}

/**
 * A column that numbers or labels sets of runs, in which one planned factor stays put while another
 * varies. It has more levels than the first, which is what tells it from a copy.
 */
export function findWholePlots(
  columns: readonly RawColumn[],
  verdicts: Verdicts,
  candidates: readonly Candidate[],
): RawColumn | undefined {
  const runs = columns[0].values.length;
  const numbered = candidates.filter(
    ({ shape: { levels, low } }) =>
      (low === 0 || low === 1) && levels.every((x, i) => x === low + i),
  );
  const possible = columns
    .slice(0, MOST_COMPARED)
    .filter((c, i) => isWords(verdicts[i]) || numbered.some(({ column }) => column === c))
    .filter((column) => column.heading !== '' && nameEvidence(column) === 0)
    .map(levelsOf)
    .filter(({ of, count }) => count >= 4 && 3 * count <= 2 * runs && !of.includes(-1));
  if (possible.length === 0) return undefined;
  const planned = columns
    .slice(0, MOST_COMPARED)
    .filter(
      (c, i) =>
        verdicts[i]?.setAside === 'categorical' ||
        candidates.some(
          ({ column, shape, nameEvidence }) => column === c && shape.evidence + nameEvidence >= 2,
        ),
    )
    .map(levelsOf);
  return possible.find(({ column, of, count }) => {
    const others = planned.filter((other) => other.column !== column);
    const held = others.filter((other) => isHeldWithin(of, other.of));
    const varying = others.filter((other) => !held.includes(other));
    const leads = others.some((other) => columns.indexOf(other.column) > columns.indexOf(column));
    const isTogether = of.filter((plot, run) => plot !== of[run - 1]).length === count;
    return (
      held.length > 0 &&
      held.every((other) => other.count < count) &&
      varying.length > 0 &&
      (leads || isTogether)
    );
  })?.column;
}

export function wholePlots({ name }: RawColumn): Verdict {
  return {
    setAside: 'whole plots',
    warning: `${quote(name)} looks like whole plots, which are left out of the model: the runs are judged as if their order were wholly random.`,
  };
}

/** After categorical factors, numbers that show no plan are what was measured. */
export function settleBesideCategories(
  candidates: readonly Candidate[],
  verdicts: Verdicts,
  settle: Settle,
): void {
  const categorical = verdicts.filter((verdict) => verdict?.setAside === 'categorical').length;
  const last = verdicts.findLastIndex((verdict) => verdict?.setAside === 'categorical');
  const unnamed = candidates.filter(({ nameEvidence }) => nameEvidence > -4);
  const isMeasured = ({ position, shape, nameEvidence }: Candidate): boolean =>
    position > last && shape.evidence + nameEvidence < 2 && !shape.stratified;
  // More such columns than categories, or before a named response, may be randomly placed factors.
  const isAll = unnamed.length === candidates.length || categorical > 1;
  if (categorical === 0 || unnamed.length > categorical + 1 || !isAll) return;
  if (
    !unnamed.every(
      (candidate) =>
        isMeasured(candidate) || (candidates.length === 1 && candidate.shape.evidence < 0),
    )
  )
    return;
  for (const candidate of unnamed) {
    settle(
      candidate,
      candidates.length > 1 ? probableResponse(candidate.column) : { setAside: 'a response' },
    );
  }
}

/** Sets aside labels that only name the settings of other factors, and doubts levels 1, 2, 3. */
export function withCategoriesChecked(
  columns: readonly RawColumn[],
  verdicts: readonly Verdict[],
): Verdict[] {
  const judgedAs = (setAside: Verdict['setAside']): RawColumn[] =>
    columns.filter((_, i) => verdicts[i].setAside === setAside).slice(0, MOST_COMPARED);
  const numeric = judgedAs(null);
  const categorical = judgedAs('categorical').map(levelsOf);
  const numbered = numeric.filter(mayBeLabels);
  const areAllNumbered = numbered.length === numeric.length + categorical.length;
  return verdicts.map((verdict, i) => {
    const column = columns[i];
    const isDoubtful = !areAllNumbered || isNamedCategory(column) || numbered.length === 1;
    if (numbered.includes(column) && isDoubtful) {
      const because = 'Its levels 1, 2, 3 may be labels.';
      return { ...verdict, doubt: { or: ['categorical', ...(verdict.doubt?.or ?? [])], because } };
    }
    const own = categorical.find((levels) => levels.column === column);
    if (!own) return verdict;
    const named = [
      ...numeric.filter(({ values }) => isHeldWithin(own.of, values)),
      ...categorical
        .filter((other) => other.count < own.count || columns.indexOf(other.column) < i)
        .filter((other) => isHeldWithin(own.of, other.of))
        .map((other) => other.column),
    ];
    if (isObserved(own, columns, verdicts)) return probableResponse(column);
    if (named.length === 0) return verdict;
    const sources = named.map(({ name }) => name);
    return {
      setAside: 'labels for',
      sources,
      warning: `${quote(column.name)} was left out, because each of its labels goes with one setting of ${list(sources)}.`,
    };
  });
}

/** A plan shares the runs evenly among categories. Uneven labels after the factors say what was seen. */
function isObserved(
  { column, of, count }: Levels,
  columns: readonly RawColumn[],
  verdicts: readonly Verdict[],
): boolean {
  const position = columns.indexOf(column);
  const lastFactor = verdicts.findLastIndex(({ setAside }) => setAside === null);
  if (
    lastFactor < 0 ||
    lastFactor > position ||
    isNamedCategory(column) ||
    nameEvidence(column) > 0
  )
    return false;
  const sizes = new Array<number>(count).fill(0);
  for (const label of of) if (label >= 0) sizes[label]++;
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (verdicts.slice(lastFactor, position).some(isResponse)) return most > least + 1;
  return 2 * least + 2 < most;
}

/** Levels 1, 2, 3 and on, with as many runs each, under a name and with no unit that tell of a quantity. */
export function mayBeLabels(column: RawColumn): boolean {
  const { values, unit, heading } = column;
  if (unit || heading === '' || heading.includes('(') || nameEvidence(column) >= 2) return false;
  const counts: number[] = [];
  for (const value of values) {
    if (!Number.isInteger(value) || value < 1 || value > 12) return false;
    counts[value - 1] = (counts.at(value - 1) ?? 0) + 1;
  }
  const all = Array.from(counts, (count?: number) => count ?? 0);
  const fewest = isNamedCategory(column) ? 2 : 3;
  return all.length >= fewest && Math.min(...all) > 1 && Math.max(...all) - Math.min(...all) <= 1;
}
