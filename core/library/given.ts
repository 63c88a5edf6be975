// The study that a round is planned for: from what its user says, a saved study, and tables of runs.
import { defined, pick } from '../fields.ts';
import { headingOf, toSettings, type Factor } from '../problem/factor.ts';
import { studyTable } from '../sheets/study-table.ts';
import { editProblem, type Edits } from '../study/edits.ts';
import { editFactors } from '../study/factors.ts';
import { withFormulasFor } from '../study/formulas.ts';
import { remarks, type Notice } from '../study/notice.ts';
import {
  PROBLEM_FIELDS,
  type Cell,
  type Description,
  type Draft,
  type Study,
} from '../study/schema.ts';
import type { Question } from '../study/question.ts';
import { newStudy } from '../study/study.ts';
import { previewOf, type Preview } from './columns.ts';
import { describeSaved } from './frame.ts';
import { byRow, noticesOfMade } from './made-runs.ts';
import { describe, pairedWith, type Table } from './open.ts';
import type { ColumnChoices } from './request/given-columns.ts';
import { readGivenRuns, type GivenChoices, type GivenRuns } from './request/given-runs.ts';

/** `hardToChange` names factors here. `categorical` and `components` name further columns of a table. */
export interface PlanEdits
  extends Omit<Edits, 'categorical' | 'components' | 'ranges'>, ColumnChoices {
  readonly draft?: Draft;
}

export interface GivenFile {
  readonly tables: readonly Table[];
  /** For the account of what was read. */
  readonly name?: string;
}

export interface Given {
  readonly study: Study;
  /** Sentences on which columns were used as which factors, and on what a saved study gave. */
  readonly accounts: readonly string[];
  readonly notices: readonly Notice[];
  /** Doubts about the tables. `withAnswer` adds an answer to the edits. */
  readonly questions: readonly Question[];
  readonly preview?: Preview;
}

function isGrouped({ draft = {}, varianceRatio, hardToChange }: PlanEdits): boolean {
  return (draft.blocks ?? draft.wholePlots ?? varianceRatio ?? hardToChange) !== undefined;
}

/** The study with what its user says now in place of what was saved. */
function edited(study: Study, edits: PlanEdits, saved?: Description | null): Study {
  const factors = editFactors(study.factors, { ...edits, categorical: undefined });
  const hasGroups =
    isGrouped(edits) ||
    (study.groupColumn ?? study.draft?.groups) ||
    factors.some((own) => own.hardToChange);
  return defined({
    ...study,
    ...{ model: undefined, region: undefined, constraints: undefined },
    ...editProblem(saved, edits),
    factors,
    total: edits.total ?? study.total,
    varianceRatio: edits.varianceRatio ?? (hasGroups ? saved?.varianceRatio : undefined),
    criterion: edits.criterion ?? saved?.criterion,
    draft: { ...study.draft, ...edits.draft },
  });
}

/** A study with no runs yet. The `described` factors replace those of their names in a saved one. */
export function startStudy(edits: PlanEdits): Given {
  const { study: saved, described = [] } = edits;
  const own = saved?.factors ?? [];
  const factors = [
    ...own.map((factor) => withDescribed(factor, described)),
    ...described.filter(({ name }) => !own.some((factor) => factor.name === name)),
  ];
  const known = pick(saved ?? {}, {
    responses: true,
    repeats: true,
    noise: true,
    simplify: true,
    total: PROBLEM_FIELDS.total,
  });
  const study = edited(newStudy({ ...known, factors }), edits, saved);
  return { study, accounts: describeSaved(saved, study), notices: [], questions: [] };
}

function withDescribed(factor: Factor, described: readonly Factor[]): Factor {
  return { ...factor, ...described.find(({ name }) => name === factor.name) };
}

/** The table under the factors' own names, and in their units if it was coded. */
function tableOf({ read, factors, headings, settings, decoded }: GivenRuns): Cell[][] {
  const { table, reading } = read;
  const names = table.columns.map(({ name }) => name);
  const byRows = reading.repeatRows ? byRow({ rows: reading.repeatRows.runs }, settings) : settings;
  return studyTable(table, reading).map((row, r) =>
    row.map((cell, at) => {
      const i = headings.indexOf(names[at]);
      if (i < 0) return cell;
      if (r === 0) return headingOf(factors[i]);
      return decoded && !factors[i].categories && !factors[i].component ? byRows[r - 1][i] : cell;
    }),
  );
}

/** Kept runs under the same headings, and in the same units, as the design to improve. */
function readLike(start: GivenRuns, file: GivenFile, choices: GivenChoices): GivenRuns {
  const { factors, headings, decoded } = start;
  const isCoded = (i: number): boolean =>
    decoded && !factors[i].categories && !factors[i].component;
  const described = factors.map((factor, i) => ({
    ...factor,
    name: headings[i],
    ...(isCoded(i) && { low: -1, high: 1 }),
  }));
  const kept = readGivenRuns(file.tables, {
    ...choices,
    described,
    isComplete: true,
    partial: true,
  });
  const natural = toSettings(factors, kept.settings);
  const settings = kept.settings.map((run, r) =>
    run.map((x, i) => (isCoded(i) ? natural[r][i] : x)),
  );
  return { ...kept, factors, settings, decoded: decoded || kept.decoded };
}

/**
 * A study of runs to `keep`, or with a design to `start` from. With both, the design to improve tells
 * the factors, as it has all the runs.
 */
export function readGiven(
  files: { keep: GivenFile; start?: GivenFile } | { keep?: GivenFile; start: GivenFile },
  edits: PlanEdits,
): Given {
  const { total, isComplete, described, draft, repeats, repeatRows } = edits;
  const hasNoPlots =
    draft?.blocks !== undefined || (isComplete && !described?.some((own) => own.hardToChange));
  const structure = {
    ...{ total, asRun: edits.asRun ?? isGrouped(edits) },
    hardToChange: hasNoPlots ? [] : undefined,
  };
  const { tables, name } = (files.start ?? files.keep) as GivenFile;
  const choices = { ...edits, ...structure, source: name, partial: !files.start };
  const first = readGivenRuns(pairedWith(tables, edits.study), choices);
  const kept = files.keep && (files.start ? readLike(first, files.keep, structure) : first);
  const { total: sum, groups } = first.read.reading;
  const saved = first.saved && withFormulasFor(first.saved, first.factors);

  const made = kept && {
    ...describe({ ...kept.read, edits: { repeats, repeatRows } }),
    table: tableOf(kept),
  };
  const started = files.start && { start: first.settings, groups: kept ? undefined : groups?.of };
  const known = { ...made, factors: first.factors, total: sum ?? undefined, draft: started };
  const study = edited(newStudy(known), edits, saved);
  const all = [...new Set([first, kept ?? first])];
  return {
    study,
    accounts: [...all.map(({ account }) => account), ...describeSaved(saved, study)],
    questions: first.questions,
    preview: previewOf(first.read),
    notices: [
      ...remarks([...new Set(all.flatMap(({ warnings }) => warnings))]),
      ...noticesOfMade(study, kept?.read.reading.rows),
    ],
  };
}
