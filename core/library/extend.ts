// The run sheet that follows a fit: the runs that were made, with their results, and then new ones.
import { isLocated } from '../analysis/advice.ts';
import { withinEnds } from '../analysis/ends.ts';
import { roundSettings } from '../analysis/optimum/round.ts';
import { dependentColumns, stratify } from '../analysis/regression/strata.ts';
import { observationsOf } from '../analysis/sample.ts';
import { wholeOf, type DesignAsRun } from '../analysis/design.ts';
import { withCondition } from '../analysis/noise.ts';
import { countColumns } from '../problem/basis.ts';
import { toSetting, toSettings, type Factor } from '../problem/factor.ts';
import { codedLevels, codeRun } from '../problem/levels.ts';
import { MAX_COLUMNS } from '../problem/parse-problem.ts';
import { namedModel } from '../problem/terms.ts';
import { Refusal } from '../refusal.ts';
import type { Point, Points } from '../region/points.ts';
import { count } from '../words.ts';
import type { StudyAnalysis } from './fit-study.ts';
import { alongPath, inNewRanges, type Added } from './move-on.ts';
import { studyOf } from './open.ts';
import { MAX_SEARCH_RUNS } from '../study/limits.ts';
import { sheetOf, type Sheet } from './sheet.ts';
import { defined } from '../fields.ts';

/** The fewest from which one odd result can be told. */
const CONFIRMATION_RUNS = 3;
const MOST_CONFIRMATION_RUNS = 12;
/** In coded units: the new runs explore half of each range. */
const REACH = 0.5;
const USUAL_MORE_RUNS = 6;
/** A quadratic that needs more new runs than this is a new experiment, and is not suggested. */
const MOST_FOR_A_QUADRATIC = 12;
const SPARE_RUNS = 2;

/** With none of these, the round confirms the best settings. `true` takes the usual number of runs. */
export interface Wanted {
  /** Chosen to predict well where the best may lie. */
  readonly moreRuns?: number;
  /** Along the path of steepest ascent. */
  readonly ascend?: number | true;
  /** Over new ranges, around the path's best run. */
  readonly recentre?: number | true;
  readonly seed?: number;
}

/** The runs that have a value of the first response with a goal or limits, with any noise factors. */
function measuredRuns({ fit, surfaces }: StudyAnalysis): DesignAsRun {
  const [{ response }] = [...fit.goals, ...fit.specs];
  const index = fit.responses.findIndex(({ name }) => name === response);
  return wholeOf(surfaces[index].sample.design);
}

/** The fewest runs to add for a quadratic, which can show a peak. 0 if the model is as large already. */
function lackingForQuadratic({ problem, points }: DesignAsRun): number {
  const quadratic = { ...problem, model: namedModel('quadratic', problem.axes) };
  const p = countColumns(quadratic);
  if (p <= countColumns(problem)) return 0;
  if (p > MAX_COLUMNS || points.length > MAX_SEARCH_RUNS) return Infinity;
  const lacking = dependentColumns(stratify(observationsOf(quadratic, points), []), p).length;
  // A new block uses up a run.
  return lacking && lacking + Number(problem.groups !== null);
}

export function suggestedRuns(analysis: StudyAnalysis): number {
  const lacking = lackingForQuadratic(measuredRuns(analysis));
  return Math.max(USUAL_MORE_RUNS, lacking <= MOST_FOR_A_QUADRATIC ? lacking + SPARE_RUNS : 0);
}

/** The factor within reach of a coded setting; or as it is, if that leaves under three levels. */
function narrowed(factor: Factor, centre: number): Factor {
  if (factor.categories) return factor;
  const middle = Math.max(REACH - 1, Math.min(1 - REACH, centre));
  const near = codedLevels(factor)?.filter((level) => Math.abs(level - middle) <= REACH + 1e-9);
  if (near && near.length < 3) return factor;
  const settings = (near ?? [middle - REACH, middle + REACH]).map((x) => toSetting(factor, x));
  const [low, high] = [settings[0], settings[settings.length - 1]];
  return { ...factor, low, high, ...(factor.levels && { levels: settings }) };
}

/** Noise factors keep their whole ranges. */
function around({ factors, problem, noise }: DesignAsRun, best: Point): Factor[] {
  // A small ball around the best settings must stay inside the large one.
  const distance = Math.hypot(...best.filter((_, i) => !factors[i].categories));
  const inward = problem.region.kind === 'ball' ? Math.min(1, (1 - REACH) / distance) : 1;
  const near = factors.map((factor, i) => narrowed(factor, inward * best[i]));
  return (
    noise?.whole.factors.map((factor) => near.find(({ name }) => name === factor.name) ?? factor) ??
    near
  );
}

