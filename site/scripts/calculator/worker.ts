import type { References } from '../../../core/library/reference.ts';
import {
  frameFile,
  withAccount,
  type FileRequest,
  type Framed,
  type FrameRequest,
} from '../../../core/library/as-run.ts';
import { Refusal } from '../../../core/refusal.ts';
import { madeRunsOf } from '../../../core/library/sheet-plan.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import { CannotFit, type Diagnosis } from '../../../core/report/diagnosis.ts';
import type { LinkedDesign } from '../../../core/library/links/calculator-link.ts';
import { reportOn, type Report } from '../../../core/report/report.ts';
import { linkedDesign } from '../../../core/library/links/linked-design.ts';
import { sideBySide, type SideBySide } from '../../../core/report/side-by-side.ts';
import { fractionOfDesignSpace, type Quantile } from '../../../core/report/design-space.ts';
import { problemOfRivals } from '../../../core/report/reference.ts';
import { commonGround } from '../../../core/report/verdict/common-ground.ts';
import type { Table } from '../../../core/sheets/table.ts';
import { readDesign, type Choices, type Reading } from '../../../core/sheets/reading.ts';
import { loadCatalog, withCatalog } from '../report/with-catalog.ts';
import { answerQuestions } from '../worker-channel.ts';
import { readOf, tableOf, tablesOf, type Read } from './read-input.ts';

export interface Question {
  /** Changes whenever `input` does, so that a file is parsed only once. */
  readonly inputId: number;
  /** The inputs that the page still holds. */
  readonly liveIds: readonly number[];
  readonly input: string | File;
  readonly choices: Choices;
  readonly problem: FrameRequest;
  readonly references?: References;
}

/** Asks for the designs that were last answered, side by side. */
export interface Contest {
  readonly entrants: readonly { readonly inputId: number; readonly name: string }[];
  readonly pairs?: readonly string[];
}

/** As much as could be found out: each step adds its part, and the first to fail says why. */
export interface Outcome extends Read {
  link?: LinkedDesign | null;
  /** The runs in the user's units, if they are few enough for a link. */
  settings?: Reading['settings'];
  /** What the file holds beside them. */
  made?: MadeRuns;
  /** The responses that hold a result. */
  measured?: string[];
  /** It was not read as run, and would be judged for another problem if it were. */
  differsAsRun?: boolean;
  /** The problem as it was resolved, for a search to take up. */
  written?: Framed['written'];
  /** The same, with the groups as the runs of a reference design have them. */
  writtenForRivals?: Framed['written'];
  /** With the ranges of that problem: on the ball, not those that were read. */
  factors?: Reading['factors'];
  report?: Report;
  diagnosis?: Diagnosis;
  refusal?: string;
  /** The option that the refusal is about. */
  field?: string;
}

export interface Comparison extends SideBySide {
  /** Each design's fraction of design space, over the common region if there is one. */
  readonly curves: readonly (readonly Quantile[])[] | null;
}

const parsed = new Map<number, ReturnType<typeof tablesOf>>();
const answered = new Map<number, Framed>();

async function findOut(question: Question, outcome: Outcome): Promise<void> {
  const { inputId, liveIds, input, references } = question;
  for (const kept of [parsed, answered]) {
    for (const id of kept.keys()) if (!liveIds.includes(id)) kept.delete(id);
  }
  const parsing = parsed.get(inputId) ?? tablesOf(input);
  parsed.set(inputId, parsing);
  const tables = await parsing;
  const choices = { asRun: true, ...question.choices, fitBall: question.problem.region === 'ball' };
  outcome.table = tableOf(tables, choices);
  const reading = readDesign(tables, choices);
  Object.assign(outcome, readOf(reading));
  outcome.measured = reading.responses
    .filter(({ values }) => values.some(Number.isFinite))
    .map(({ name }) => name);
  outcome.link = await linkedDesign(reading, choices);

  const request = { ...choices, ...question.problem };
  const framed = frameFile(tables, request);
  answered.set(inputId, framed);
  outcome.written = framed.written;
  outcome.factors = framed.experiment.factors;
  outcome.writtenForRivals = {
    ...framed.written,
    groups: problemOfRivals(framed.problem).groups?.of,
  };
  outcome.differsAsRun = !reading.asRun && differsAsRun(tables, request, framed);
  if (outcome.link) [outcome.settings, outcome.made] = [reading.settings, madeRunsOf(reading)];

  const { experiment, catalog } = await withCatalog(framed.experiment, framed.problem);
  outcome.report = withAccount(framed, () =>
    reportOn(experiment, { ...framed, ...references, catalog }),
  );
}

function differsAsRun(
  tables: readonly Table[],
  request: FileRequest,
  { problem }: Framed,
): boolean {
  try {
    const asRun = frameFile(tables, { ...request, asRun: true });
    return JSON.stringify(asRun.problem) !== JSON.stringify(problem);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function compare(contest: Contest): Comparison {
  const entrants = contest.entrants.flatMap(({ inputId, name }) => {
    const framed = answered.get(inputId);
    return framed ? [{ ...framed, name }] : [];
  });
  const [comparison, ground] = [
    sideBySide(entrants, contest.pairs),
    commonGround(entrants, contest.pairs),
  ];
  const { values, coefficients } = comparison;
  if (!('designs' in ground) || !values || !coefficients) return { ...comparison, curves: null };
  const curves = ground.designs.map(({ points, problem }, i) =>
    fractionOfDesignSpace(points, problem, (100 * coefficients) / values[i].G),
  );
  return { ...comparison, curves };
}

void loadCatalog();
answerQuestions(async (question: Question | Contest | null): Promise<Outcome | Comparison> => {
  if (question && 'entrants' in question) return compare(question);
  const outcome: Outcome = {};
  try {
    if (question) await findOut(question, outcome);
  } catch (error) {
    if (error instanceof CannotFit) outcome.diagnosis = error.diagnosis;
    else if (error instanceof Refusal)
      [outcome.refusal, outcome.field] = [error.message, error.field];
    else throw error;
  }
  return outcome;
});
