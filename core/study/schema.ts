// All that is known of one experiment, in its user's names and units. It is stored in workbooks,
// JSON files, links and browsers, so a field may be added, but none may change its meaning.
import * as z from 'zod/mini';
import { CRITERIA } from '../criteria/criterion.ts';
import { having, kind, listOf, NUMBER, NUMBERS, RUNS, SWITCH, TEXT, TEXTS } from '../fields.ts';
import { wholeNumber, type Having } from '../fields.ts';
import { FACTOR_FIELDS } from '../problem/factor-fields.ts';
import { ROLES } from './column-roles.ts';
import { MAX_SEARCH_RUNS, MAX_SEED } from './limits.ts';
import { RESPONSE_SCALES } from './scales.ts';

export const STUDY_VERSION = 1;

/** A cell that is neither plain text nor a plain number. */
const WRITTEN = having(
  {
    /** As it was typed in a text file, or as a workbook shows it: `1.10`, `55%`, `2026-03-01 14:30`. */
    text: TEXT,
    /** What a workbook holds for it. Without one, it holds the text. */
    value: z.union([z.number(), z.boolean()]),
    /** A workbook's number format. */
    format: TEXT,
  },
  'text',
);

/** An empty cell is an empty text. */
const CELL = z.union([z.string(), z.number(), WRITTEN]);

const RESPONSE = having(
  {
    name: TEXT,
    unit: TEXT,
    /** The scale on which it is fitted, if that is not its own. */
    scale: z.enum(RESPONSE_SCALES),
    /** A number is a target. */
    goal: z.union([z.enum(['maximise', 'minimise']), NUMBER]),
    /** How much its goal counts beside others. Default 1. */
    weight: NUMBER,
    /** What it must stay within. Either end may be left out. */
    limits: having({ low: NUMBER, high: NUMBER }),
  },
  'name',
);

export const PROBLEM_FIELDS = {
  /** A name, or a list of terms. Default: the largest usual one that the runs can fit. */
  model: TEXT,
  /** `cube` or `ball`. */
  region: TEXT,
  /** Linear inequalities in the factors' names and units. */
  constraints: TEXTS,
  /** What a mixture's components sum to. Default: 1, unless their ranges show another. */
  total: NUMBER,
  /** The variance between groups over that within. It makes blocks random; whole plots take 1. */
  varianceRatio: NUMBER,
};

const SIZES = kind(z.union([NUMBER, NUMBERS]), 'a count, or a list of sizes');

export const GROUP_FIELDS = {
  /** A count, or the sizes. */
  blocks: SIZES,
  /** A count, or the sizes. The factors that are `hardToChange` stay put within each. */
  wholePlots: SIZES,
  /** Each run's block or whole plot, from 0. A search takes those of the leading runs alone too. */
  groups: listOf(z.int(), "a list of whole numbers, each a run's group"),
};

/** What a search is asked for, beside its problem. */
export const PLAN_FIELDS = {
  ...GROUP_FIELDS,
  /** The total, kept runs included. */
  runs: NUMBER,
  /** A design to improve, in the factors' own units. */
  start: RUNS,
  /** At least so many runs at the centre of the region. */
  centreRuns: wholeNumber(0, MAX_SEARCH_RUNS),
  /** At least so many degrees of freedom for pure error. */
  replicates: wholeNumber(0, MAX_SEARCH_RUNS),
  /** Construct a definitive screening design, in place of a search. */
  definitiveScreening: SWITCH,
  /** A whole number from 0 to 2^32 - 1. Default 1. */
  seed: wholeNumber(0, MAX_SEED),
};

export const DRAFT_FIELDS = {
  ...PLAN_FIELDS,
  /** A multiple of the default work. An endless search goes on until it is stopped. */
  effort: z.union([NUMBER, z.literal('endless')]),
  /** Where `blocks` does not say how many: one more block after runs that were made, or else two. */
  inBlocks: SWITCH,
  /** Rows without a result are still to be run, and count like the others. */
  countUnmeasured: SWITCH,
  /** The new runs, once they are chosen. Another version's search might not find them again. */
  design: having(
    {
      /** Unrounded, in the factors' own units. */
      settings: RUNS,
      /** Of the runs that were made and count, and then of these. */
      groups: GROUP_FIELDS.groups,
      costOfRepeats: NUMBER,
      cutShort: SWITCH,
    },
    'settings',
  ),
  /** Fixes the random order of the runs. Default 1. */
  shuffle: NUMBER,
  /** Choose no round steps for the factors that have none. */
  fullPrecision: SWITCH,
  /** Groups of any size are shuffled and keep their numbers, as on the sheets that 1.1's links gave. */
  numbersShuffled: SWITCH,
};

