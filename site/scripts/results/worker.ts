import type { Fit } from '../../../core/analysis/answer.ts';
import { TooFewResults } from '../../../core/analysis/cannot-fit.ts';
import { middleOf } from '../../../core/analysis/lines.ts';
import { profilesOf, type Profile } from '../../../core/analysis/profiles.ts';
import { closerStudy } from '../../../core/library/closer-study.ts';
import { checkFitOptions } from '../../../core/library/fit.ts';
import {
  analyseFile,
  frameResults,
  type FileAnalysis,
  type FitOptions,
} from '../../../core/library/fit-file.ts';
import { nextRuns, suggestedRuns } from '../../../core/library/next-runs.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import { Refusal } from '../../../core/refusal.ts';
import type { Point, Points } from '../../../core/region/points.ts';
import type { RunSheet } from '../../../core/sheets/run-sheet.ts';
import type { Table } from '../../../core/sheets/table.ts';
import { readOf, tableOf, tablesOf, type Read } from '../calculator/read-input.ts';
import { answerQuestions } from '../worker-channel.ts';

export interface Question {
  /** Changes whenever `input` does, so that a file is parsed only once. */
  readonly inputId: number;
  readonly input: string | File;
  readonly options: FitOptions;
  /** Asks for the next run sheet too: of confirmation runs, or of so many around the best settings. */
  readonly next?: { readonly moreRuns?: number };
}

/** What the plots of one response are drawn from. */
export interface Picture {
  readonly problem: Problem;
  readonly coefficients: Float64Array;
  readonly points: Points;
  readonly profiles: readonly Profile[];
}

export interface Answer {
  /** A long file's residuals are thinned. */
  readonly fit: Fit;
  /** The best settings, or else the middle of the region; coded. */
  readonly at: Point;
  readonly pictures: readonly Picture[];
  readonly suggestedRuns: number;
  readonly closerStudy: OpenRequest | null;
}

/** As much as could be found out: each step adds its part, and the first to fail says why. */
export interface Outcome extends Read {
  /** The columns that can be given a goal. */
  responses?: string[];
  answer?: Answer;
  sheet?: RunSheet;
  refusal?: string;
  /** The option that the refusal is about. */
  field?: string;
  /** A model that would lift the refusal. */
  smallerModel?: string | null;
}

const MOST_DRAWN = 500;

function thinned<Item>(items: readonly Item[], isKept?: (item: Item) => boolean): Item[] {
  const stride = Math.ceil(items.length / MOST_DRAWN);
  return items.filter((item, i) => i % stride === 0 || isKept?.(item));
}

function answerOf(analysis: FileAnalysis): Answer {
  const { fit, design, surfaces, point } = analysis;
  const at = point ?? middleOf(design.problem);
  const responses = fit.responses.map((response) => {
    const outliers = new Set(response.outliers);
    return { ...response, residuals: thinned(response.residuals, ({ row }) => outliers.has(row)) };
  });
  const pictures = surfaces.map((surface) => ({
    problem: { ...surface.problem, groups: null },
    coefficients: surface.coefficients(),
    points: thinned(surface.sample.design.points),
    profiles: profilesOf(surface, at),
  }));
  return {
    fit: { ...fit, responses },
    at,
    pictures,
    suggestedRuns: suggestedRuns(analysis),
    closerStudy: closerStudy(analysis),
  };
}

let parsed: { inputId: number; tables: Promise<Table[]> } | undefined;

async function findOut(
  { inputId, input, options, next }: Question,
  outcome: Outcome,
): Promise<void> {
  if (parsed?.inputId !== inputId) parsed = { inputId, tables: tablesOf(input) };
  const tables = await parsed.tables;
  // They may come from a link.
  checkFitOptions(options);
  outcome.table = tableOf(tables, options);
  const framed = frameResults(tables, options);
  Object.assign(outcome, readOf(framed.reading));
  outcome.responses = framed.reading.responses.map(({ name }) => name);
  const analysis = analyseFile(tables, options, framed);
  if (next) outcome.sheet = (await nextRuns(analysis, next)).sheet;
  else outcome.answer = answerOf(analysis);
}

answerQuestions(async (question: Question | null): Promise<Outcome> => {
  const outcome: Outcome = {};
  try {
    if (question) await findOut(question, outcome);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    [outcome.refusal, outcome.field] = [error.message, error.field];
    if (error instanceof TooFewResults) outcome.smallerModel = error.model;
  }
  return outcome;
});
