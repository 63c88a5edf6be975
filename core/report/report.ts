import type { Design } from '../catalog/catalog.ts';
import type { Criterion, Values } from '../criteria/criterion.ts';
import { invertInformation, type Information } from '../criteria/information.ts';
import { VarianceSurface } from '../criteria/variance.ts';
import type { Points } from '../region/points.ts';
import type { Problem } from '../problem/problem.ts';
import { quantilesOf, type Quantile } from './design-space.ts';
import { diagnosticsOf, type Diagnostics } from './diagnostics.ts';
import { assess, type Evaluation, type EvaluationOptions } from './evaluate.ts';
import type { Experiment } from './experiment.ts';
import { inOtherPrograms, type ProgramFigures } from './other-programs.ts';
import { naturalSetting } from './words.ts';

/** What the plots need of one design. */
export interface Picture {
  readonly information: Information;
  /** The runs to mark: all of them, or an even selection from a large design. */
  readonly marks: Points;
  readonly curve: readonly Quantile[];
}

export interface ListedRun {
  /** Counted from 0. */
  readonly run: number;
  readonly settings: readonly number[];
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

/** The evaluation with its diagnostics and the data of its plots. Throws as `evaluateDesign` does. */
export function reportOn(experiment: Experiment, options: EvaluationOptions = {}): Report {
  const assessment = assess(experiment, options);
  const { evaluation, problem, information, rivals } = assessment;
  const { factors, points } = experiment;
  const diagnostics = diagnosticsOf(assessment);
  return {
    evaluation,
    problem,
    diagnostics,
    listedRuns: highestLeverage(diagnostics.leverages).map((run) => ({
      run,
      settings: points[run].map((x, i) => naturalSetting(factors[i], x)),
    })),
    otherPrograms: inOtherPrograms(assessment, diagnostics.leverages),
    picture: pictureOf(information, points, evaluation.values, problem),
    rivals: Object.fromEntries(rivals.flatMap((rival) => rivalEntry(rival, problem))),
  };
}

function rivalEntry(
  { criterion, points, values }: Design,
  problem: Problem,
): [Criterion, Picture][] {
  const information = invertInformation(problem, points);
  return information ? [[criterion, pictureOf(information, points, values, problem)]] : [];
}

function pictureOf(
  information: Information,
  points: Points,
  { G }: Values,
  { model, region }: Problem,
): Picture {
  const shown = Math.min(points.length, MOST_SHOWN_RUNS);
  return {
    information,
    marks: Array.from({ length: shown }, (_, i) => points[Math.floor((i * points.length) / shown)]),
    curve: quantilesOf(new VarianceSurface(information), region, (100 * model.terms.length) / G),
  };
}

function highestLeverage(leverages: readonly number[]): number[] {
  const runs = leverages.map((_, run) => run);
  if (runs.length <= MOST_SHOWN_RUNS) return runs;
  return runs.sort((a, b) => leverages[b] - leverages[a]).slice(0, MOST_SHOWN_RUNS);
}
