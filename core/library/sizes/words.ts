// The table of sizes, as the command and the page show it.
import { paragraph } from '../../words.ts';
import type { RunAdvice, RunSize } from './advise.ts';

/** The convention since Cohen (1988). */
const USUAL_POWER = 0.8;

function chanceOf(power: number | null): string {
  // No chance is a certainty.
  return power === null ? 'no test' : `${Math.min(99, Math.round(100 * power))}%`;
}

/** A column is left out if no size has anything in it, as a mixture has no main effects to test. */
export function tabulateSizes(sizes: readonly RunSize[]): { headings: string[]; rows: string[][] } {
  const some = (has: (size: RunSize) => unknown): boolean => sizes.some(has);
  const all: [string, boolean, (size: RunSize) => string | number | undefined][] = [
    ['Runs', true, ({ runs }) => runs],
    ['Whole plots', some(({ wholePlots }) => wholePlots), ({ wholePlots }) => wholePlots?.count],
    ['Error of a prediction', true, ({ standardError }) => standardError.toFixed(2)],
    ['Chance: main effect', some((own) => own.mainPower), (own) => chanceOf(own.mainPower)],
    [
      'Chance: hardest effect',
      some(({ power, mainPower }) => power !== mainPower),
      ({ power }) => chanceOf(power),
    ],
    ['Runs to estimate noise', true, ({ errorRuns }) => errorRuns],
  ];
  const columns = all.filter(([, isShown]) => isShown);
  return {
    headings: columns.map(([heading]) => heading),
    rows: sizes.map((size) => columns.map(([, , cell]) => String(cell(size)))),
  };
}

/** Where the usual aim is reached; empty if nothing is tested. */
export function describePower({ sizes, effectSize }: RunAdvice): string {
  const key = sizes.some(({ mainPower }) => mainPower) ? 'mainPower' : 'power';
  if (sizes.every((size) => size[key] === null)) return '';
  const aim = `the usual ${100 * USUAL_POWER}% chance to find each ${key === 'power' ? '' : 'main '}effect of ${effectSize} times the noise`;
  const first = sizes.find((size) => Math.round(100 * (size[key] ?? 0)) >= 100 * USUAL_POWER);
  return first
    ? `Of these sizes, ${first.runs} runs is the first to give ${aim}.`
    : `None of these sizes gives ${aim}. Wider ranges make effects larger.`;
}

export function explainSizes({ alpha, sizes }: RunAdvice): string {
  return paragraph([
    `The noise is the standard deviation between repeats of a run${sizes[0]?.wholePlots ? ' in one whole plot' : ''}.`,
    'The error of a prediction is a multiple of it, on average over the ranges.',
    'An effect is the change in the response over the ranges: a main effect is that of one factor alone, and the hardest may be an interaction or a curvature.',
    `The chance to find one is the power of a test at the ${Number((100 * alpha).toPrecision(6))}% level.`,
    'Each row is from a quick search, so your own design may differ a little.',
  ]);
}
