// What the checks mean for the settings, and for the next runs.
import { capitalise, list, paragraph } from '../words.ts';
import type { Best, Check, Fit, ResponseFit } from './answer.ts';
import { adviceOn } from './limits.ts';
import { FEW_DF } from './scale.ts';
import { rowsAndRuns } from './design.ts';

/** The names of the responses that fail a check. */
function failing(aimed: readonly ResponseFit[], wanted: Check['subject']): string {
  const fails = ({ checks }: ResponseFit): boolean =>
    checks.some(({ subject, outcome }) => subject === wanted && outcome === 'failed');
  return list(aimed.filter(fails).map(({ name }) => name));
}

/** `run 7 (row 8)`, or nothing. */
function suspectsOf(aimed: readonly ResponseFit[]): string {
  const rows = [...new Set(aimed.flatMap(({ outliers }) => outliers))].sort((a, b) => a - b);
  if (rows.length === 0) return '';
  const numbered = aimed.flatMap(({ residuals }) =>
    residuals.flatMap(({ row, run }) => (run === null ? [] : [[row, run] as const])),
  );
  return rowsAndRuns({ runNumbers: new Map(numbered) }, rows);
}

function missingFrom(aimed: readonly ResponseFit[]): string {
  return list([...new Set(aimed.flatMap(({ missingTerms }) => missingTerms))]);
}

function haveFewToSpare(aimed: readonly ResponseFit[]): boolean {
  return aimed.every(({ runs, coefficients }) => runs - coefficients.length < FEW_DF);
}

/** The gravest doubt about fits that show more than noise. */
function doubtOf(doubtful: readonly ResponseFit[]): string {
  const [bent, unconfirmed] = [failing(doubtful, 'curvature'), failing(doubtful, 'confirmation')];
  const [missing, suspect] = [missingFrom(doubtful), suspectsOf(doubtful)];
  const blind = doubtful.filter((one) => failing([one], 'prediction'));
  const namesOf = (some: readonly ResponseFit[]): string => list(some.map(({ name }) => name));
  if (suspect && !failing(doubtful, 'logarithm'))
    return `A slip in ${suspect} may have led these settings astray. Check that before relying on them.`;
  const [drifting, rivalled] = [failing(doubtful, 'drift'), failing(doubtful, 'rivals')];
  if (drifting)
    return `${drifting} may drift with the order of the runs, so these settings may well not be the best.`;
  if (bent)
    return `The centre runs show a bend in ${bent} that this model cannot follow, so these settings may well not be the best.`;
  if (unconfirmed)
    return `The last runs did not confirm the fit of ${unconfirmed}, so these settings may well not be the best.`;
  if (missing) return `The model lacks ${missing}, so these settings may well not be the best.`;
  if (rivalled)
    return `Other terms explain ${rivalled} about as well, and could lead to other settings.`;
  return blind.length > 0
    ? `The fit of ${namesOf(blind)} predicts new runs poorly, so these settings are only a rough guide.`
    : `The fit of ${namesOf(doubtful)} did not pass every check, so confirm these settings before relying on them.`;
}

/** What stands against the settings, which must be read with them. */
export function cautions(aimed: readonly ResponseFit[]): string[] {
  const having = (verdict: ResponseFit['verdict']): ResponseFit[] =>
    aimed.filter((answer) => answer.verdict === verdict);
  const [unchecked, noise, weak] = [
    having('unchecked'),
    having('noise').filter(({ hints }) => hints.length === 0),
    having('noise').filter(({ hints }) => hints.length > 0),
  ].map((some) => list(some.map(({ name }) => name)));
  return [
    unchecked &&
      `These settings are only a guess: nothing shows that the differences in ${unchecked} are more than noise.`,
    having('doubtful').length > 0 ? doubtOf(having('doubtful')) : '',
    noise && `${noise} showed nothing beyond noise, and had no say in the settings.`,
    weak && `${weak} showed only weak signs of an effect, and had no say in the settings.`,
  ].filter(Boolean);
}

/** Names the goals that the settings do not serve. */
export function describeUnheard(aimed: readonly ResponseFit[]): string {
  const names = aimed.filter(({ verdict }) => verdict === 'noise').map(({ name }) => name);
  return names.length > 0 ? `That leaves out ${list(names)}, for which no effect is clear.` : '';
}

