// The answer's tables as text, for the command and the page alike.
import { headingOf } from '../problem/factor.ts';
import { count, figure, list, paragraph } from '../words.ts';
import type { Effect, Fit, Outlook, ResponseFit } from './answer.ts';
import { withLimits } from './limit-tables.ts';
import { formatP, withInterval } from './words.ts';
import type { TextTable } from './words.ts';

export type { TextTable };

function optional(value: number | null, digits?: number): string {
  return value === null ? '' : figure(value, digits);
}

/** `Yield [%]`, or `log Yield` where that is what was fitted. */
export function scaleOf({ name, unit, scale }: ResponseFit): string {
  return scale === 'plain' ? headingOf({ name, unit: unit ?? undefined }) : `${scale} ${name}`;
}

export function predictionsTable(fit: Fit, predictions: readonly Outlook[]): TextTable {
  return withLimits(fit, predictions, {
    headings: ['Response', 'Expected', 'One confirmation run, 95%'],
    rows: predictions.map(({ name, expected, interval }) => {
      const shown = withInterval(expected, interval);
      const unit = fit.responses.find((response) => response.name === name)?.unit;
      const none = fit.exact.includes(name) ? 'exact' : 'unknown';
      return [unit ? `${name} [${unit}]` : name, shown.value, shown.interval || none];
    }),
  });
}

export const HOPEFUL =
  'Settings that are chosen for looking best tend to disappoint a little. These figures allow for that.';

export function effectsTable(response: ResponseFit): TextTable {
  return {
    headings: ['Term', `Change in ${scaleOf(response)}`, '95% interval', 'p'],
    rows: response.effects.map(({ name, estimate, interval, p }) => {
      const shown = withInterval(estimate, interval);
      return [name, shown.value, shown.interval, formatP(p)];
    }),
  };
}

export function coefficientsTable({ coefficients, effects }: ResponseFit): TextTable {
  const largest = (all: readonly { estimate: number }[]): number =>
    Math.max(...all.map(({ estimate }) => Math.abs(estimate)));
  // Beside a huge intercept, real effects must not pass for rounding error.
  const rounding = Math.min(1e-12 * largest(coefficients), 1e-6 * largest(effects));
  const shown = (value: number): string => figure(Math.abs(value) < rounding ? 0 : value, 6);
  return {
    headings: ['Term', 'Coefficient', 'Standard error', 'df', 'p'],
    rows: coefficients.map(({ name, estimate, standardError, df, p }) => [
      name,
      shown(estimate),
      optional(standardError),
      optional(df, df && df < 100 ? 3 : 6),
      formatP(p),
    ]),
  };
}

/** Terms in natural units cancel each other, so they need many digits. */
export function naturalTable({ naturalCoefficients }: ResponseFit): TextTable {
  return {
    headings: ['Term', 'Coefficient'],
    rows: naturalCoefficients.map(({ name, estimate }) => [name, figure(estimate, 10)]),
  };
}

export function anovaTable({ anova, method }: ResponseFit): TextTable {
  const isMixed = method === 'REML';
  return {
    headings: ['Source', 'df', isMixed ? 'Error df' : 'Sum of squares', 'F', 'p'],
    rows: anova.map(({ name, df, sumOfSquares, errorDf, f, p }) => [
      name,
      String(df),
      isMixed ? optional(errorDf, 3) : optional(sumOfSquares, 6),
      optional(f),
      formatP(p),
    ]),
  };
}

const METHODS = {
  'least squares': 'Fitted by least squares.',
  REML: 'Fitted by REML, with Satterthwaite’s degrees of freedom.',
  Lenth: 'Fitted by least squares, with Lenth’s pseudo standard error.',
};

export function describeFit(response: ResponseFit): string {
  const { method, sigma, groupSigma, rSquared, predictedRSquared } = response;
  const figures = [
    sigma !== null && `Standard deviation ${figure(sigma)}`,
    groupSigma !== null && `between groups ${figure(groupSigma)}`,
    `R² ${rSquared.toFixed(4)}`,
    predictedRSquared !== null && `predicted R² ${predictedRSquared.toFixed(4)}`,
  ];
  return `${METHODS[method]} ${figures.filter(Boolean).join('; ')}.`;
}

/** Empty if there is no simpler model. */
export function describeSimpler({ simpler, name }: ResponseFit): string {
  if (!simpler) return '';
  const terms = `${list(simpler.kept)}, and drop${simpler.used ? 's' : ''} ${simpler.without.length > 2 ? count(simpler.without.length, 'other term') : list(simpler.without)}`;
  return paragraph([
    simpler.used
      ? `A simpler model of ${name} is fitted. It keeps ${terms}.`
      : `A simpler model of ${name} would keep ${terms}, which the runs cannot tell from noise.`,
    simpler.used &&
      'The same runs chose its terms, so the intervals of its effects are on the narrow side.',
  ]);
}

/** Whether an effect is clearly more than noise. */
export function excludesZero({ interval }: Pick<Effect, 'interval'>): boolean {
  return interval !== null && interval[0] * interval[1] > 0;
}
