import { isGroups, isStructure, judgedAs, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import { toCandidates, type Candidate } from './candidate.ts';
import { withDoubts } from './doubts.ts';
import { categorical, judgeAlone, setAsideAs } from './evident.ts';
import { repeats } from './labels.ts';
import { withCovariates, withRepeats } from './measurements.ts';
import { isNamed, nameEvidence } from './names.ts';
import { withOwnLayout } from './own-sheet.ts';
import {
  areTwins,
  correlation,
  findMixture,
  findSources,
  isCopy,
  isPointType,
} from './relations.ts';
import {
  derivedFrom,
  FACTOR,
  MOST_COMPARED,
  probableResponse,
  settleByEvidence,
  type Settle,
} from './responses.ts';
import { findWholePlots, wholePlots, withLabelsChecked } from './structure.ts';
import { totalOf } from './sums.ts';
import { isPresumed, ownEvidence, RULES, type Rule, type Setting } from './weigh.ts';

/** Says of each column whether it is a factor, and if not, why. */
export function judgeColumns(columns: readonly RawColumn[], rules = RULES): Verdict[] {
  const verdicts = judgeByContent(columns, rules);
  const judged = columns.some(({ saved }) => saved)
    ? columns.map((column, i) => besideSavedFactors(column, verdicts[i]))
    : withOwnLayout(columns, verdicts);
  const saved = columns.map((column, i) => inSavedRole(column, verdicts[i]));
  const known = saved.map((own, i) => own ?? judged[i]);
  const measured = withCovariates(columns, withRepeats(columns, known));
  return saved.map((own, i) => own ?? measured[i]);
}

/** A file that describes its factors has no others. */
function besideSavedFactors(column: RawColumn, verdict: Verdict): Verdict {
  if (column.saved) return FACTOR;
  if (verdict.setAside === 'categorical') return { setAside: 'text' };
  if (verdict.setAside === null && nameEvidence(column) > 0) return probableResponse(column);
  const isMeasured = judgedAs(null, 'probably a response', 'computed from', 'a copy of');
  return isMeasured(verdict) ? { setAside: 'a response' } : verdict;
}

/** What a saved study says of a column ends any doubt. */
function inSavedRole({ savedRole }: RawColumn, verdict: Verdict): Verdict | undefined {
  const { setAside } = verdict;
  switch (savedRole) {
    case 'run number':
      return { setAside: 'run numbers' };
    case 'response':
      return setAside === 'an empty response' || setAside === 'a response, partly filled'
        ? { setAside }
        : { setAside: 'a response' };
    case 'group':
      return isGroups(verdict) ? verdict : { setAside: 'groups' };
    case 'nuisance':
    case 'left out':
      return isStructure(verdict) ? verdict : { setAside: 'not chosen' };
    default:
      return undefined;
  }
}

function judgeByContent(columns: readonly RawColumn[], rules: readonly Rule[]): Verdict[] {
  const verdicts = columns.map((column, i) => judgeAlone(column, i, columns));
  const all = toCandidates(columns, (i) => !verdicts[i]);
  const open = (): Candidate[] => all.filter(({ position }) => !verdicts[position]);
  const settle: Settle = ({ position }, verdict) => {
    verdicts[position] = verdict;
  };

  settleCounters(open(), settle);
  const plots = findWholePlots(columns, verdicts, open());
  if (plots) verdicts[columns.indexOf(plots)] = wholePlots(plots);
  const mixture = findMixture(open());
  const setting = { ...describeSetting(columns, open()), rules, mixture, categories: 0 };
  const presumed = (): Candidate[] => open().filter((candidate) => isPresumed(candidate, setting));
  if (presumed().length > MOST_COMPARED) {
    for (const candidate of presumed()) settle(candidate, FACTOR);
  } else {
    settleCopies(
      open().filter(({ nameEvidence }) => nameEvidence > -5),
      mixture,
      settle,
    );
    settleCategories(
      open().filter((one) => isPresumed(one, setting) || isNamed('category', one.column)),
      settle,
    );
    settleDerived(presumed(), setting, settle);
    const categories = columns.filter(
      (c, i) => verdicts[i]?.setAside === 'categorical' && !isNamed('nuisance', c),
    ).length;
    const comparesTreatments = columns.some((c, i) =>
      verdicts[i]?.setAside === 'categorical'
        ? isNamed('treatment', c)
        : categories > 0 && verdicts[i]?.setAside === 'replicate numbers',
    );
    settleByEvidence(open(), { ...setting, categories }, settle, comparesTreatments);
  }
  const judged = verdicts.map((verdict): Verdict => verdict ?? { setAside: 'a response' });
  return withDoubts(columns, withLabelsChecked(columns, judged), mixture.length > 0);
}

/** Columns that count the runs are run numbers, unless they are all there is to the design. */
function settleCounters(candidates: readonly Candidate[], settle: Settle): void {
  const counters = candidates.filter(
    ({ column, shape, nameEvidence }) =>
      shape.counting &&
      nameEvidence < (repeats(column) ? 1 : 5) &&
      !(repeats(column) && isNamed('category', column)),
  );
  const rest = candidates.filter(
    (candidate) => !counters.includes(candidate) && candidate.nameEvidence >= 0,
  );
  const planned = rest.some(
    ({ shape, nameEvidence }) => shape.evidence + nameEvidence > 0 && !shape.counting,
  );
  for (const counter of counters) {
    const leads =
      counter === candidates[0] && counter.nameEvidence <= 0 && isSorted(counter.column.values);
    const isSpare = rest.length > 0 || counters.length > (counter.column.heading ? 2 : 1);
    if (planned || (leads && isSpare)) settle(counter, setAsideAs('run numbers', counter.column));
  }
  // Without a heading in a known language, signs are levels only if nothing else is.
  const hasLevels = rest.some(({ column, shape }) => !column.signed && shape.evidence > 2);
  for (const signs of rest.filter(({ column, nameEvidence }) => column.signed && nameEvidence < 2))
    if (hasLevels) settle(signs, categorical(signs.column));
}

function describeSetting(
  columns: readonly RawColumn[],
  candidates: readonly Candidate[],
): Omit<Setting, 'rules' | 'mixture' | 'categories'> {
  const runs = columns[0].values.length;
  const scattered = candidates.filter(
    ({ shape, nameEvidence }) =>
      nameEvidence >= 0 && (shape.stratified || shape.levels.length >= 0.9 * runs),
  );
  const stratified = scattered.filter(({ shape }) => shape.stratified);
  // A few measurements can fall evenly by chance.
  const convincing =
    stratified.length > 1
      ? runs >= 10 || (runs >= 8 && 2 * stratified.length > scattered.length)
      : runs >= 20 && scattered.length <= 2;
  const responses = columns.filter((column) => nameEvidence(column) < -1);
  return {
    runs,
    hypercube: convincing ? stratified : [],
    unmeasured: responses.length > 0 && responses.every(({ numbers }) => numbers === 0),
  };
}

/** Of two sets of the same factors the first is used, or the natural one if nothing is lost. */
function settleCopies(candidates: Candidate[], mixture: Candidate[], settle: Settle): void {
  const groups = mixture.map((component) => [component]);
  for (const candidate of candidates
    .filter((one) => !mixture.includes(one))
    .slice(0, 2 * MOST_COMPARED)) {
    const group = groups.find(([first]) => isCopy(first, candidate) && !areTwins(first, candidate));
    if (group) group.push(candidate);
    else groups.push([candidate]);
  }
  const isCentred = ({ shape: { low, high } }: Candidate): boolean =>
    Math.abs(low + high) < 1e-9 && high < 4;
  const exactNatural = ([first, ...copies]: readonly Candidate[]): Candidate | undefined =>
    copies.find(
      (copy) =>
        !isCentred(copy) &&
        !copy.column.flaw &&
        isCopy(first, copy, 1e-12) &&
        correlation(first, copy) > 0,
    );
  // Where a factor changes only with the day, it is the day that is the copy.
  const plainest = (group: readonly Candidate[]): Candidate =>
    group.find(({ column }) => !isNamed('category', column)) ?? group[0];
  const coded = groups.filter(([first]) => isCentred(first));
  const toNatural = coded.every(exactNatural);
  for (const group of groups) {
    const kept =
      (toNatural && coded.includes(group) ? exactNatural(group) : undefined) ?? plainest(group);
    for (const copy of group.filter((member) => member !== kept)) {
      const isRest =
        Math.abs(kept.position - copy.position) === 1 &&
        totalOf([kept.column.values, copy.column.values]);
      const doubt =
        isRest && correlation(kept, copy) < 0 ? ({ or: ['component'] } as const) : undefined;
      settle(copy, { setAside: 'a copy of', sources: [kept.column.name], doubt });
    }
  }
}

/** Two levels numbered 1 and 2 beside coded factors, or numbered levels under a name like "Supplier". */
function settleCategories(presumed: readonly Candidate[], settle: Settle): void {
  const others = presumed.filter(({ shape }) => !shape.numbered);
  const besideCoded =
    others.length > 0 &&
    others.every(({ shape: { low, high } }) => 2 * Math.abs(low + high) < high - low);
  for (const candidate of presumed) {
    const { column, shape, nameEvidence } = candidate;
    // A letter says nothing of a factor's kind, and two levels beside three or more are odd for a quantity.
    const isLettered =
      column.heading.length === 1 &&
      shape.levels.length === 2 &&
      others.every((other) => other.shape.levels.length > 2);
    const unnamed =
      (nameEvidence < 2 || isLettered) &&
      besideCoded &&
      (shape.levels.length === 2 || isSorted(column.values));
    const rest = others.filter((other) => other !== candidate);
    if ((shape.numbered || nameEvidence < 2) && isPointType(candidate, rest))
      settle(candidate, { setAside: 'point types' });
    else if (column.unit ?? (!shape.numbered || !repeats(column) || hasCentreLevel(candidate)))
      continue;
    else if (isNamed('category', column)) settle(candidate, categorical(column));
    else if (unnamed && findSources(candidate, others).length === 0)
      settle(candidate, { ...categorical(column), doubt: { or: ['numeric'] } });
  }
}

/** Categories share the runs equally, while a factor has more or fewer at its centre than at each end. */
function hasCentreLevel({ column: { values }, shape: { levels } }: Candidate): boolean {
  if (levels.length !== 3 || isSorted(values)) return false;
  const [low, centre, high] = levels.map((level) => values.filter((x) => x === level).length);
  return low === high && Math.abs(centre - low) > 1;
}

function isSorted(values: Float64Array): boolean {
  return values.every((value, i) => i === 0 || value >= values[i - 1]);
}

/** The least likely column of any related set is the one taken to be computed from the rest. */
function settleDerived(presumed: readonly Candidate[], setting: Setting, settle: Settle): void {
  let left = presumed;
  const doubtfulFirst = presumed.toSorted(
    (a, b) => ownEvidence(a, setting) - ownEvidence(b, setting) || b.position - a.position,
  );
  for (const candidate of doubtfulFirst) {
    if (setting.mixture.includes(candidate) || candidate.column.declared) continue;
    const others = left.filter((other) => other !== candidate);
    if (others.some((other) => areTwins(candidate, other) && isCopy(candidate, other))) continue;
    const likelier = others.filter(
      (other) => ownEvidence(other, setting) >= Math.min(ownEvidence(candidate, setting), 5),
    );
    const sources = findSources(candidate, likelier);
    if (sources.length === 0) continue;
    settle(candidate, derivedFrom(sources));
    left = others;
  }
}
