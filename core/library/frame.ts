// From runs as they were read, and what is known of them, to the problem that they are judged or fitted for.
import type { Criterion } from '../criteria/criterion.ts';
import type { Factor } from '../problem/factor.ts';
import { warnOfBounds } from '../problem/mixture.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { recode, type Experiment, type Roundness } from '../report/experiment.ts';
import { describeFactor } from '../report/words.ts';
import { AS_RUN } from '../sheets/account.ts';
import type { Reading } from '../sheets/reading.ts';
import { editProblem, isBall } from '../study/edits.ts';
import { remarks, wordNotice, type Notice } from '../study/notice.ts';
import { problemOf } from '../study/problem.ts';
import type { GroupOptions, ProblemFields } from '../study/schema.ts';
import { list } from '../words.ts';
import { chooseModel, lacksResults } from './usual-model.ts';

type Written = ProblemFields & GroupOptions;

/** What the user has chosen. The rest is as the design was saved, as it was run, or as usual. */
export interface FrameRequest extends Written {
  /** Take the largest usual model that the runs can fit, and a round design's round region. */
  readonly asRun?: boolean;
  readonly criterion?: Criterion;
  /** For a fit: the runs, from 0, that have each of the results that the model is chosen for. */
  readonly measured?: readonly (readonly number[])[];
}

/** A reading, or as much of one as there is. */
export type ReadRuns = Pick<Reading, 'factors' | 'points'> & Partial<Reading>;

/** A design with all that it is judged for. It serves as the options of `assess` too. */
export interface Framed {
  /** Coded for `problem`: on the ball, over other ranges than those that were read. */
  readonly experiment: Experiment;
  /** What the experiment's warnings say. */
  readonly notices: readonly Notice[];
  readonly problem: Problem;
  /** The problem with nothing left to infer, as a search for the same would take it. */
  readonly written: Written;
  readonly criterion?: Criterion;
}

/** A ball that is wider than the settings by less than this share differs only by their rounding. */
const NOTICEABLY_WIDER = 0.01;

const PART_OF_MIXTURE =
  'These factors are only part of a mixture, so the design cannot be ranked as if each could be set freely. Choose all the components.';

/** Never refuses a design for being unable to fit: if it fits no usual model, it gets the linear one. */
export function frame(runs: ReadRuns, request: FrameRequest): Framed {
  const asRun = request.asRun || runs.asRun;
  const chosen = choose(runs, request);
  const round =
    chosen.region === undefined && !chosen.constraints?.length ? roundnessOf(runs) : null;
  const isOnBall = asRun && round;
  const factors = isOnBall ? round.ball : runs.factors;
  const points = isOnBall ? recode(runs, factors) : runs.points;
  const text = { ...chosen, region: isOnBall ? 'ball' : chosen.region };
  const problemFor = (own: Written): Problem => ({
    ...problemOf(factors, points.length, own),
    ...(runs.nuisances?.length ? { nuisances: runs.nuisances } : {}),
  });
  // A plan's own model gives way until the runs that it needs have results.
  const isPremature =
    request.model === undefined &&
    Boolean(chosen.model?.trim()) &&
    lacksResults(problemFor(text), points, request.measured);
  const fitted =
    (asRun && !chosen.model?.trim()) || isPremature
      ? chooseModel({ factors, points }, problemFor({ ...text, model: 'linear' }), request.measured)
      : null;
  const written = { ...text, model: fitted?.model ?? text.model };
  const problem = problemFor(written);
  const notices = (runs.notices ?? []).flatMap((notice): Notice[] => {
    if (!round || notice.kind !== 'composite') return [notice];
    // On the ball, the two verdicts say what the reader's warning would.
    const text = `${notice.text} For its round region, judge it ${AS_RUN}.`;
    return isOnBall ? [] : [{ ...notice, text }];
  });
  const premature = `The study's model (${chosen.model}) needs runs that have no result yet, so a smaller one was fitted.`;
  notices.push(...remarks([isPremature && premature, ...warnOfBounds(factors, problem)]));
  const experiment: Experiment = {
    factors,
    points,
    warnings: notices.map(wordNotice),
    questions: runs.questions,
    found: [
      ...(runs.found ?? []),
      ...describeSaved(runs.saved, written),
      ...(fitted?.sentences ?? []),
      ...(isOnBall ? describeBall(round) : []),
    ],
    ...(runs.groups && { groupNames: { column: runs.groups.column, labels: runs.groups.labels } }),
    ...(round && { roundness: round }),
    ...(runs.isPartOfMixture && !chosen.constraints?.length && { unranked: PART_OF_MIXTURE }),
  };
  const criterion = request.criterion ?? runs.saved?.criterion;
  return { experiment, notices, problem, written, criterion };
}

/** The user's choices, and a saved design's own wherever those leave room. */
function choose({ saved, groups, total }: ReadRuns, request: FrameRequest): Written {
  const { blocks, wholePlots } = request;
  const of = groups?.of ?? request.groups;
  if (request.varianceRatio !== undefined && (of ?? blocks ?? wholePlots) === undefined) {
    throw new Refusal(
      `A variance ratio is for blocks or whole plots, and the design was read without any. Name their column, or judge it ${AS_RUN}.`,
    );
  }
  return {
    ...editProblem(saved, request),
    total: request.total ?? total ?? undefined,
    ...(of ? { groups: of } : { blocks, wholePlots }),
    varianceRatio: request.varianceRatio ?? (of && saved?.varianceRatio),
  };
}

/** Null unless the runs are those of a round design, coded over their own extremes. */
function roundnessOf({ factors, points, round }: ReadRuns): Roundness | null {
  if (!round) return null;
  const reach = (i: number, side: number): number =>
    points.reduce((most, point) => Math.max(most, side * point[i]), 0);
  const spansItsRange = ({ low, high, categories }: Factor, i: number): boolean =>
    categories !== undefined ||
    [-1, 1].every((side) =>
      low === -1 && high === 1 ? reach(i, side) <= 1 : Math.abs(reach(i, side) - 1) < 1e-9,
    );
  if (!factors.every(spansItsRange)) return null;
  const ball = factors.map((factor) => ({
    ...factor,
    ...round.ranges.find(({ name }) => name === factor.name),
  }));
  return { kind: round.kind, ball, cube: factors };
}

/** A sentence if the ball reaches beyond the settings of the runs. */
function describeBall({ ball, cube }: Roundness): string[] {
  const wider = ball.filter(
    ({ low, high }, i) => high - low > (1 + NOTICEABLY_WIDER) * (cube[i].high - cube[i].low),
  );
  const reach = list(wider.map(describeFactor));
  return wider.length > 0
    ? [
        `The round region passes through the outer runs, so one factor at a time it reaches beyond their settings: ${reach}.`,
      ]
    : [];
}

/** Sentences on which parts of `written` are the file's, and on constraints that it has lost. */
export function describeSaved(saved: ProblemFields | null | undefined, written: Written): string[] {
  const own = saved?.constraints ?? [];
  const constraints = `its constraints (${own.join('; ')})`;
  const lost = own.filter((text) => !written.constraints?.includes(text));
  const used = [
    saved?.model !== undefined && saved.model === written.model && `its model (${saved.model})`,
    isBall(saved?.region) && isBall(written.region) && 'its round region',
    own.length > 0 && lost.length === 0 && constraints,
  ].filter((part) => part !== false);
  return [
    used.length > 0 && `The file holds ${list(used)}, as saved with the design.`,
    lost.length > 0 && `Your choices replace ${constraints}. Repeat any that still holds.`,
  ].filter((sentence) => sentence !== false);
}
