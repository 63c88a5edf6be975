// What columns of labels say of a table: its whole plots, and which labels are factors.
import { list, quote } from '../../words.ts';
import { isResponse, isWords, judgedAs, leftOut, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import type { Candidate } from './candidate.ts';
import { MOST_COMPARED } from './doubts.ts';
import { filledDown, isHeldWithin, labelsIn, levelsOf, repeats, type Levels } from './labels.ts';
import { bookkeepingNamed, isNamed, nameEvidence } from './names.ts';
import { probableResponse } from './responses.ts';

const SHARED = 'Rows with the same settings share its numbers.';

const isFactor = judgedAs(null, 'categorical');

/**
 * A column that numbers or labels sets of runs, in which one planned factor stays put while another
 * varies. It has more levels than the first, which is what tells it from a copy.
 */
export function findWholePlots(
  columns: readonly RawColumn[],
  verdicts: readonly (Verdict | undefined)[],
  candidates: readonly Candidate[],
): RawColumn | undefined {
  if (columns.some((column) => isNamed('whole plot', column) && bookkeepingNamed(column)))
    return undefined;
  const among = (isText: typeof isWords, isNumbers: (one: Candidate) => boolean): Levels[] =>
    columns
      .filter(
        (_, i) =>
          isText(verdicts[i]) || candidates.some((one) => one.position === i && isNumbers(one)),
      )
      .filter((column) => !isNamed('place', column))
      .slice(0, MOST_COMPARED)
      .map(levelsOf);
  const isVague = (column: RawColumn): boolean =>
    column.heading !== '' && nameEvidence(column) === 0 && !isNamed('treatment', column);
  const possible = among(isWords, ({ shape }) => shape.numbered).filter(
    ({ column, of, count }) =>
      isVague(column) && count > 3 && 3 * count <= 2 * of.length && !of.includes(-1),
  );
  if (possible.length === 0) return undefined;
  const isPlanned = ({ shape, nameEvidence }: Candidate): boolean =>
    shape.evidence + nameEvidence >= 2;
  const planned = among(judgedAs('categorical'), isPlanned);
  return possible.find((own) => {
    const others = planned.filter(({ column }) => column !== own.column);
    const held = others.filter(({ of }) => isHeldWithin(own.of, of));
    const leads = others.some(
      ({ column }) => columns.indexOf(column) > columns.indexOf(own.column),
    );
    const isSplit =
      held.length > 0 &&
      others.some((other) => !held.includes(other) && !isNamed('nuisance', other.column));
    return isSplit && held.every(({ count }) => count < own.count) && (leads || isTogether(own));
  })?.column;
}

export function wholePlots({ name }: RawColumn): Verdict {
  return {
    setAside: 'whole plots',
    doubt: { or: ['other'], because: 'Some factors stay put within each of its labels.' },
    warning: `${quote(name)} looks like whole plots, which are left out of the model: the runs are judged as if their order were wholly random.`,
  };
}

/** What each column of labels is, beside the factors. */
export function withLabelsChecked(columns: readonly RawColumn[], verdicts: Verdict[]): Verdict[] {
  const judged = (test: (verdict: Verdict) => boolean): RawColumn[] =>
    columns.filter((_, i) => test(verdicts[i])).slice(0, MOST_COMPARED);
  const numeric = judged(judgedAs(null));
  const factors = judged(isFactor).map(levelsOf);
  const treatments = factors.filter(
    ({ column }) => numeric.includes(column) || !isNamed('nuisance', column),
  );
  const hasResults = judged(isResponse).some(({ numbers }) => numbers > 0);
  const hasBlocks = judged(judgedAs('blocks', 'replicate numbers')).length > 0;
  const marker = judged(judgedAs('run numbers')).find(
    (own) => hasResults && marksRepeats(own, treatments),
  );

  return verdicts.map((verdict, i): Verdict => {
    const { setAside } = verdict;
    const column = columns[i];
    if (column === marker) {
      const likely =
        isTogether(levelsOf(column)) || isNamed('run', column) ? 'repeat rows' : undefined;
      return { setAside, likely, doubt: { or: ['repeat rows', 'run number'], because: SHARED } };
    }
    if (!judgedAs('categorical', 'blocks', 'replicate numbers')(verdict)) return verdict;
    const own = levelsOf(column);
    const held = treatments.filter(
      (other) =>
        (other.count < own.count ||
          columns.indexOf(other.column) < i ||
          numeric.includes(other.column)) &&
        isHeldWithin(own.of, other.of),
    );
    // To adjust for a column is to lose any factor that stays put within it.
    const canAdjust = held.length === 0 && treatments.length > 0 && repeats(column);
    if (setAside === 'blocks') return canAdjust ? { ...verdict, likely: 'nuisance' } : verdict;
    if (setAside !== 'categorical')
      return canAdjust && hasResults && !marker ? judgeReplicates(own) : verdict;
    if (isObserved(own, verdicts, i)) return probableResponse(column);
    if (held.length > 0) {
      const sources = held.map((other) => other.column.name);
      const cause = `each of its labels goes with one setting of ${list(sources)}.`;
      return { ...leftOut(column, 'labels for', cause), sources };
    }
    // Beside blocks, rows and columns only say where a plot lay.
    if (canAdjust && isNamed('place', column))
      return hasBlocks ? { setAside: 'references' } : { ...verdict, likely: 'nuisance' };
    if (canAdjust && isNamed('nuisance', column))
      return {
        ...verdict,
        likely: 'nuisance',
        doubt: { or: ['nuisance', 'categorical', 'other'] },
      };
    return verdict;
  });
}

function isTogether({ of, count }: Levels): boolean {
  return of.filter((label, run) => label >= 0 && label !== of[run - 1]).length === count;
}

/** Whether most of its numbers come in several rows, always with the same settings. */
function marksRepeats(column: RawColumn, factors: readonly Levels[]): boolean {
  const { of, labels } = filledDown(labelsIn(column));
  const areFew = labels.length > 2 && 3 * labels.length <= 2 * of.length && !of.includes(-1);
  return areFew && factors.length > 0 && factors.every((factor) => isHeldWithin(of, factor.of));
}

/** Replicates of like size are blocks. Unless the rows of each stand together, they may not be. */
function judgeReplicates(own: Levels): Verdict {
  const { column, of, sizes } = own;
  const setAside = 'replicate numbers';
  if (of.includes(-1) || Math.min(...sizes) < 0.7 * Math.max(...sizes)) return { setAside };
  const isSure = isTogether(own) && !isNamed('sample', column);
  return {
    setAside,
    likely: 'nuisance',
    doubt: isSure ? undefined : { or: ['other', 'repeat rows'] },
  };
}

/** A plan shares the runs evenly among categories. Uneven labels after the factors say what was seen. */
function isObserved({ column, sizes }: Levels, verdicts: Verdict[], position: number): boolean {
  const before = verdicts.slice(0, position);
  const isLast = before.some(isFactor) && !verdicts.slice(position).some(judgedAs(null));
  if (!isLast || isNamed('category', column) || nameEvidence(column) > 0) return false;
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (column.signed || before.findLastIndex(isResponse) > before.findLastIndex(isFactor))
    return most > least + 1;
  return before.some(judgedAs(null)) && 2 * least + 2 < most;
}