const ROUND = having(
  {
    /** A fit leaves out the runs of a steepest ascent, and all those before the last new ranges. */
    purpose: z.enum(['design', 'more runs', 'confirmation', 'steepest ascent', 'new ranges']),
    /** The numbers of its runs in `runColumn`, which outlast sorting the rows. */
    firstRun: NUMBER,
    lastRun: NUMBER,
    /** What a fit expected of each of its runs. */
    predicted: listOf(
      having(
        { name: TEXT, predicted: NUMBER, expected: NUMBER, interval: NUMBERS },
        'name',
        'predicted',
      ),
      'a list of predictions',
    ),
  },
  'purpose',
  'firstRun',
  'lastRun',
);

/** What columns are, beside factors that can be set and responses that were measured once. */
export const ROLE_FIELDS = {
  /** For each of these responses, the columns that hold its repeats. Empty: there are none. */
  repeats: kind<z.ZodMiniType<Readonly<Record<string, readonly string[]>>>>(
    z.record(TEXT, TEXTS),
    "columns by name, as in { Height: ['Y1', 'Y2'] }",
  ),
  /** Rows that share a cell of this column are repeats of one run. Empty: each row is a run. */
  repeatRows: TEXT,
  /** The columns that are adjusted for and never set. Empty: there are none. */
  nuisance: TEXTS,
  /** Nuisances that are quantities, whatever their numbers look like. */
  covariates: TEXTS,
  /** The factors that were varied on purpose, and cannot be set in use. Empty: there are none. */
  noise: TEXTS,
};

const ANSWER_EDITS = having({
  roles: z.record(TEXT, z.enum(ROLES)),
  ranges: listOf(
    having({ name: TEXT, low: NUMBER, high: NUMBER }, 'name', 'low', 'high'),
    'ranges',
  ),
  grid: SWITCH,
  repeats: ROLE_FIELDS.repeats,
  repeatRows: ROLE_FIELDS.repeatRows,
});

const ANSWER = having({ label: TEXT, edits: ANSWER_EDITS }, 'label', 'edits');

const QUESTION = having(
  { column: TEXT, text: TEXT, answers: listOf(ANSWER, 'a list of answers') },
  'text',
  'answers',
);

const DESCRIPTION_FIELDS = {
  studyVersion: z.literal(STUDY_VERSION),
  name: TEXT,
  factors: listOf(having(FACTOR_FIELDS, 'name', 'low', 'high'), 'a list of factors'),
  /** Nobody has given the ranges, so they follow the runs. */
  rangesFromRuns: SWITCH,
  /** A fit on the ball stays within the settings that were run, but for these factors. */
  widened: TEXTS,
  responses: listOf(RESPONSE, 'a list of responses'),
  /** The column that numbers the runs. */
  runColumn: TEXT,
  /** The column of blocks or whole plots. */
  groupColumn: TEXT,
  /** The columns that would be read as factors, groups or responses, but that the user left out. */
  leftOut: TEXTS,
  /** Those that nobody has answered. It holds the first answer of each. */
  questions: listOf(QUESTION, 'a list of questions'),
  ...ROLE_FIELDS,
  ...PROBLEM_FIELDS,
  /** What its designs are chosen and judged for. */
  criterion: z.enum(CRITERIA),
  /** Fit the simpler model that is otherwise only offered. */
  simplify: SWITCH,
  /** With which one run must meet all limits. Default 0.95. */
  chance: NUMBER,
  rounds: listOf(ROUND, 'a list of rounds'),
  /** The round that is being planned, and is not in the table yet. */
  draft: having(DRAFT_FIELDS),
  /** What was taken out for a link: these columns' cells. `unmeasured` runs, from 0, had no result. */
  withheld: having({ columns: TEXTS, unmeasured: NUMBERS }, 'columns', 'unmeasured'),
};

const REQUIRED = ['studyVersion', 'factors', 'responses', 'rounds'] as const;

export const DESCRIPTION = having(DESCRIPTION_FIELDS, ...REQUIRED);

export const STUDY = having(
  {
    ...DESCRIPTION_FIELDS,
    /** The headings, and then a row for each run, as typed. Empty while there are no runs. */
    table: listOf(listOf(CELL, 'a row'), 'a list of rows'),
  },
  ...REQUIRED,
  'table',
);

export type Study = z.infer<typeof STUDY>;
/** A study without its table. */
export type Description = z.infer<typeof DESCRIPTION>;
export type Cell = z.infer<typeof CELL>;
export type Response = z.infer<typeof RESPONSE>;
export type Draft = Having<typeof DRAFT_FIELDS>;
export type Round = z.infer<typeof ROUND>;
export type ProblemFields = Having<typeof PROBLEM_FIELDS>;
export type GroupOptions = Having<typeof GROUP_FIELDS>;
export type Roles = Having<typeof ROLE_FIELDS>;
