import { CannotFit, judge, toJudge } from '../../../core/library/judge.ts';
import { linkTo, type Link } from '../../../core/library/link.ts';
import { toExtend, toImprove, withRival } from '../../../core/library/onward.ts';
import { openStudy, readRuns, studyOf, type Opened } from '../../../core/library/open.ts';
import { pictureComparison, type Comparison } from '../../../core/library/pictures.ts';
import { unlessRefused } from '../../../core/library/present/words.ts';
import { reportOn, type Diagnosis, type Report } from '../../../core/library/report.ts';
import type { References } from '../../../core/library/reference.ts';
import type { Study } from '../../../core/study/schema.ts';
import { withoutResults } from '../../../core/study/withheld.ts';
import type { Plan } from '../recent-plans.ts';
import { loadCatalog, withCatalog } from '../report/with-catalog.ts';
import { forgetAllBut, noteRefusal, open, tablesOf, type Read } from '../source/reading.ts';
import type { Given, Work } from '../source/store.ts';
import { serve } from '../workers.ts';

export interface Question extends Pick<Work, 'criterion' | 'pairs'> {
  readonly designs: readonly (Given & { name: string; references?: References })[];
  readonly plans: readonly Plan[];
}

/** A study for the search page: in a link, and whole if the link leaves something out. */
export interface Onward {
  readonly fragment: string;
  readonly study?: Study;
}

export interface Outcome extends Read {
  /** The responses that hold a result. */
  measured?: string[];
  /** It was not read as run, and would be judged for another problem if it were. */
  differsAsRun?: boolean;
  report?: Report;
  diagnosis?: Diagnosis;
  improve?: Onward;
  extend?: Onward;
  /** The designs of the reference search, ready for their sheets. */
  rivals?: Study[];
}

export interface Answer {
  readonly outcomes: readonly Outcome[];
  /** Of those that have a report, if there are several. */
  readonly comparison: Comparison | null;
  readonly link: Link;
}

interface Judged {
  /** Of all that its outcome depends on. */
  readonly key: string;
  readonly outcome: Outcome;
  opened?: Opened;
}

/** A first guess, which the search page lets the user change. */
const ADDED_RUNS = 4;

const memory = new Map<number, Judged>();

function onward(study: Study | null): Onward | undefined {
  if (!study) return undefined;
  return { fragment: linkTo([study]).fragment, study: withoutResults(study).withheld && study };
}

async function findOut(
  design: Question['designs'][number],
  question: Question,
  judged: Judged,
): Promise<void> {
  const { outcome } = judged;
  const tables = await tablesOf(design);
  const edits = { asRun: true, ...design.edits, criterion: question.criterion };
  const opened = (judged.opened = open(tables, edits, question.plans, outcome));
  const { reading, problem } = opened;
  outcome.measured = reading.responses
    .filter(({ values }) => values.some(Number.isFinite))
    .map(({ name }) => name);
  const asRun = reading.asRun
    ? null
    : unlessRefused(() => openStudy(readRuns(tables, { ...edits, asRun: true })));
  outcome.differsAsRun =
    asRun !== null && JSON.stringify(asRun.problem) !== JSON.stringify(problem);

  const { experiment, catalog } = await withCatalog(opened.experiment, problem);
  try {
    outcome.report = judge(
      { ...toJudge(opened), experiment },
      { ...design.references, catalog },
      reportOn,
    );
  } catch (error) {
    if (!(error instanceof CannotFit)) throw error;
    const { runsToAdd } = (outcome.diagnosis = error.diagnosis);
    if (runsToAdd.length > 0) outcome.extend = onward(toExtend(opened, runsToAdd.length));
  }
  if (!outcome.report?.evaluation.rankable) return;
  outcome.improve = onward(toImprove(opened));
  outcome.extend = onward(toExtend(opened, ADDED_RUNS));
  outcome.rivals = design.references?.reference?.flatMap((rival) => withRival(opened, rival) ?? []);
}

async function judgeOnce(design: Question['designs'][number], question: Question): Promise<Judged> {
  const key = JSON.stringify([
    design.edits,
    Boolean(design.references),
    question.criterion,
    question.plans,
  ]);
  const known = memory.get(design.id);
  if (known?.key === key) return known;
  const judged = { key, outcome: {} };
  await findOut(design, question, judged).catch((error) => noteRefusal(error, judged.outcome));
  memory.set(design.id, judged);
  return judged;
}

const tasks = {
  async judge(question: Question): Promise<Answer> {
    const { designs, pairs } = question;
    forgetAllBut(designs);
    forgetAllBut(designs, memory);
    const all = await Promise.all(designs.map((design) => judgeOnce(design, question)));
    const read = all.flatMap(({ opened, outcome }, i) =>
      opened ? [{ ...opened, outcome, name: designs[i].name }] : [],
    );
    const entrants = read.filter(({ outcome }) => outcome.report);
    const studies = read.map((own) => ({
      ...studyOf(own),
      name: designs.length > 1 ? own.name : undefined,
    }));
    return {
      outcomes: all.map(({ outcome }) => outcome),
      comparison: entrants.length > 1 ? pictureComparison(entrants, pairs) : null,
      link: read.length > 0 ? linkTo(studies, { pairs }) : { fragment: '', holds: '' },
    };
  },
};

export type Tasks = typeof tasks;
void loadCatalog();
serve(tasks);
