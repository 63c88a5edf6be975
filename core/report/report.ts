import type { Design } from '../catalog/catalog.ts';
import type { Criterion, Values } from '../criteria/criterion.ts';
import { invertInformation, type Information } from '../criteria/information.ts';
import { VarianceSurface } from '../criteria/variance.ts';
import type { Problem } from '../problem/problem.ts';
import type { Points } from '../region/points.ts';
import {
  quantilesOf,
  variancesByCategory,
  type CategoryVariances,
  type Quantile,
} from './design-space.ts';
import { diagnosticsOf, type Diagnostics } from './diagnostics.ts';
import { assess, type Evaluation, type EvaluationOptions } from './evaluate.ts';
import type { Experiment } from './experiment.ts';
import { inOtherPrograms, type ProgramFigures } from './precision/other-programs.ts';
import { problemOfRivals } from './reference.ts';
import { naturalSetting } from './words.ts';

/** What the plots need of one design. */
export interface Picture {
  readonly information: Information;
  /** The runs to mark: all of them, or an even selection from a large design. */
  readonly marks: Points;
  /** Each mark's group. */
  readonly groups: readonly number[] | null;
  readonly curve: readonly Quantile[];
  readonly categories: readonly CategoryVariances[];
}

export interface ListedRun {
  /** Counted from 0. */
  readonly run: number;
  readonly settings: readonly number[];
  /** An index into the labels of the evaluation's `grouping`. */
  readonly group: number | null;
}

/** All that is shown of a design, as plain data that is quick to post from a worker. */
export interface Report {
  readonly evaluation: Evaluation;
  readonly problem: Problem;
  readonly diagnostics: Diagnostics;
  /** Every run; or, of a large design, those of highest leverage. */
  readonly listedRuns: readonly ListedRun[];
  readonly otherPrograms: readonly ProgramFigures[];
  readonly picture: Picture;
  /** The best known designs of as many runs. */
  readonly rivals: Partial<Record<Criterion, Picture>>;
}

const MOST_SHOWN_RUNS = 200;

/** The evaluation with its diagnostics and the data of its plots. Throws as `assess` does. */
export function reportOn(experiment: Experiment, options: EvaluationOptions = {}): Report {
  const assessment = assess(experiment, options);
  const { evaluation, problem, information, rivals } = assessment;
  const { factors, points } = experiment;
  const diagnostics = diagnosticsOf(assessment);
  const theirs = problemOfRivals(problem);
  return {
    evaluation,
    problem,
    diagnostics,
    listedRuns: highestLeverage(diagnostics.leverages).map((run) => ({
      run,
      settings: points[run].map((x, i) => naturalSetting(factors[i], x)),
      group: problem.groups?.of[run] ?? null,
    })),
    otherPrograms: inOtherPrograms(assessment, diagnostics.leverages),
    picture: pictureOf(information, points, evaluation.values),
    rivals: Object.fromEntries(rivals.flatMap((rival) => rivalEntry(rival, theirs))),
  };
}

function rivalEntry(
  { criterion, points, values }: Design,
  problem: Problem,
): [Criterion, Picture][] {
  const information = invertInformation(problem, points);
  return information ? [[criterion, pictureOf(information, points, values)]] : [];
}

function pictureOf(information: Information, points: Points, { G }: Values): Picture {
  const { groups } = information.problem;
  const shown = Math.min(points.length, MOST_SHOWN_RUNS);
  const runs = Array.from({ length: shown }, (_, i) => Math.floor((i * points.length) / shown));
  const surface = new VarianceSurface(information);
  return {
    information,
    marks: runs.map((run) => points[run]),
    groups: groups && runs.map((run) => groups.of[run]),
    curve: quantilesOf(surface, (100 * information.inverse.length) / G),
    categories: variancesByCategory(surface),
  };
}

function highestLeverage(leverages: readonly number[]): number[] {
  const runs = leverages.map((_, run) => run);
  if (runs.length <= MOST_SHOWN_RUNS) return runs;
  return runs.sort((a, b) => leverages[b] - leverages[a]).slice(0, MOST_SHOWN_RUNS);
}
