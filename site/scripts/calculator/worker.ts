import type { References } from '../../../core/library/reference.ts';
import {
  frameFile,
  withAccount,
  type Framed,
  type FrameRequest,
} from '../../../core/library/as-run.ts';
import { Refusal } from '../../../core/refusal.ts';
import { CannotFit, type Diagnosis } from '../../../core/report/diagnosis.ts';
import type { LinkedDesign } from '../../../core/library/links/calculator-link.ts';
import { reportOn, type Report } from '../../../core/report/report.ts';
import { linkedDesign } from '../../../core/library/links/linked-design.ts';
import { sideBySide, type SideBySide } from '../../../core/report/side-by-side.ts';
import { toSettings } from '../../../core/problem/factor.ts';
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
}

/** As much as could be found out: each step adds its part, and the first to fail says why. */
export interface Outcome extends Read {
  link?: LinkedDesign | null;
  /** The runs in the user's units, if they are few enough for a link. */
  settings?: number[][];
  /** The problem as it was resolved, for a search to take up. */
  written?: Framed['written'];
  /** With the ranges of that problem: on the ball, not those that were read. */
  factors?: Reading['factors'];
  report?: Report;
  diagnosis?: Diagnosis;
  refusal?: string;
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
  const { factors, points, composite } = reading;
  Object.assign(outcome, readOf(reading));
  outcome.link = await linkedDesign(reading, choices);

  const request = { ...choices, ...question.problem };
  const framed = frameFile(tables, request);
  answered.set(inputId, framed);
  outcome.written = framed.written;
  outcome.factors = framed.experiment.factors;
  if (outcome.link) outcome.settings = toSettings(factors, points);

  // The page explains a composite design beside the choice between its two readings.
  const others = framed.experiment.warnings?.filter(
    (one) => !composite || !one.startsWith(composite.explanation),
  );
  const { experiment, catalog } = await withCatalog(
    { ...framed.experiment, warnings: others },
    framed.problem,
  );
  outcome.report = withAccount(framed, () =>
    reportOn(experiment, { ...framed, ...references, catalog }),
  );
}

function compare({ entrants }: Contest): SideBySide {
  return sideBySide(
    entrants.flatMap(({ inputId, name }) => {
      const framed = answered.get(inputId);
      return framed ? [{ ...framed, name }] : [];
    }),
  );
}

void loadCatalog();
answerQuestions(async (question: Question | Contest | null): Promise<Outcome | SideBySide> => {
  if (question && 'entrants' in question) return compare(question);
  const outcome: Outcome = {};
  try {
    if (question) await findOut(question, outcome);
  } catch (error) {
    if (error instanceof CannotFit) outcome.diagnosis = error.diagnosis;
    else if (error instanceof Refusal) outcome.refusal = error.message;
    else throw error;
  }
  return outcome;
});
