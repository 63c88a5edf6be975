import { carryEdits, type Carried, type Earlier } from '../../../core/library/carry.ts';
import { closerStudy } from '../../../core/library/closer.ts';
import { nextRound, suggestedRuns, type Wanted } from '../../../core/library/extend.ts';
import { filingOf, type Filing } from '../../../core/library/filing.ts';
import { fitStudy, TooFewResults } from '../../../core/library/fit-study.ts';
import { checkFitOptions } from '../../../core/library/fit.ts';
import { linkTo } from '../../../core/library/link.ts';
import { canAscend } from '../../../core/library/move-on.ts';
import { studyOf, type Opened } from '../../../core/library/open.ts';
import { pictureFit, type PicturedFit } from '../../../core/library/pictures.ts';
import { list, Refusal } from '../../../core/library/present/words.ts';
import type { Sheet } from '../../../core/library/sheet.ts';
import type { Plan } from '../recent-plans.ts';
import { forgetAllBut, noteRefusal, open, tablesOf, type Read } from '../source/reading.ts';
import type { Given } from '../source/store.ts';
import { serve, type Hooks } from '../workers.ts';

export interface Answer extends PicturedFit {
  readonly suggestedRuns: number;
  readonly canAscend: boolean;
  /** The factors that mattered in a screening, and the fragment of a link that plans a study of them. */
  readonly closer: { readonly names: string; readonly fragment: string } | null;
}

export interface Outcome extends Read {
  answer?: Answer;
  /** A model that would lift the refusal. */
  smallerModel?: string | null;
}

async function openResults(
  source: Given,
  plans: readonly Plan[] = [],
  found: Read = {},
): Promise<Opened> {
  forgetAllBut([source]);
  // They may come from the tab's storage.
  checkFitOptions(source.edits);
  return open(await tablesOf(source), { ...source.edits, asRun: true }, plans, found, true);
}

const tasks = {
  async carry({ source, earlier }: { source: Given; earlier: Earlier }): Promise<Carried | null> {
    // The fit will say why a table cannot be read.
    const tables = await tablesOf(source).catch(() => null);
    return tables && carryEdits(tables, source.edits, earlier);
  },

  async fit(
    { source, plans }: { source?: Given; plans: readonly Plan[] },
    { onProgress }: Hooks<number>,
  ): Promise<Outcome> {
    const outcome: Outcome = {};
    if (!source) return outcome;
    try {
      const analysis = fitStudy(await openResults(source, plans, outcome), onProgress);
      const study = closerStudy(analysis);
      const closer = study && {
        names: list(study.factors.map(({ name }) => name)),
        fragment: linkTo([study]).fragment,
      };
      outcome.answer = {
        ...pictureFit(analysis),
        suggestedRuns: suggestedRuns(analysis),
        canAscend: canAscend(analysis.fit),
        closer,
      };
    } catch (error) {
      noteRefusal(error, outcome);
      if (error instanceof TooFewResults) outcome.smallerModel = error.model;
    }
    return outcome;
  },

  async sheet({ source, ...wanted }: Wanted & { source: Given }): Promise<Sheet> {
    return nextRound(fitStudy(await openResults(source)), wanted);
  },

  async filing(source: Given): Promise<Filing> {
    return filingOf(fitStudy(await openResults(source)), source.file);
  },

  async link(source: Given): Promise<string> {
    const { fragment, holds } = linkTo([studyOf(await openResults(source))], { withResults: true });
    if (!fragment) throw new Refusal(holds);
    return fragment;
  },
};

export type Tasks = typeof tasks;
serve(tasks);