/** With noise factors, the same settings under each of their conditions, equally often. */
function runsToConfirm({ noise }: DesignAsRun, settings: Point): Points {
  if (!noise) return Array<Point>(CONFIRMATION_RUNS).fill(settings);
  const factors = noise.axes.map((axis) => noise.whole.factors[axis]);
  const conditions = toSettings(factors, noise.conditions);
  const step = Math.ceil(conditions.length / MOST_CONFIRMATION_RUNS);
  const once = conditions
    .filter((_, i) => i % step === 0)
    .map((one) => withCondition(noise, settings, one));
  return once.length < CONFIRMATION_RUNS ? [...once, ...once] : once;
}

function confirmation({ fit, design }: StudyAnalysis): Added {
  const { best } = fit;
  if (!best) throw new Refusal(`There are no settings to confirm. ${fit.summary}`);
  const settings = runsToConfirm(design, best.rounded);
  return {
    purpose: 'confirmation',
    predicted: best.responses.map(({ name, predicted, expected, interval }) =>
      defined({ name, predicted, expected, interval: interval ?? undefined }),
    ),
    settings,
    // What is hard to change is set afresh for each, as the interval assumes.
    groups: settings.map((_, run) => (wholeOf(design).problem.groups?.held.length ? run : 0)),
    origin: `${count(settings.length, 'confirmation run')} added at the best settings of a fit.`,
  };
}

async function more(analysis: StudyAnalysis, runs: number, seed: number): Promise<Added> {
  if (!Number.isInteger(runs) || runs < 1)
    throw new Refusal('The number of runs to add must be a whole number above 0.');
  const design = measuredRuns(analysis);
  const { factors, problem, points } = design;
  const { written } = analysis.opened;
  const best = isLocated(analysis.fit) ? analysis.point : null;
  const lacking = lackingForQuadratic(design);
  const model = lacking > 0 && lacking <= runs ? 'quadratic' : written.model;
  // Near one point I is mostly about the level there, and piles the runs on one spot. In a block
  // with a level of its own they would then teach nothing, which D does not allow.
  const criterion = best && (problem.groups?.ratio === 'fixed' || problem.nuisances) ? 'D' : 'I';
  const { search } = await import('./search.ts');
  const found = await search({
    ...{ ...written, model, seed, criterion, runs: points.length + runs },
    factors: best ? around(analysis.design, best) : factors,
    keep: toSettings(factors, points),
    groups: problem.groups?.of,
  });
  const groups = found.groups?.slice(points.length) ?? [];
  return {
    settings: found.settings
      .slice(points.length)
      .map((run) => roundSettings(factors, problem, withinEnds(problem, codeRun(factors, run)))),
    groups: groups.map((group) => group - Math.min(...groups)),
    model,
    origin: `${count(runs, 'run')} added ${best ? 'around the best settings of a fit' : 'over the whole region'}.`,
  };
}

async function runsFor(analysis: StudyAnalysis, wanted: Wanted): Promise<Added> {
  const { moreRuns, ascend, recentre, seed = 1 } = wanted;
  const countOf = (runs: number | true): number | undefined => (runs === true ? undefined : runs);
  if (ascend !== undefined) return alongPath(analysis, countOf(ascend));
  if (recentre !== undefined) return inNewRanges(analysis, countOf(recentre), seed);
  return moreRuns === undefined ? confirmation(analysis) : more(analysis, moreRuns, seed);
}

export async function nextRound(analysis: StudyAnalysis, wanted: Wanted): Promise<Sheet> {
  const { opened } = analysis;
  const { factors, problem } = wholeOf(analysis.design);
  const {
    settings,
    groups: added,
    model,
    factors: moved,
    ...options
  } = await runsFor(analysis, wanted);
  const made = opened.problem.groups?.of;
  const groups = made && [...made, ...added.map((group) => new Set(made).size + group)];
  const draft = {
    design: defined({ settings, groups }),
    countUnmeasured: true,
    shuffle: wanted.seed ?? 1,
    // Round steps could carry a run past its ends.
    fullPrecision: !moved && (wanted.moreRuns === undefined || problem.region.ends !== undefined),
  };
  const study = {
    ...studyOf(opened),
    factors: moved ?? factors,
    region: moved ? 'cube' : opened.written.region,
    model: model ?? opened.written.model,
    draft,
  };
  return sheetOf(defined(study), options);
}
