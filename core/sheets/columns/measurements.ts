// What the measured columns are to each other: repeats, their summaries, and covariates.
import { summariesOf } from '../repeats.ts';
import { isResponse, type Verdict } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import { correlationOf } from './candidate.ts';
import { isNamed, nameEvidence, stemOf } from './names.ts';
import { withoutGaps } from './shape.ts';

/** Repeats have much the same middle, and much the same spread. */
export function areAlike(columns: readonly RawColumn[], spansApart = 1): boolean {
  const sorted = columns.map(({ values }) => withoutGaps(values).toSorted());
  const middles = sorted.map((own) => own[own.length >> 1]);
  const spans = sorted.map((own) => own[own.length - 1] - own[0]);
  const apart = Math.max(...middles) - Math.min(...middles);
  const isOneUnit = columns.every(({ unit }) => unit === columns[0].unit);
  return (
    isOneUnit &&
    apart <= spansApart * Math.max(...spans) &&
    Math.max(...spans) <= 5 * Math.min(...spans)
  );
}

/** Measured columns whose names differ only by a number, as "Y1" and "Y2" do, may be repeats. */
export function withRepeats(columns: readonly RawColumn[], verdicts: Verdict[]): Verdict[] {
  const judged = [...verdicts];
  const measured = columns.filter((c, i) => isResponse(verdicts[i]) && c.numbers > c.words);
  for (const stem of new Set(measured.map((own) => stemOf(own, measured)))) {
    const family = measured.filter((column) => stemOf(column, measured) === stem);
    if (stem === undefined || family.length < 2) continue;
    const [areNamed, isAlike] = [family.every((own) => isNamed('repeat', own)), areAlike(family)];
    if (!areNamed && !isAlike) continue;
    const sources = family.map(({ name }) => name);
    const summaries = summariesOf(family);
    // Repeats rise and fall together, unless nothing acts. Different results of one size need not.
    const isOpposed = family.some(({ values }) => correlationOf(values, family[0].values) < -0.7);
    const computed = measured.filter(
      (column) =>
        !family.includes(column) &&
        column.numbers > 3 &&
        summaries.some((summary) => Math.abs(correlationOf(summary, column.values)) > 0.998),
    );
    if (isOpposed && !areNamed && computed.length === 0) continue;
    const doubt = areNamed && isAlike ? undefined : ({ or: ['response'] } as const);
    for (const column of family)
      judged[columns.indexOf(column)] = { setAside: 'a repeat', repeatOf: stem, doubt };
    for (const column of computed)
      judged[columns.indexOf(column)] = { setAside: 'computed from', sources };
  }
  return judged;
}

/** What was measured ahead of the factors, or "before" the run, may be a condition of it. */
export function withCovariates(columns: readonly RawColumn[], verdicts: Verdict[]): Verdict[] {
  const isFactor = ({ setAside, likely }: Verdict): boolean =>
    !likely && (!setAside || setAside === 'categorical');
  const lastFactor = verdicts.findLastIndex(isFactor);
  const measured = columns.filter(
    (c, i) => (isResponse(verdicts[i]) || verdicts[i].repeatOf !== undefined) && c.numbers > 0,
  );
  const early = measured.filter(
    (column) =>
      isNamed('covariate', column) ||
      (nameEvidence(column) > -4 &&
        (columns.indexOf(column) < lastFactor || nameEvidence(column) > 4)),
  );
  if (early.length === measured.length) return verdicts;
  return verdicts.map((verdict, i) =>
    early.includes(columns[i]) && isResponse(verdict)
      ? { ...verdict, likely: 'covariate' }
      : verdict,
  );
}
