// The rounds that leave the ranges: along the path of steepest ascent, and then around its best run.
import { isLocated } from '../analysis/advice.ts';
import type { Fit } from '../analysis/answer.ts';
import { pathFrom, rangesAround } from '../analysis/ascent.ts';
import { wholeOf } from '../analysis/design.ts';
import { withCondition } from '../analysis/noise.ts';
import { toSettings, type Factor } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { count } from '../words.ts';
import type { StudyAnalysis } from './fit-study.ts';
import type { SheetOptions } from './sheet.ts';

/** The runs of a new round, and what changes in the study with them. */
export interface Added extends SheetOptions {
  /** In the factors' own units. */
  readonly settings: Points;
  /** From 0 for the first new group. */
  readonly groups: readonly number[];
  readonly model?: string;
  /** With new ranges, which span a cube. */
  readonly factors?: readonly Factor[];
}

const USUAL_PATH_RUNS = 5;
const MOST_PATH_RUNS = 20;

/** Whether runs along a path are worth offering. */
export function canAscend(fit: Fit): boolean {
  return fit.ascent?.isStillRising ?? (isLocated(fit) && Boolean(fit.best?.rising.length));
}

export function alongPath(analysis: StudyAnalysis, runs = USUAL_PATH_RUNS): Added {
  const { fit, design, slopes, opened } = analysis;
  if (!Number.isInteger(runs) || runs < 1 || runs > MOST_PATH_RUNS)
    throw new Refusal(`A path takes from 1 to ${MOST_PATH_RUNS} runs.`);
  if (!fit.best || !slopes) throw new Refusal(`There is no slope to follow. ${fit.summary}`);
  const start = fit.ascent?.settings ?? fit.best.rounded;
  const path =
    fit.best.rising.length > 0 ? pathFrom(design, opened.written, { start, slopes, runs }) : [];
  if (path.length === 0)
    throw new Refusal(
      'There is no path to follow: the results do not clearly improve towards an edge that can be passed.',
    );
  const { noise } = design;
  // The runs are compared with each other, so the noise factors stay put.
  const [condition] = noise
    ? toSettings(
        noise.axes.map((axis) => noise.whole.factors[axis]),
        noise.conditions.slice(noise.conditions.length >> 1),
      )
    : [];
  return {
    purpose: 'steepest ascent',
    shuffle: false,
    settings: path.map((run) => (noise ? withCondition(noise, run, condition) : run)),
    groups: path.map((_, run) => (wholeOf(design).problem.groups?.held.length ? run : 0)),
    origin: `${count(path.length, 'run')} added along the path of steepest ascent.`,
  };
}

/** A quadratic design over ranges as wide as before, about the path's best run or else the best settings. */
export async function inNewRanges(
  { fit, design, opened }: StudyAnalysis,
  runs: number | undefined,
  seed: number,
): Promise<Added> {
  const centre = fit.ascent?.settings ?? fit.best?.rounded;
  if (!centre) throw new Refusal(`There are no settings to make a design around. ${fit.summary}`);
  const moved = rangesAround(design, centre);
  const factors = wholeOf(design).factors.map(
    (factor) => moved.find(({ name }) => name === factor.name) ?? factor,
  );
  const { constraints, total, varianceRatio } = opened.written;
  const isSplit = factors.some(({ hardToChange }) => hardToChange);
  const request = {
    ...{ factors, constraints, total, seed, model: 'quadratic', criterion: 'I' as const },
    varianceRatio: isSplit ? varianceRatio : undefined,
  };
  const [{ search }, { suggestRuns }] = await Promise.all([
    import('./search.ts'),
    import('./sizes/suggest.ts'),
  ]);
  const { settings, groups } = await search({
    ...request,
    runs: runs ?? suggestRuns(request).suggested,
  });
  return {
    ...{ purpose: 'new ranges', settings, factors, model: request.model },
    groups: groups ?? settings.map(() => 0),
    origin: `${count(settings.length, 'run')} added over new ranges, around the best settings so far.`,
  };
}