export function summaryWithoutSettings(aimed: readonly ResponseFit[]): string {
  const names = list(aimed.map(({ name }) => name));
  const [bent, suspect] = [failing(aimed, 'curvature'), suspectsOf(aimed)];
  const [missing, drifting] = [missingFrom(aimed), failing(aimed, 'drift')];
  if (suspect) {
    const active = [...new Set(aimed.flatMap(({ activeFactors }) => activeFactors))];
    return paragraph([
      `A slip in ${suspect} may be hiding real effects on ${names}, so no settings are recommended.`,
      active.length > 0 && `The other runs point to ${list(active)}.`,
    ]);
  }
  if (bent)
    return `The centre runs show a bend in ${bent} that this model cannot follow, so no settings are recommended.`;
  const hints = list([...new Set(aimed.flatMap((answer) => answer.hints))]);
  const isMisfit = missing || failing(aimed, 'lack of fit');
  return paragraph([
    hints
      ? `The evidence for an effect on ${names} is weak, so no settings are recommended. It rests on ${hints}, and could be chance.`
      : `${isMisfit ? 'This model explains' : 'The results show'} nothing beyond noise in ${names}, so no settings are recommended.`,
    missing && `The model lacks ${missing}, which may be hiding real effects.`,
    drifting && `${drifting} drifts with the order of the runs, which may be hiding real effects.`,
    haveFewToSpare(aimed) && 'With so few runs to spare, even a large effect can be missed.',
  ]);
}

function runsToMake(best: Best | null, aimed: readonly ResponseFit[]): string {
  if (failing(aimed, 'curvature')) return 'add runs for a quadratic model, which can find a peak.';
  if (failing(aimed, 'drift'))
    return 'look for what changed from run to run, and repeat some early runs in a random order.';
  if (failing(aimed, 'rivals')) return 'add a few runs, to tell the rival terms apart.';
  if (best?.shortfall) return adviceOn(best.shortfall);
  const lacksFit = failing(aimed, 'lack of fit');
  if (!best) {
    if (lacksFit) return 'add runs: something that the model lacks seems to matter.';
    if (aimed.some(({ hints }) => hints.length > 0))
      return 'add runs, to see whether the weak signs are real.';
    return haveFewToSpare(aimed)
      ? 'add a few runs, so that the noise can be measured.'
      : 'widen the ranges, measure more precisely or add runs, to see an effect through the noise.';
  }
  if (failing(aimed, 'confirmation'))
    return 'look for anything that changed before the last runs. If nothing did, make more runs around the best settings.';
  if (lacksFit || failing(aimed, 'prediction') || aimed.some((one) => one.verdict === 'unchecked'))
    return 'make more runs around the best settings, and fit all of them together.';
  return best.confirmed
    ? 'use these settings: the last runs were made close to them, and gave what was predicted.'
    : 'make a few confirmation runs at the best settings. If they fall well outside the interval, make more runs around them.';
}

/** What costs no run comes first, and alone, since it may change all the rest. */
export function adviceOf(best: Best | null, aimed: readonly ResponseFit[]): string {
  const [rescaled, suspect] = [failing(aimed, 'logarithm'), suspectsOf(aimed)];
  const missing = missingFrom(aimed);
  if (rescaled) {
    const isLogarithm = aimed.some((answer) => answer.logarithm && failing([answer], 'logarithm'));
    return `First fit ${isLogarithm ? `${rescaled} on the other scale` : `the logarithm of ${rescaled}`}, and see whether the answer holds.`;
  }
  if (missing) return `First add ${missing} to the model, and fit again.`;
  const runs = runsToMake(best, aimed);
  return suspect ? `First check ${suspect}. If nothing slipped, ${runs}` : capitalise(runs);
}

/** Without best settings that can be believed, new runs belong all over the region. */
export function isLocated({ best, responses, goals }: Fit): boolean {
  const aimed = responses.filter(({ name }) => goals.some(({ response }) => response === name));
  return best !== null && !failing(aimed, 'curvature');
}
