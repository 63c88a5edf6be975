// Other readings that the layout of a table makes plausible. They are asked about, and change no role.
import { isResponse, judgedAs, type Doubt, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import { isHeldWithin, levelsOf, type Levels } from './labels.ts';
import { areLabelsOfBlocks, isNamed, nameEvidence } from './names.ts';
import { describeShape } from './shape.ts';

/** Columns are compared in pairs, so only the first so many. */
export const MOST_COMPARED = 40;
const LABELS = 'Its numbers may be labels.';
const CROSSED = 'None of its labels meets the same settings twice, as is so with blocks.';
const OUTER = 'It varies within each numbered run, as in an outer array.';
const EVEN = 'Its values share the runs equally, as settings do.';

const isFactor = judgedAs(null, 'categorical');

/** Whole numbers that repeat, with no unit: 1, 2, 3 with like shares of the runs, or any under a name such as "Lot". */
export function mayBeLabels(column: RawColumn): boolean {
  const { values, unit, heading } = column;
  const isQuantity = unit ?? (nameEvidence(column) >= 2 && heading.length > 1);
  if (isQuantity || /^$|\(/.test(heading) || !values.every(Number.isInteger)) return false;
  const { count, sizes } = levelsOf(column);
  const { low, high, numbered } = describeShape(values);
  if (count < 3 || 2 * count > values.length || low < 0) return false;
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const isCounted = numbered || (low > 100 && high - low < count);
  return isNamed('category', column) || (isCounted && most - least <= (count > 3 ? least : 1));
}

function isNumbered({ column, count, of }: Levels): boolean {
  const { numbered, low } = describeShape(column.values);
  return numbered && (low === 1 || count === 2) && !column.unit && 2 * count <= of.length;
}

function isUnreplicated(factors: readonly Levels[]): boolean {
  const { of } = factors[0];
  return new Set(of.map((_, run) => String(factors.map((one) => one.of[run])))).size === of.length;
}

/** Where no factor has real settings, 1, 2, 3 are codes, whatever their name. */
function doubtOfNumbers(own: Levels, factors: readonly Levels[]): Doubt | undefined {
  const areCodes = factors.every((one) => one.column.words > 0 || isNumbered(one));
  if (!mayBeLabels(own.column) && !(areCodes && own.count > 2)) return undefined;
  // Numbers that alone tell the rows of a treatment apart may only count them.
  const cells = factors.reduce((product, { count }) => product * count, 1);
  const mayCount = [2, 3].includes(factors.length) && cells === own.of.length;
  return { or: mayCount ? ['categorical', 'other'] : ['categorical'], because: LABELS };
}

/** Blocks, whole or incomplete, hold each treatment once at most. */
function doubtOfLabels(own: Levels, factors: readonly Levels[]): Doubt | undefined {
  const { column, count, of } = own;
  const others = factors.filter((one) => one !== own && !isNamed('nuisance', one.column));
  if (others.length === 0) return undefined;
  if (isNamed('group', column)) return { or: ['categorical'] };
  if (areLabelsOfBlocks(column)) return { or: ['nuisance'] };
  const isTreatment = (one: Levels): boolean => isNamed('treatment', one.column);
  if (isTreatment(own) && !others.some(isTreatment)) return undefined;
  const isSquare = factors.every((one) => one.count ** 2 === of.length);
  const isComparison = others.length < 3 && others.some((one) => one.column.words > 0);
  const isFew = others.length === 1 || isSquare || isComparison || others.some(isTreatment);
  const isMany = count > 2 || (others.length === 1 && isTreatment(others[0]));
  return isMany && isFew && isUnreplicated(factors)
    ? { or: ['nuisance'], because: CROSSED }
    : undefined;
}

/** Control factors make the numbered runs, and each of those is tried at every setting of the noise. */
function doubtOfNoise(
  { column, of }: Levels,
  factors: readonly Levels[],
  { runs, hasMixture }: { runs?: Levels; hasMixture: boolean },
): Doubt | undefined {
  if (factors.length < 2) return undefined;
  // Beside a mixture, z1 and z2 are the usual names of the process's settings.
  const isSymbol = (one: { column: RawColumn }): boolean =>
    !hasMixture && isNamed('noise symbol', one.column);
  if (isNamed('noise', column) || (isSymbol({ column }) && !factors.every(isSymbol)))
    return { or: ['noise'] };
  const inner = factors.filter((one) => runs && isHeldWithin(runs.of, one.of));
  return runs && inner.length > 1 && !isHeldWithin(runs.of, of)
    ? { or: ['noise'], because: OUTER }
    : undefined;
}

/** What was set aside for its name alone, and yet is laid out as a plan would have it. */
function doubtOfAside(
  column: RawColumn,
  verdict: Verdict,
  factors: readonly Levels[],
): Doubt | undefined {
  const mayGroup =
    judgedAs('dates', 'references')(verdict) ||
    (verdict.setAside === 'run numbers' && isNamed('id', column));
  if (verdict.doubt || !(mayGroup || isResponse(verdict))) return undefined;
  const { of, count, sizes } = levelsOf(column);
  const isEven = count > 1 && sizes.every((size) => size > 1 && size * count === of.length);
  if (!isEven || factors.some((one) => isHeldWithin(of, one.of))) return undefined;
  if (mayGroup) return { or: ['nuisance', 'categorical'], because: EVEN };
  const isPlanned = sizes[0] > 2 && nameEvidence(column) > -12;
  return isPlanned ? { or: [column.words ? 'categorical' : 'numeric'], because: EVEN } : undefined;
}

export function withDoubts(
  columns: readonly RawColumn[],
  verdicts: Verdict[],
  hasMixture: boolean,
): Verdict[] {
  const factors = columns
    .filter((_, i) => isFactor(verdicts[i]))
    .slice(0, MOST_COMPARED)
    .map(levelsOf);
  const numbering = columns.find(
    (column, i) =>
      judgedAs('whole plots', 'run numbers')(verdicts[i]) && isNamed('numbering', column),
  );
  const runs = numbering && levelsOf(numbering);
  return verdicts.map((verdict, i) => {
    const own = factors.find(({ column }) => column === columns[i]);
    const ofKind = verdict.setAside === null ? doubtOfNumbers : doubtOfLabels;
    const found = own
      ? [
          verdict.likely ? undefined : ofKind(own, factors),
          doubtOfNoise(own, factors, { runs, hasMixture }),
        ]
      : [doubtOfAside(columns[i], verdict, factors)];
    if (!found.some(Boolean)) return verdict;
    const all = [...found, verdict.doubt].filter((doubt) => doubt !== undefined);
    const because = all.find((doubt) => doubt.because)?.because;
    return { ...verdict, doubt: { or: all.flatMap(({ or }) => or), because } };
  });
}
