// From an experiment as run and its responses to the whole answer.
import { Refusal } from '../refusal.ts';
import type { Point } from '../region/points.ts';
import { capitalise, paragraph, quoted } from '../words.ts';
import { USUAL_CHANCE } from '../study/specs.ts';
import { adviceOf, cautions, describeUnheard, summaryWithoutSettings } from './advice.ts';
import type { Fit, Goal, Spec } from './answer.ts';
import { bestOf } from './best.ts';
import { areClose } from './explored.ts';
import { fitResponse, type FittedResponse } from './fit-response.ts';
import { isWindowUnlikeRuns, summaryOf, windowAround } from './limits.ts';
import { optimumOf } from './optimum/optimum.ts';
import { predictorOf } from './predictor/of-surfaces.ts';
import { hasLimits, type Predictor } from './predictor/predictor.ts';
import { rCodeOf } from './r-code.ts';
import { sensitivityOf } from './sensitivity.ts';
import { rowsAndRuns, wholeOf, type Measured, type DesignAsRun } from './design.ts';
import { guessOf } from './guess.ts';
import type { ResponseSurface } from './surface.ts';

export interface Plan {
  /** With none and no limits, the first response is maximised, and the answer says so. */
  readonly goals: readonly Goal[];
  readonly specs?: readonly Spec[];
  readonly chance?: number;
  readonly simplify: boolean;
  /** The user has named the model now. One that was inferred, or saved for planning, may give way. */
  readonly isModelGiven?: boolean;
  /** Responses that were found and not asked for. One that cannot be fitted gets only a warning. */
  readonly optional: readonly string[];
}

export interface Analysis {
  readonly fit: Fit;
  readonly design: DesignAsRun;
  /** They follow `fit.responses`. */
  readonly surfaces: readonly ResponseSurface[];
  /** The best settings, coded. */
  readonly point: Point | null;
  /** How the goals gain with each factor there, in coded units. */
  readonly slopes: Point | null;
  readonly predictor: Predictor;
}

function fitEach(
  design: DesignAsRun,
  responses: readonly Measured[],
  { goals, simplify, isModelGiven, optional }: Plan,
): { fitted: (FittedResponse & { measured: Measured })[]; warnings: string[] } {
  const refusals: Refusal[] = [];
  const fitted = responses.flatMap((measured) => {
    try {
      const goal = goals.find(({ response }) => response === measured.name);
      return [{ measured, ...fitResponse(design, measured, { simplify, isModelGiven, goal }) }];
    } catch (error) {
      if (!(error instanceof Refusal) || !optional.includes(measured.name)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (fitted.length === 0) throw refusals[0];
  const answers = fitted.map(({ answer }) => answer).filter(({ leftOut }) => leftOut.length > 0);
  const leftOut = answers.map(({ leftOut: rows }) => {
    const alike = answers.filter((other) => String(other.leftOut) === String(rows));
    return `${capitalise(rowsAndRuns(design, rows))} ${rows.length > 1 ? 'were' : 'was'} left out, having no number for ${quoted(alike.map(({ name }) => name))}.`;
  });
  return {
    fitted,
    warnings: [...new Set(leftOut), ...refusals.map(({ message }) => `Not fitted: ${message}`)],
  };
}

/** As a share of a factor's span: confirmation runs move the best settings a little themselves. */
const CLOSE = 0.125;

function isConfirmed(
  { points, rows, confirmation }: DesignAsRun,
  pursuits: readonly FittedResponse[],
  best: Point,
): boolean {
  const passes = ({ answer }: FittedResponse): boolean =>
    answer.checks.some(
      ({ subject, outcome }) => subject === 'confirmation' && outcome === 'passed',
    );
  const made = points[rows.indexOf(confirmation?.rows[0] ?? NaN)];
  return pursuits.every(passes) && areClose(points, CLOSE)(made, best);
}

export function analyse(design: DesignAsRun, responses: readonly Measured[], plan: Plan): Analysis {
  const { fitted, warnings } = fitEach(design, responses, plan);
  const { specs = [], chance: chanceWanted = USUAL_CHANCE } = plan;
  const surfaces = fitted.map(({ surface }) => surface);
  const predictor = predictorOf(design, surfaces, specs, chanceWanted);
  const { limits } = predictor;
  const isAssumed = plan.goals.length === 0 && !limits;
  const goals: readonly Goal[] = isAssumed
    ? [{ response: fitted[0].answer.name, aim: 'maximise' }]
    : plan.goals;
  const aimed = goals.flatMap((goal) =>
    fitted.filter(({ answer }) => answer.name === goal.response).map((one) => ({ ...one, goal })),
  );
  const isReal = ({ answer }: FittedResponse): boolean => answer.verdict !== 'noise';
  const pursuits = aimed.filter(isReal);
  const isLimited = ({ answer }: FittedResponse): boolean => hasLimits(predictor, answer.name);
  const limited = fitted.filter(
    (own) => isLimited(own) && goals.every(({ response }) => response !== own.answer.name),
  );
  const answers = [...aimed, ...limited.filter(isReal)].map(({ answer }) => answer);
  const optimum =
    pursuits.length > 0 || limits ? optimumOf(design.problem, pursuits, limits) : null;
  const shown = fitted.filter((own) => isReal(own) || isLimited(own)).map(({ surface }) => surface);
  const found = optimum && bestOf(predictor, optimum, pursuits, shown);
  const best = optimum &&
    found && {
      ...found,
      confirmed:
        !found.shortfall &&
        isConfirmed(design, [...pursuits, ...fitted.filter(isLimited)], optimum.point),
      cautions: cautions(answers),
      notes: [...cautions(answers), ...found.notes],
    };
  const window = windowAround(predictor, surfaces, optimum?.safest ?? null);
  const asked = { columns: design.factors, goals, specs, chanceWanted };
  const fit: Fit = {
    ...asked,
    noise: design.noise?.axes.map((axis) => wholeOf(design).factors[axis].name) ?? [],
    nuisance: wholeOf(design).problem.nuisances?.map(({ name }) => name) ?? [],
    sensitivities: fitted.flatMap(
      ({ surface }) => sensitivityOf(surface, optimum?.point ?? null) ?? [],
    ),
    runs: design.points.length,
    goalAssumed: isAssumed,
    summary: best
      ? paragraph([
          summaryOf({ ...asked, goals: pursuits.map(({ goal }) => goal) }, best),
          describeUnheard(answers),
        ])
      : summaryWithoutSettings(answers),
    best,
    window,
    windowUnlikeRuns: isWindowUnlikeRuns(predictor, window),
    predictions: [],
    ascent: null,
    exact: predictor.forecasts.filter(({ isExact }) => isExact).map(({ name }) => name),
    guess: limits ? null : guessOf(design, aimed),
    responses: fitted.map(({ answer }) => answer),
    largerModel: null,
    advice: adviceOf(best, answers),
    rCode: rCodeOf(design, fitted),
    questions: [],
    setAside: [],
    notes: [],
    warnings,
  };
  return {
    fit,
    design,
    surfaces,
    point: optimum?.point ?? null,
    slopes: optimum?.slopes ?? null,
    predictor,
  };
}
