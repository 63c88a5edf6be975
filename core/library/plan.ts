// Chooses the runs of the round that a study is planning.
import { parseCriterion } from '../criteria/criterion.ts';
import { scoreOf } from '../criteria/values.ts';
import { defined, pick } from '../fields.ts';
import { codeRun } from '../problem/levels.ts';
import { isStandard } from '../problem/problem.ts';
import { runsOutside } from '../problem/space.ts';
import { Refusal } from '../refusal.ts';
import { degreesOfFreedomOf } from '../report/freedom.ts';
import { USUAL_GOAL } from '../report/goals.ts';
import type { Points } from '../region/points.ts';
import { USUAL_BLOCKS } from '../study/limits.ts';
import { PLAN_FIELDS, PROBLEM_FIELDS, type Draft, type Study } from '../study/schema.ts';
import { madeRuns } from './made-runs.ts';
import { definitiveRuns } from './request/definitive.ts';
import { finish, settingsOf, type FoundDesign } from './request/finish.ts';
import { headlineOf } from './request/notes.ts';
import { prepare, type Prepared } from './request/prepare.ts';
import type { OpenRequest, SearchRequest } from './request/request.ts';
import { answer, type SearchHooks } from './search.ts';
import { checkHeadings } from './sheet.ts';
import { suggestRuns } from './sizes/suggest.ts';

export { suggestRuns };

export interface PlanHooks extends Pick<SearchHooks, 'signal' | 'pool'> {
  /** How to search, which is no part of the study. */
  readonly method?: Pick<SearchRequest, 'seconds' | 'generations' | 'method' | 'population'>;
  /** Called once the request is known to be sound, before any search. */
  readonly onStart?: (warnings: readonly string[]) => void;
  /** `settings` gives the best design so far in the factors' own units. */
  readonly onProgress?: (best: { share: number; value: number; settings: () => Points }) => void;
}

export interface Planned {
  /** With the design in its draft, ready for a sheet. */
  readonly study: Study;
  readonly found: FoundDesign;
  /** Whether the catalog's champions are its fair rivals. Kept runs beyond the region can beat any. */
  readonly isStandard: boolean;
  readonly headline: string;
  /** The degrees of freedom for error, within any groups. */
  readonly errorRuns: number;
}

/** The groups that are settled before the search, and how many blocks there are to be. */
function groupingOf(
  draft: Draft,
  keep: Points,
  made?: readonly number[],
): Pick<Draft, 'groups' | 'blocks'> {
  const { blocks, wholePlots, inBlocks } = draft;
  // Runs to improve may be grouped anew; runs that were made cannot.
  const isRegrouped = draft.start !== undefined && (blocks ?? wholePlots) !== undefined;
  const given = keep.length > 0 ? (made ?? draft.groups) : isRegrouped ? undefined : draft.groups;
  const groups = draft.design?.groups ?? given;
  if (groups || blocks !== undefined || !inBlocks) return { groups, blocks };
  return keep.length > 0 ? { groups: keep.map(() => 0) } : { blocks: USUAL_BLOCKS };
}

/** What the search is asked. `adviseRuns` and `suggestRuns` take it too. */
export function requestOf(study: Study): OpenRequest {
  const { factors, criterion = USUAL_GOAL, draft = {} } = study;
  const { settings, counted, groups } = madeRuns(study);
  const keep = counted.map((run) => settings[run]);
  const made = groups && counted.map((run) => groups[run]);
  return defined({
    ...{ ...pick(study, PROBLEM_FIELDS), ...pick(draft, PLAN_FIELDS) },
    ...{ factors, criterion: parseCriterion(criterion), ...groupingOf(draft, keep, made) },
    keep: keep.length > 0 ? keep : undefined,
    effort: draft.effort === 'endless' ? Infinity : draft.effort,
  });
}

/** The number of runs, where it is given or follows from the rest. */
export function runsAskedFor(request: OpenRequest): number | undefined {
  const { runs, factors, start, definitiveScreening, centreRuns } = request;
  return runs ?? (definitiveScreening ? definitiveRuns(factors, centreRuns) : start?.length);
}

/** A design that was found before, scored afresh. */
function restore(prepared: Prepared, design: NonNullable<Draft['design']>): FoundDesign {
  const { request, task } = prepared;
  const { problem, keep, runs, criterion } = task;
  const isShaped = design.settings.every(({ length }) => length === request.factors.length);
  const added = design.settings.map((run) => codeRun(request.factors, run));
  const points = [...keep, ...added];
  const isWhole = isShaped && points.length === runs && runsOutside(problem, added).length === 0;
  const score = isWhole ? scoreOf(points, problem) : null;
  if (!score?.values.D) {
    throw new Refusal('The design in the link is damaged or cut short. Find the design again.');
  }
  const { costOfRepeats: cost, cutShort = false } = design;
  const unrepeated = cost === undefined ? undefined : score.values[criterion] / (1 - cost / 100);
  return finish(prepared, { points, ...score, cutShort, unrepeated });
}

/** Searches, unless the draft holds its design already. With no number of runs, takes the suggested one. */
export async function planRound(study: Study, hooks: PlanHooks = {}): Promise<Planned> {
  const { signal, pool, method, onStart, onProgress } = hooks;
  const open = { ...requestOf(study), ...defined(method ?? {}) };
  const prepared = prepare({ ...open, runs: open.runs ?? suggestRuns(open).suggested });
  const held = study.draft?.design;
  checkHeadings(study, prepared.task.problem.groups !== null);
  onStart?.(prepared.warnings);
  const found = held
    ? restore(prepared, held)
    : await answer(prepared, {
        ...{ signal, pool },
        onProgress: ({ share, value, points }) =>
          onProgress?.({ share, value, settings: () => settingsOf(prepared, points) }),
      });
  const { runs, kept, points, settings, groups, costOfRepeats, cutShort, criterion } = found;
  const { model, total } = found.problem;
  const { problem, keep } = prepared.task;
  const design =
    held ??
    defined({
      settings: settings.slice(kept),
      groups,
      costOfRepeats,
      cutShort: cutShort || undefined,
    });
  return {
    study: defined({ ...study, model, total, criterion, draft: { ...study.draft, runs, design } }),
    ...{ found, headline: headlineOf(prepared) },
    isStandard: isStandard(problem) && runsOutside(problem, keep).length === 0,
    errorRuns: degreesOfFreedomOf(problem, points).residual,
  };
}
