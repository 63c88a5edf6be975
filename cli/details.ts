// What `evaluate --details` adds.
import { count, CRITERIA, percent } from '../core/library/present/words.ts';
import type { Details } from '../core/library/present/evaluation.ts';
import { prose } from './output.ts';
import { formatTable } from './table.ts';

const MOST_LISTED_RUNS = 60;

function leverageTable(leverages: readonly number[]): string {
  const runs = leverages.map((leverage, run) => ({ run, leverage }));
  const isLong = runs.length > MOST_LISTED_RUNS;
  if (isLong) runs.sort((a, b) => b.leverage - a.leverage);
  return formatTable(
    ['Run', isLong ? `Leverage (the ${MOST_LISTED_RUNS} highest)` : 'Leverage'],
    runs.slice(0, MOST_LISTED_RUNS).map(({ run, leverage }) => [`${run + 1}`, leverage.toFixed(3)]),
    0,
  );
}

function termsTable({ terms, degreesOfFreedom }: Details): string {
  const isJoint = terms.some(({ coefficients }) => coefficients > 1);
  const isStratified = terms.some(({ errorFreedom }) => errorFreedom !== degreesOfFreedom.residual);
  return formatTable(
    [
      'Term',
      ...(isJoint ? ['Coefficients'] : []),
      'Standard error',
      'Variance inflation',
      ...(isStratified ? ['Freedom for error'] : []),
      'Power',
    ],
    terms.map(({ name, coefficients, standardError, inflation, errorFreedom, power }) => [
      name,
      ...(isJoint ? [String(coefficients)] : []),
      standardError.toFixed(4),
      inflation?.toFixed(2) ?? '-',
      ...(isStratified ? [errorFreedom.toFixed(1)] : []),
      power === null ? '-' : percent(100 * power),
    ]),
  );
}

export function describeDetails(details: Details): string[] {
  const { effectSize, alpha, leverages, notes, otherPrograms } = details;
  const { model, groups, residual, lackOfFit, pureError } = details.degreesOfFreedom;
  const between = groups > 0 ? `, ${groups} between groups` : '';
  return [
    termsTable(details),
    prose(
      'Standard errors are in coded units, for a standard deviation of 1. Power is for an effect of ' +
        `${count(effectSize, 'standard deviation')}, tested at the ${alpha} level.`,
    ),
    leverageTable(leverages),
    prose(
      `Degrees of freedom: ${model} for the model${between} and ${residual} residual, of which ${lackOfFit} ` +
        `for lack of fit and ${pureError} for pure error. ${notes.join(' ')}`,
    ),
    ...(otherPrograms.length > 0 ? describeOtherPrograms(details) : []),
  ];
}

function describeOtherPrograms({ otherPrograms }: Details): string[] {
  return [
    formatTable(
      ['In other programs', 'Called', 'Figure'],
      otherPrograms.flatMap(({ program, figures }) =>
        CRITERIA.map((criterion, i) => [
          i === 0 ? program : '',
          figures[criterion].name,
          figures[criterion].figure,
        ]),
      ),
      2,
    ),
    otherPrograms.map(({ note }) => prose(note)).join('\n'),
  ];
}
