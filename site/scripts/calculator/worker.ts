import type { Design } from '../../../core/catalog/catalog.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import { Refusal } from '../../../core/refusal.ts';
import { CannotFit, type Diagnosis } from '../../../core/report/diagnosis.ts';
import type { LinkedDesign } from '../../../core/library/links/calculator-link.ts';
import type { Report } from '../../../core/report/report.ts';
import { linkedDesign } from '../../../core/library/links/linked-design.ts';
import { parseProblem, type ProblemText } from '../../../core/problem/parse-problem.ts';
import { MAX_SEARCH_RUNS } from '../../../core/search/task.ts';
import { pickTable } from '../../../core/sheets/choose.ts';
import { toSettings } from '../../../core/problem/factor.ts';
import { checkSize } from '../../../core/sheets/limits.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { readDesign, type Choices, type Reading } from '../../../core/sheets/reading.ts';
import { loadCatalog, reportWithCatalog } from '../report/with-catalog.ts';
import { answerQuestions } from '../worker-channel.ts';

export interface Question {
  /** Changes whenever `input` does, so that a file is parsed only once. */
  readonly inputId: number;
  /** The inputs that the page still holds. */
  readonly liveIds: readonly number[];
  readonly input: string | File;
  readonly choices: Choices;
  readonly problem: ProblemText;
  readonly reference?: readonly Design[];
}

/** As much as could be found out: each step adds its part, and the first to fail says why. */
export interface Outcome {
  table?: Pick<Reading, 'columns' | 'sheet' | 'sheets'>;
  reading?: Pick<Reading, 'factors' | 'composite' | 'alreadyCoded' | 'warnings'> & { runs: number };
  link?: LinkedDesign | null;
  /** The runs in the user's units, if they are few enough to search from. */
  settings?: number[][];
  problem?: Problem;
  report?: Report;
  diagnosis?: Diagnosis;
  refusal?: string;
}

const parsed = new Map<number, ReturnType<typeof readTables>>();

async function tablesOf(input: string | File): ReturnType<typeof readTables> {
  if (typeof input === 'string') return readTables(input);
  checkSize(input.size);
  const bytes = await input.arrayBuffer().catch(() => {
    throw new Refusal(
      `"${input.name}" could not be opened. Choose a file, not a folder, that is still in its place.`,
    );
  });
  return readTables(new Uint8Array(bytes));
}

async function findOut(question: Question, outcome: Outcome): Promise<void> {
  const { inputId, liveIds, input, reference } = question;
  for (const id of parsed.keys()) if (!liveIds.includes(id)) parsed.delete(id);
  const parsing = parsed.get(inputId) ?? tablesOf(input);
  parsed.set(inputId, parsing);
  const tables = await parsing;
  const choices = { ...question.choices, fitBall: question.problem.region === 'ball' };
  const { sheet, columns } = pickTable(tables, choices.sheet);
  outcome.table = {
    sheet,
    sheets: tables.flatMap((table) => table.sheet ?? []),
    columns: columns.map(({ name, setAside }, i) => ({
      name,
      used:
        choices.columns?.some((chosen) => chosen === name || chosen === String(i + 1)) ??
        setAside === null,
      usable: true,
      reason: setAside,
    })),
  };

  const reading = readDesign(tables, choices);
  const { factors, points, composite, alreadyCoded, warnings } = reading;
  outcome.table = { ...outcome.table, columns: reading.columns };
  outcome.reading = { factors, composite, alreadyCoded, warnings, runs: points.length };
  outcome.link = await linkedDesign(reading, choices);
  if (points.length <= MAX_SEARCH_RUNS) outcome.settings = toSettings(factors, points);

  const problem = (outcome.problem = parseProblem(factors, question.problem));
  // The page explains a composite design beside the choice between its two readings.
  const others = warnings.filter((warning) => warning !== composite?.explanation);
  outcome.report = await reportWithCatalog(
    { factors, points, warnings: others },
    { problem, reference },
  );
}

void loadCatalog();
answerQuestions(async (question: Question | null): Promise<Outcome> => {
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
