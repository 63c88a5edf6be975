import { MAX_CATEGORIES } from '../../problem/factor.ts';
import { quote } from '../../words.ts';
import { COMPUTE_FORMULAS, UNCOMPUTED } from '../parse/cells.ts';
import { leftOut, type Bookkeeping, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import { mayBeLabels } from './doubts.ts';
import { isHeldWithin, labelsIn, sizesOf } from './labels.ts';
import { bookkeepingNamed, isNamed, nameEvidence } from './names.ts';
import { withoutGaps } from './shape.ts';

export const OUTCOME =
  /^(?:pass(?:ed)?|fail(?:ed|ure)?|(?:not |n)?ok|good|bad|success|accept(?:ed)?|reject(?:ed)?)$/i;
export const AXIAL_LEVEL = /^[-+−–]? ?(?:α|a|alpha|alfa)$/i;
export const POINT_TYPE =
  /^(?:fact(?:orial)?|axial|star|cent(?:er|re|ral)|cube|corner|vertex|edge)\b/i;

/** The verdict on a column that needs no comparing with the others, if there is one. */
export function judgeAlone(
  column: RawColumn,
  position: number,
  columns: readonly RawColumn[],
): Verdict | undefined {
  const { values, numbers, words, heading } = column;
  // "Trial 1" beside "Trial 2" holds results, and no numbers of runs.
  if (
    numbers > words &&
    isNamed('repeat', column) &&
    !column.declared &&
    columns.filter((own) => isNamed('repeat', own)).length > 1
  )
    return { setAside: 'a response' };
  const named = bookkeepingNamed(column);
  const present = withoutGaps(values);
  if (named === 'marks of new runs') return { setAside: named };
  if (numbers + words === 0) {
    const isForText = heading === '' || isNamed('remark', column) || isNamed('category', column);
    return { setAside: isForText && nameEvidence(column) >= 0 ? 'empty' : 'an empty response' };
  }
  const whole = present.every(Number.isInteger);
  if (whole && !column.declared && holdsBarcodes(column)) return { setAside: 'references' };
  const isLabel = words > 0 && named !== 'references';
  // "Edge" and "Centre" may be settings, but "Factorial" is none.
  const types = words > numbers ? column.cells.filter((cell) => POINT_TYPE.test(cell)) : [];
  if (
    3 * types.length > words &&
    types.some((cell) => /^(?:fact|axial|star|cube|vertex)/i.test(cell))
  )
    return { setAside: 'point types' };
  if (named && (isLabel || (whole && isPlausible(named, present))))
    return setAsideAs(named, column);
  if (words >= numbers && column.cells.includes(UNCOMPUTED))
    return judgeUncomputed(column, columns);
  // Planned durations repeat, while the times of day at which runs were made do not.
  const most = Math.min(numbers - 1, Math.max(5, numbers / 2));
  if (column.times && nameEvidence(column) >= 0 && new Set(present).size > most) {
    const because = 'Its times hardly repeat.';
    return { setAside: 'times', doubt: { or: ['response', 'numeric'], because } };
  }
  const natural = words > 0 ? findNaturalCopy(column, columns) : undefined;
  if (natural) return { setAside: 'a copy of', sources: [natural.name] };
  if (words >= numbers) return judgeText(column);
  if (hasWordAsLevel(column)) return categorical(column);
  if (isMeantAsText(column, position, columns) && judgeText(column).setAside === 'categorical')
    return categorical(column);
  if (column.declared !== 'factor' && words === 0 && numbers < values.length / 2) {
    if (nameEvidence(column) < 0) return { setAside: 'a response, partly filled' };
    return leftOut(column, 'mostly empty', 'most of its cells are empty.');
  }
  if (values.length > 1 && present.every((value) => value === present[0])) {
    if (nameEvidence(column) < 5) return { setAside: 'a constant' };
    return leftOut(column, 'a constant', 'it has the same value in every run.');
  }
  const namelessFirst =
    position === 0 && heading === '' && columns.some((other) => other.heading !== '');
  if (whole && namelessFirst && present.every((value) => value >= 0))
    return { setAside: 'run numbers' };
  return undefined;
}

/** "Control" among doses has its equal share of the runs, as a slip in typing has not. */
function hasWordAsLevel(column: RawColumn): boolean {
  const words = column.cells.filter((_, run) => Number.isNaN(column.values[run]));
  if (column.words < 2 || words.some((cell) => /\d/.test(cell) || AXIAL_LEVEL.test(cell)))
    return false;
  const sizes = sizesOf(labelsIn(column));
  return sizes.every((size) => size > 1 && size * sizes.length === column.cells.length);
}

/**
 * Text among true numbers was meant. But an import often stores a quantity as text, so in other
 * people's workbooks the name or the levels must speak for labels too.
 */
function isMeantAsText(
  column: RawColumn,
  position: number,
  columns: readonly RawColumn[],
): boolean {
  const hasTrueNumbers = ({ asText, numbers }: RawColumn): boolean => !asText && numbers > 0;
  if (!column.asText || position === columns.length - 1) return false;
  if (column.asText === 'marked') return columns.some(hasTrueNumbers);
  const isLikely = mayBeLabels(column) || (isNamed('category', column) && !column.unit);
  return isLikely && columns.slice(position).some(hasTrueNumbers);
}

/** Nothing is set or measured to twelve figures. A large count, such as of cells, ends in zeros. */
function holdsBarcodes({ cells, numbers }: RawColumn): boolean {
  const long = cells.filter((cell) => /^\d{12,}$/.test(cell) && !cell.endsWith('000'));
  return 2 * long.length > numbers;
}

/** A factor may be named "Block" or "Sample" too, but is then not counted in ones. */
function isPlausible(kind: Bookkeeping, values: Float64Array): boolean {
  const levels = new Set(values);
  if (kind === 'patterns') return true;
  if (kind === 'dates') return values.every((value) => value > 1900);
  if (kind === 'blocks' && levels.size === 2 && levels.has(-1) && levels.has(1)) return true;
  if (kind !== 'point types' && values.some((value) => value < 0)) return false;
  if (kind === 'references') return levels.size > 5;
  if (kind === 'run numbers' && levels.size > Math.max(values.length / 2, 5)) return true;
  return (
    values.every((value) => Math.abs(value) <= values.length + 2) ||
    levels.size === values.length ||
    levels.size === 1
  );
}

export function setAsideAs(kind: Bookkeeping, column: RawColumn): Verdict {
  const { name, values, labels, words } = column;
  const levels = words > 0 ? labels : new Set(withoutGaps(values)).size;
  const isRestarted = levels > 5 && bookkeepingNamed(column) !== undefined;
  if (kind === 'run numbers' && levels > 1 && 2 * levels <= values.length && !isRestarted) {
    const or = words > 0 ? (['categorical'] as const) : (['categorical', 'numeric'] as const);
    return { setAside: kind, doubt: { or, because: 'It repeats itself.' } };
  }
  if (kind !== 'blocks' || levels < 2) return { setAside: kind };
  return {
    setAside: kind,
    warning: `The blocks in ${quote(name)} are left out of the model: the runs are judged as one block.`,
  };
}

export function categorical({ name }: RawColumn): Verdict {
  return {
    setAside: 'categorical',
    warning: `${quote(name)} looks categorical, and is left out of the model.`,
  };
}

/** Formulas with no values may be settings, unless the name or the column's place says otherwise. */
function judgeUncomputed(column: RawColumn, columns: readonly RawColumn[]): Verdict {
  const before = columns.slice(0, columns.indexOf(column));
  if (![...before, column].some((one) => nameEvidence(one) < -1)) return { setAside: null };
  return leftOut(
    column,
    'formulas with no values',
    `its formulas have no stored values. ${COMPUTE_FORMULAS}`,
  );
}

function judgeText(column: RawColumn): Verdict {
  const { numbers, values, heading } = column;
  const { labels, of } = labelsIn(column);
  const sizes = sizesOf({ labels, of });
  if (labels.length > 1 && labels.every((label) => OUTCOME.test(label)))
    return { setAside: 'a response' };
  const filled = of.filter((label) => label >= 0).length;
  const repeated = labels.length > 1 && labels.length <= Math.min(MAX_CATEGORIES, (2 * filled) / 3);
  // A gap or two must not hide a factor: its row is named when the categories are read.
  const full = filled >= 0.85 * values.length;
  const isRemark = isNamed('remark', column);
  // What was seen does not fall evenly, as the categories of a plan do.
  const isPlanned = repeated && sizes.every((size) => size === sizes[0]);
  if (nameEvidence(column) < (isPlanned ? -5 : -1)) return { setAside: 'a response' };
  if (repeated && full && !isRemark) return categorical(column);
  if (full && 2 * labels.length <= filled && labels.length > 1 && !isRemark)
    return leftOut(column, 'text', `it has more than ${MAX_CATEGORIES} labels.`);
  if (4 * numbers < values.length || heading === '' || isRemark) return { setAside: 'text' };
  return leftOut(column, 'text', 'only some of its cells are numbers.');
}

/** For coded levels with ±α among them, the column that has the same settings in numbers. */
function findNaturalCopy(coded: RawColumn, columns: readonly RawColumn[]): RawColumn | undefined {
  const { cells, values } = coded;
  if (!cells.every((cell, run) => !Number.isNaN(values[run]) || AXIAL_LEVEL.test(cell)))
    return undefined;
  const { of } = labelsIn(coded);
  return columns.find(
    (other) => !other.flaw && isHeldWithin(of, other.values) && isHeldWithin(other.values, of),
  );
}
