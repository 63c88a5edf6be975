// From an experiment as run and its responses to the whole answer.
import { Refusal } from '../refusal.ts';
import type { Point } from '../region/points.ts';
import { capitalise, list, paragraph, quote } from '../words.ts';
import type { Best, Check, Fit, Goal, ResponseFit } from './answer.ts';
import { bestOf } from './best.ts';
import { fitResponse, type FittedResponse } from './fit-response.ts';
import { optimumOf } from './optimum/optimum.ts';
import { rCodeOf } from './r-code.ts';
import { rowNumbers, type Measured, type Study } from './study.ts';
import type { ResponseSurface } from './surface.ts';
import { describeGoals, describeSettings } from './words.ts';

export interface Plan {
  /** With none, the first response is maximised, and the answer says so. */
  readonly goals: readonly Goal[];
  /** The responses whose logarithm is fitted. */
  readonly logarithms: readonly string[];
  readonly simplify: boolean;
  /** Responses that were found and not asked for. One that cannot be fitted gets only a warning. */
  readonly optional: readonly string[];
}

export interface Analysis {
  readonly fit: Fit;
  readonly study: Study;
  /** They follow `fit.responses`. */
  readonly surfaces: readonly ResponseSurface[];
  /** The best settings, coded. */
  readonly point: Point | null;
}

function fitEach(
  study: Study,
  responses: readonly Measured[],
  { logarithms, simplify, optional }: Plan,
): { fitted: (FittedResponse & { measured: Measured })[]; warnings: string[] } {
  const refusals: Refusal[] = [];
  const fitted = responses.flatMap((measured) => {
    try {
      const logarithm = logarithms.includes(measured.name);
      return [{ measured, ...fitResponse(study, measured, { logarithm, simplify }) }];
    } catch (error) {
      if (!(error instanceof Refusal) || !optional.includes(measured.name)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (fitted.length === 0) throw refusals[0];
  const leftOut = fitted.flatMap(({ answer: { name, leftOut: rows } }) =>
    rows.length > 0
      ? [
          `${capitalise(rowNumbers(rows))} ${rows.length > 1 ? 'were' : 'was'} left out, having no number for ${quote(name)}.`,
        ]
      : [],
  );
  return {
    fitted,
    warnings: [...leftOut, ...refusals.map(({ message }) => `Not fitted: ${message}`)],
  };
}

/** What stands against the settings, which must be read with them. */
function cautions(aimed: readonly ResponseFit[]): string[] {
  const having = (verdict: ResponseFit['verdict']): string =>
    list(aimed.filter((answer) => answer.verdict === verdict).map(({ name }) => name));
  const [unchecked, doubtful, noise] = (['unchecked', 'doubtful', 'noise'] as const).map(having);
  return [
    unchecked &&
      `These settings are only a guess: nothing shows that the differences in ${unchecked} are more than noise.`,
    doubtful &&
      `The fit of ${doubtful} did not pass every check, so confirm these settings before relying on them.`,
    noise && `${noise} showed nothing beyond noise, and had no say in the settings.`,
  ].filter(Boolean);
}

function fails({ checks }: ResponseFit, wanted: Check['subject']): boolean {
  return checks.some(({ subject, outcome }) => subject === wanted && outcome === 'failed');
}

function summaryOfNoise(aimed: readonly ResponseFit[]): string {
  const names = list(aimed.map(({ name }) => name));
  return aimed.some((answer) => fails(answer, 'lack of fit'))
    ? `This model explains nothing beyond noise in ${names}, so no settings are recommended.`
    : `The results show nothing beyond noise in ${names}, so no settings are recommended.`;
}

function adviceOf(best: Best | null, aimed: readonly ResponseFit[]): string {
  const suspect = [...new Set(aimed.flatMap(({ outliers }) => outliers))];
  const first = suspect.length > 0 && `First check ${rowNumbers(suspect)}.`;
  const lacksFit = aimed.some((answer) => fails(answer, 'lack of fit'));
  if (!best) {
    return paragraph([
      first,
      lacksFit
        ? 'Something that the model lacks seems to matter. Add runs for a larger model, such as a quadratic.'
        : 'To see an effect through the noise, widen the ranges, measure more precisely, or repeat the runs.',
    ]);
  }
  const needsRuns =
    lacksFit ||
    aimed.some((answer) => answer.verdict === 'unchecked' || fails(answer, 'prediction'));
  return paragraph([
    first,
    needsRuns
      ? 'Make more runs around the best settings, and fit all of them together.'
      : 'Make a few confirmation runs at the best settings. If they fall well outside the interval, make more runs around them.',
  ]);
}

export function analyse(study: Study, responses: readonly Measured[], plan: Plan): Analysis {
  const { fitted, warnings } = fitEach(study, responses, plan);
  const isAssumed = plan.goals.length === 0;
  const goals: readonly Goal[] = isAssumed
    ? [{ response: fitted[0].answer.name, aim: 'maximise' }]
    : plan.goals;
  const aimed = goals.flatMap((goal) =>
    fitted.filter(({ answer }) => answer.name === goal.response).map((one) => ({ ...one, goal })),
  );
  const isReal = ({ answer }: FittedResponse): boolean => answer.verdict !== 'noise';
  const pursuits = aimed.filter(isReal);
  const answers = aimed.map(({ answer }) => answer);
  const optimum = pursuits.length > 0 ? optimumOf(study.problem, pursuits) : null;
  const found =
    optimum &&
    bestOf(
      study,
      optimum,
      pursuits,
      fitted.filter(isReal).map(({ surface }) => surface),
    );
  const best = found && { ...found, notes: [...cautions(answers), ...found.notes] };
  const wanted = describeGoals(pursuits.map(({ goal }) => goal));
  const fit: Fit = {
    columns: study.factors,
    runs: study.points.length,
    goals,
    goalAssumed: isAssumed,
    summary: best
      ? `For ${wanted}, set ${describeSettings(study.factors, best.rounded)}.`
      : summaryOfNoise(answers),
    best,
    responses: fitted.map(({ answer }) => answer),
    advice: adviceOf(best, answers),
    rCode: rCodeOf(study, fitted),
    notes: [],
    warnings,
  };
  return {
    fit,
    study,
    surfaces: fitted.map(({ surface }) => surface),
    point: optimum?.point ?? null,
  };
}
