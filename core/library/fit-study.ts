// From a study to its analysis.
import { analyse, type Analysis } from '../analysis/analyse.ts';
import type { Fit, Goal, Spec } from '../analysis/answer.ts';
import { keptWithin } from '../analysis/ends.ts';
import { overNoise } from '../analysis/noise.ts';
import { onlyTwoOutcomes, withRuns, type DesignAsRun } from '../analysis/design.ts';
import { rowCounter } from '../analysis/progress.ts';
import { describeGoals } from '../analysis/words.ts';
import { warnOfSteps } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { accountOf } from '../sheets/account.ts';
import { isMissing } from '../sheets/parse/cells.ts';
import type { Reading, ResponseColumn } from '../sheets/reading.ts';
import { assignRoles } from '../sheets/roles.ts';
import { hasGoals, isBall, type Edits } from '../study/edits.ts';
import { wordNotice } from '../study/notice.ts';
import type { Response } from '../study/schema.ts';
import { list, paragraph, quote } from '../words.ts';
import { adviceAfter, ascentOf } from './ascent.ts';
import { checkNewRanges, describeStages, stagesOf, warnOfUnnumbered } from './rounds.ts';
import { predictionsOf } from './predictions.ts';
import { confirmationIn } from './confirmation-runs.ts';
import { aimedAt, nameIn, readRuns, type Opened, type Read, type Table } from './open.ts';

export { TooFewResults } from '../analysis/cannot-fit.ts';

export interface StudyAnalysis extends Analysis {
  readonly opened: Opened;
}

/** Results are always read as run. */
export function readResults(tables: readonly Table[], edits: Edits): Read {
  return readRuns(tables, { ...edits, asRun: true }, true);
}

function goalsOf(responses: readonly Response[]): Goal[] {
  return responses.flatMap(({ name: response, goal, weight }): Goal[] => {
    const own = { response, ...(weight && { weight }) };
    if (typeof goal === 'number') return [{ ...own, aim: 'target', target: goal }];
    return goal ? [{ ...own, aim: goal }] : [];
  });
}

function specsOf(responses: readonly Response[]): Spec[] {
  return responses.flatMap(({ name: response, limits }) =>
    limits ? [{ response, low: limits.low ?? null, high: limits.high ?? null }] : [],
  );
}

function isAimedAt({ goal, scale, limits }: Response): boolean {
  return (goal ?? scale ?? limits) !== undefined;
}

/** Null if the column is mostly numbers. */
function refusalOfText(
  { name, values, text }: ResponseColumn,
  { others }: Reading,
): Refusal | null {
  const cells = others.find((other) => other.name === name)?.cells ?? [];
  const words = cells
    .map(String)
    .filter((cell, run) => Number.isNaN(values[run]) && !isMissing(cell));
  if (!text || words.length < values.filter(Number.isFinite).length) return null;
  const outcomes = [...new Set(words.map((word) => word.toLowerCase()))];
  return outcomes.length === 2 && values.every(Number.isNaN)
    ? onlyTwoOutcomes(name, outcomes.map(quote))
    : new Refusal(
        `The response ${quote(name)} is text: row ${text.row} has ${quote(text.text)}. Give a number for each run, such as a score.`,
      );
}

/** Where the runs are too few to add the missing terms, the terms that a screening found. */
function withMissingTerms(model: string | undefined, { responses }: Fit): string | null {
  const lacking = responses.filter(({ missingTerms }) => missingTerms.length > 0);
  if (lacking.length === 0) return null;
  const terms = new Set(lacking.flatMap(({ missingTerms }) => missingTerms));
  const isFull = lacking.some(({ runs, coefficients }) => coefficients.length + terms.size >= runs);
  const found = new Set(responses.flatMap(({ screening }) => screening?.terms ?? []));
  return (isFull && found.size > 0 ? [...found] : [model ?? 'quadratic', ...terms]).join(' + ');
}

/** A standard order lists the runs as a textbook does, and not as they were made. */
const STANDARD_ORDER = /std|standard|pad|标准|標準/i;

/** Each is empty unless one column gives it: of a standard order and a run order, either may name a run. */
function runNumbersOf({ others, rows }: Reading): Pick<DesignAsRun, 'runNumbers' | 'runOrder'> {
  const numberings = others.filter(({ role }) => role === 'run number');
  const [runNumbers, runOrder] = [
    numberings,
    numberings.filter(({ name }) => !STANDARD_ORDER.test(name)),
  ].map((columns) => {
    const cells = columns.length === 1 ? columns[0].cells : [];
    return new Map(
      cells.flatMap((cell, run) => (typeof cell === 'number' ? [[rows[run], cell]] : [])),
    );
  });
  return { runNumbers, runOrder };
}

function lackOfResponses(reading: Reading): Refusal {
  const last = reading.others.find(({ name }) => name === reading.columns.at(-1)?.name);
  const [value, ...others] = new Set(last?.cells);
  const constant =
    last &&
    typeof value === 'number' &&
    others.length === 0 &&
    `${quote(last.name)} is ${value} in every run, so by that no setting is better than another.`;
  return new Refusal(
    paragraph([
      constant,
      'No column looks like a response. Add one with each run’s result, or name a column as the response.',
      accountOf(reading),
    ]),
  );
}

const STAYS_WITHIN_RUNS =
  'The best settings and any new runs stay within the settings that were run. To go beyond them, give wider ranges.';

