// A program written against release 1.0.0. It is compiled, never run, and may only grow.
import * as designs from 'exact-designs';
import type {
  Cell,
  Champion,
  Criterion,
  Design,
  Diagnosis,
  Evaluation,
  Factor,
  FoundDesign,
  Points,
  ProblemOptions,
  Progress,
  Reading,
  ReadOptions,
  RunSheet,
  RunSheetOptions,
  SearchOptions,
  Values,
} from 'exact-designs';

// The shapes that the release declared.

type Letter = 'D' | 'A' | 'G' | 'I';
type Figures = Readonly<Record<Letter, number>>;
type Runs = readonly (readonly number[])[];
type Texts = readonly string[];
type Size = { factors: number; runs: number; criterion: Letter };
type Scored = Size & { points: Runs; values: Figures };
type Span = { name: string; low: number; high: number };
type Column = Span & { unit?: string; step?: number; levels?: readonly number[] };
type Problem = { model?: string; region?: string; constraints?: Texts };
type Step = { share: number; value: number; points: Runs };
type Best = Scored & {
  found: {
    method: 'hybrid' | 'paper';
    seed: number;
    effort: number;
    searchedFor: Size;
    startedFrom: Size | null;
    rebuild: string;
    date: string;
  };
  replaced: number | null;
  coldStarts: { reached: number; tried: number };
};
type Request = Problem & {
  factors: number | readonly Column[];
  runs: number;
  criterion: Letter;
  keep?: Runs;
  start?: Runs;
  seed?: number;
  effort?: number;
  seconds?: number;
  method?: 'hybrid' | 'paper';
  population?: number;
  generations?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Step) => void;
};
type Found = Scored & {
  problem: Required<Problem>;
  seed: number;
  certified: boolean;
  columns: readonly Column[];
  settings: Runs;
  kept: number;
  efficiency: Figures | null;
  cutShort: boolean;
  warnings: Texts;
};
type Choices = {
  sheet?: string;
  columns?: Texts;
  ranges?: readonly Span[];
  factorialAsCube?: boolean;
  fitBall?: boolean;
};
type Read = {
  factors: readonly Column[];
  points: Runs;
  alreadyCoded: boolean;
  composite: { axialDistance: number; explanation: string } | null;
  warnings: Texts;
  sheet: string | null;
  sheets: Texts;
  columns: readonly { name: string; used: boolean; usable: boolean; reason: string | null }[];
  rows: readonly number[];
};
type Standing = {
  relative: number | null;
  verdict: 'beats' | 'equals' | 'trails' | 'unknown';
  fewerRuns: number | null;
};
type Judged = {
  factors: number;
  runs: number;
  columns: readonly Column[];
  terms: Texts;
  region: 'cube' | 'ball' | 'cut';
  values: Figures;
  efficiency: Figures | null;
  relative: Figures | null;
  comparedWith: 'catalog' | 'search' | null;
  standings: Readonly<Record<Letter, Standing>>;
  summary: { headline: string; meanings: Readonly<Record<Letter, string | null>> };
  worst: { settings: readonly number[]; variance: number };
  certified: boolean;
  errorOfI: number;
  runsOutside: number;
  notes: Texts;
  warnings: Texts;
};
type Diagnosed = {
  causes: Texts;
  remedies: Texts;
  runsToAdd: Runs;
  smallerModel: 'interactions' | 'linear' | null;
};
type SheetChoices = { seed?: number; kept?: number; response?: string };
type Sheet = {
  factors: readonly Column[];
  headings: Texts;
  runs: readonly { run: number; point: number; settings: readonly number[] }[];
  points: Runs;
};
type Described = { points: Runs; warnings?: Texts; problem?: Problem } & (
  { factors: readonly Column[] } | { factors?: number; columns?: readonly Column[] }
);

/** Compiles only if a `Given` can stand for a `Wanted`. */
type Serves<Given extends Wanted, Wanted> = Given;
type Names<Type, Fields extends keyof Type> = Pick<Type, Fields>;

/** What a program reads may gain fields, but none may go or widen. */
export type WhatIsRead = [
  Serves<Criterion, Letter>,
  Serves<Values, Figures>,
  Serves<Points, Runs>,
  Serves<Cell, Size>,
  Serves<Design, Scored>,
  Serves<Champion, Best>,
  Serves<Factor, Column>,
  Serves<ProblemOptions, Problem>,
  Serves<SearchOptions, Request>,
  Serves<Progress, Step>,
  Serves<FoundDesign, Found>,
  Serves<ReadOptions, Choices>,
  Serves<Reading, Read>,
  Serves<Evaluation, Judged>,
  Serves<Diagnosis, Diagnosed>,
  Serves<RunSheetOptions, SheetChoices>,
  Serves<RunSheet, Sheet>,
];

/** What a program makes may gain only optional fields. */
export type WhatIsMade = [
  Serves<Letter, Criterion>,
  Serves<Figures, Values>,
  Serves<Runs, Points>,
  Serves<Size, Cell>,
  Serves<Scored, Design>,
  Serves<Best, Champion>,
  Serves<Column, Factor>,
  Serves<Problem, ProblemOptions>,
  Serves<Request, SearchOptions>,
  Serves<Choices, ReadOptions>,
  Serves<SheetChoices, RunSheetOptions>,
  Serves<Sheet, RunSheet>,
  Names<Factor, keyof Column>,
  Names<ProblemOptions, keyof Problem>,
  Names<SearchOptions, keyof Request>,
  Names<ReadOptions, keyof Choices>,
  Names<RunSheetOptions, keyof SheetChoices>,
];

export const functions: {
  findChampion: (cell: Size) => Best | undefined;
  listChampions: (filter?: Partial<Size>) => Best[];
  score: (points: Runs, problem?: Problem) => Figures;
  bounds: (factors: number | readonly Column[], problem?: Problem) => Figures | null;
  gOnGrid: (points: Runs, levels: number) => number;
  evaluate: (design: Runs | Described, problem?: Problem) => Judged;
  readDesign: (input: string | Uint8Array | ArrayBuffer | Blob, options?: Choices) => Promise<Read>;
  search: (options: Request) => Promise<Found>;
  makeRunSheet: (
    points: Runs,
    factors: number | readonly Column[],
    options?: SheetChoices,
  ) => Sheet;
  runSheetCsv: (sheet: Sheet) => string;
  runSheetXlsx: (sheet: Sheet) => Promise<Blob>;
  Refusal: new (message?: string) => Error;
  CannotFit: new (diagnosis: Diagnosed) => designs.Refusal & { diagnosis: Diagnosed };
} = designs;

/** One function's answer is another's argument. */
export async function chain(options: SearchOptions, text: string): Promise<Evaluation[]> {
  const found = await designs.search(options);
  const reading = await designs.readDesign(text);
  const again = await designs.search({ ...options, ...found.problem, factors: reading.factors });
  designs.score(found.points, found.problem);
  designs.bounds(found.columns, found.problem);
  designs.runSheetCsv(designs.makeRunSheet(found.points, found.columns, { kept: found.kept }));
  return [
    designs.evaluate(again),
    designs.evaluate(reading, found.problem),
    ...designs.listChampions().map((champion) => designs.evaluate(champion)),
  ];
}
