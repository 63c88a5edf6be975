// A response's fitted model, written out in the factors' own units.
import { list, paragraph } from '../words.ts';
import type { Fit, ResponseFit } from './answer.ts';
import { naturalTable, scaleOf } from './tables.ts';

/** Its left side, and then each term with its sign. */
export function equationOf(response: ResponseFit): string[] {
  const terms = naturalTable(response).rows.map(([name, coefficient], i) => {
    const sign = coefficient.startsWith('-') ? '−' : '+';
    const size = coefficient.replace(/^-/, '');
    const term = i === 0 && name === 'Intercept' ? size : `${size}*${name}`;
    return i === 0 && sign === '+' ? term : `${sign} ${term}`;
  });
  return [`${scaleOf(response)} =`, ...terms];
}

export function describeEquation(fit: Fit, { name, scale, verdict }: ResponseFit): string {
  const averaged = [...fit.noise, ...fit.nuisance];
  return paragraph([
    verdict === 'noise' && `The runs do not show that it predicts ${name}.`,
    'It gives the fitted value, with no allowance for optimism. The factors are in your own units.',
    averaged.length > 0 && `It is averaged over ${list(averaged)}.`,
    fit.columns.some(({ categories }) => categories) &&
      'A bracket is 1 where it holds, and else 0.',
    scale === 'log' && 'The logarithm is the natural one.',
    'The terms cancel each other, so keep all the digits.',
  ]);
}