/** A round design's ranges are its ball's, which nobody chose. */
function problemToAdviseIn(
  { reading, experiment, written, problem, description }: Opened,
  fitted: readonly number[],
): Problem {
  if (!reading.round && ![written.region, reading.saved?.region].some(isBall)) return problem;
  const { factors, points } = experiment;
  const widened = [...factors.keys()].filter((i) => description.widened?.includes(factors[i].name));
  return keptWithin(
    problem,
    fitted.map((run) => points[run]),
    widened,
  );
}

/** What became of the goals and scales that were saved. */
function describeSavedAims({ table, description, edits }: Opened): Pick<Fit, 'notes' | 'warnings'> {
  const saved = table.saved?.responses ?? [];
  const [before, now] = [saved, description.responses].map(goalsOf);
  const lost = saved.filter(
    (one) => isAimedAt(one) && !description.responses.some(({ name }) => name === one.name),
  );
  const isReplaced = before.length > 0 && describeGoals(before) !== describeGoals(now);
  return {
    notes: before.length > 0 && !isReplaced ? ['The goals are those saved with the study.'] : [],
    warnings:
      isReplaced && hasGoals(edits)
        ? [`The study was saved for ${describeGoals(before)}. The goals given now replace that.`]
        : lost.map(
            ({ name, limits }) =>
              `The study has ${limits ? 'a limit' : 'a goal or a scale'} for ${quote(name)}, but no response has that name now, so it was not used.`,
          ),
  };
}

/** A goal for a factor takes it out of the model, which its user can hardly have meant. */
function warnOfLostFactors({ table, edits }: Opened, asked: readonly string[]): string[] {
  const unaimed = aimedAt(edits).length > 0 ? assignRoles(table, edits).factors : [];
  return unaimed
    .filter(({ name }) => asked.includes(name))
    .map(
      ({ name }) =>
        `${quote(name)} looks like a factor, but was fitted as a response and left out of the model. To hold a factor back, give it no goal, and narrow its range.`,
    );
}

function warnOfTexts({ responses }: Reading, fit: Fit): string[] {
  return responses.flatMap(({ name, text }) =>
    text && fit.responses.some((response) => response.name === name)
      ? `Row ${text.row} has ${quote(text.text)} for ${quote(name)}. If that is a result, such as one below a limit, write a number for it: leaving it out biases the fit.`
      : [],
  );
}

/** `onProgress` is told a share from 0 to 1, every few hundred rows. */
export function fitStudy(opened: Opened, onProgress?: (share: number) => void): StudyAnalysis {
  const { reading, edits, experiment, written, description } = opened;
  const { withheld, responses, simplify = false } = description;
  if (withheld) throw new Refusal(wordNotice({ kind: 'withheld', columns: withheld.columns }));
  if (responses.length === 0) throw lackOfResponses(reading);
  const namesOf = (some: readonly { name: string }[]): string[] => some.map(({ name }) => name);
  const asked = [
    ...namesOf(responses.filter(isAimedAt)),
    ...(edits.responses ?? []).map((name) => nameIn(opened, name)),
  ];
  const { factors, points, found = [] } = experiment;
  const stages = stagesOf(reading, description.rounds);
  checkNewRanges(reading, stages);
  const problem = problemToAdviseIn(opened, stages.fitted);
  const analysis = analyse(
    overNoise(
      withRuns(
        {
          factors,
          problem,
          points,
          rows: reading.rows,
          ...runNumbersOf(reading),
          confirmation: confirmationIn(opened),
          onRow: onProgress && rowCounter(points.length * responses.length, onProgress),
        },
        stages.fitted,
      ),
      reading.noise,
    ),
    reading.responses.map((column) => ({
      ...column,
      scale: responses.find(({ name }) => name === column.name)?.scale,
      values: stages.fitted.map((run) => column.values[run]),
      refusal: refusalOfText(column, reading),
    })),
    {
      goals: goalsOf(responses),
      specs: specsOf(responses),
      chance: description.chance,
      simplify,
      isModelGiven: Boolean(edits.model?.trim()),
      optional: namesOf(responses).filter((name) => !asked.includes(name)),
    },
  );
  const { fit } = analysis;
  const aims = describeSavedAims(opened);
  const warnings = [
    ...warnOfLostFactors(opened, asked),
    ...aims.warnings,
    ...warnOfUnnumbered(reading, opened.table.saved?.rounds),
    // A design is judged with its runs that have no result, but a fit leaves them out.
    ...opened.notices.filter(({ kind }) => kind !== 'unmeasured').map(wordNotice),
    ...warnOfSteps(factors),
    ...fit.warnings,
    ...warnOfTexts(reading, fit),
  ];
  const screened = fit.responses.filter(({ screening }) => screening?.used);
  const replaced =
    screened.length > 0
      ? [
          `For ${list(namesOf(screened))}, the terms that a search found take the place of that model.`,
        ]
      : [];
  const notes = [
    ...found,
    ...describeStages(reading, stages),
    ...replaced,
    ...aims.notes,
    ...(problem.region.ends ? [STAYS_WITHIN_RUNS] : []),
  ];
  const largerModel = withMissingTerms(written.model, fit);
  const predictions = predictionsOf(analysis, edits.at);
  const ascent = ascentOf(opened, fit, stages.path);
  const onward = ascent && { ascent, advice: adviceAfter(ascent) };
  const { questions } = reading;
  const setAside = reading.columns.flatMap(({ name, reason, role }) =>
    reason && (role === 'other' || role === 'run number') ? [{ name, reason }] : [],
  );
  const read = { questions, setAside, notes, warnings };
  return { ...analysis, opened, fit: { ...fit, largerModel, predictions, ...onward, ...read } };
}
