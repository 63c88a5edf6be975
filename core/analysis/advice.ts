// What the checks mean for the settings, and for the next runs.
import { capitalise, list } from '../words.ts';
import type { Best, Check, Fit, ResponseFit } from './answer.ts';
import { rowNumbers } from './study.ts';

/** The names of the responses that fail a check. */
function failing(aimed: readonly ResponseFit[], wanted: Check['subject']): string {
  const fails = ({ checks }: ResponseFit): boolean =>
    checks.some(({ subject, outcome }) => subject === wanted && outcome === 'failed');
  return list(aimed.filter(fails).map(({ name }) => name));
}

function suspectRows(aimed: readonly ResponseFit[]): number[] {
  return [...new Set(aimed.flatMap(({ outliers }) => outliers))];
}

/** What stands against the settings, which must be read with them. */
export function cautions(aimed: readonly ResponseFit[]): string[] {
  const having = (verdict: ResponseFit['verdict']): string =>
    list(aimed.filter((answer) => answer.verdict === verdict).map(({ name }) => name));
  const [unchecked, doubtful, noise] = (['unchecked', 'doubtful', 'noise'] as const).map(having);
  const bent = failing(aimed, 'curvature');
  return [
    unchecked &&
      `These settings are only a guess: nothing shows that the differences in ${unchecked} are more than noise.`,
    bent
      ? `The centre runs show a bend in ${bent} that this model cannot follow, so these settings may well not be the best.`
      : doubtful &&
        `The fit of ${doubtful} did not pass every check, so confirm these settings before relying on them.`,
    noise && `${noise} showed nothing beyond noise, and had no say in the settings.`,
  ].filter(Boolean);
}

export function summaryWithoutSettings(aimed: readonly ResponseFit[]): string {
  const names = list(aimed.map(({ name }) => name));
  const [bent, suspect] = [failing(aimed, 'curvature'), suspectRows(aimed)];
  if (bent)
    return `The centre runs show a bend in ${bent} that this model cannot follow, so no settings are recommended.`;
  if (suspect.length > 0) {
    return (
      `The results show nothing beyond noise in ${names}, so no settings are recommended. ` +
      `${capitalise(rowNumbers(suspect))} may be hiding real effects.`
    );
  }
  return failing(aimed, 'lack of fit')
    ? `This model explains nothing beyond noise in ${names}, so no settings are recommended.`
    : `The results show nothing beyond noise in ${names}, so no settings are recommended.`;
}

function runsToMake(best: Best | null, aimed: readonly ResponseFit[]): string {
  if (failing(aimed, 'curvature')) return 'add runs for a quadratic model, which can find a peak.';
  const lacksFit = failing(aimed, 'lack of fit');
  if (!best) {
    return lacksFit
      ? 'add runs: something that the model lacks seems to matter.'
      : 'widen the ranges, measure more precisely or add runs, to see an effect through the noise.';
  }
  return lacksFit ||
    failing(aimed, 'prediction') ||
    aimed.some((one) => one.verdict === 'unchecked')
    ? 'make more runs around the best settings, and fit all of them together.'
    : 'make a few confirmation runs at the best settings. If they fall well outside the interval, make more runs around them.';
}

/** What costs no run comes first, and alone, since it may change all the rest. */
export function adviceOf(best: Best | null, aimed: readonly ResponseFit[]): string {
  const [rescaled, suspect] = [failing(aimed, 'logarithm'), suspectRows(aimed)];
  if (rescaled) {
    const isLogarithm = aimed.some((answer) => answer.logarithm && failing([answer], 'logarithm'));
    return `First fit ${isLogarithm ? `${rescaled} on the other scale` : `the logarithm of ${rescaled}`}, and see whether the answer holds.`;
  }
  const runs = runsToMake(best, aimed);
  return suspect.length > 0
    ? `First check ${rowNumbers(suspect)}. If nothing slipped, ${runs}`
    : capitalise(runs);
}

/** Without best settings that can be believed, new runs belong all over the region. */
export function isLocated({ best, responses, goals }: Fit): boolean {
  const aimed = responses.filter(({ name }) => goals.some(({ response }) => response === name));
  return best !== null && !failing(aimed, 'curvature');
}
