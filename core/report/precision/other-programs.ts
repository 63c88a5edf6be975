import type { Criterion } from '../../criteria/criterion.ts';
import { figure } from '../../words.ts';
import type { Assessment } from '../evaluate.ts';

/** A design's figures as one program defines and names them. */
export interface ProgramFigures {
  readonly program: string;
  /** The figure is text because Minitab's determinant can be too large for a number. */
  readonly figures: Readonly<Record<Criterion, { name: string; figure: string }>>;
  readonly note: string;
}

const DIGITS = 6;

/** Empty unless all factors are numeric and there are no groups. */
export function inOtherPrograms(
  { evaluation: { values, runs }, information }: Assessment,
  leverages: readonly number[],
): ProgramFigures[] {
  // With groups, categories or a mixture, each program has a coding of its own.
  const { axes, groups } = information.problem;
  if (groups || axes.some(({ kind }) => kind !== 'numeric')) return [];
  const { D, A, G, I } = values;
  const p = information.inverse.length;
  const largestLeverage = leverages.reduce((most, leverage) => Math.max(most, leverage), 0);
  const named = (name: string, number: number): { name: string; figure: string } => ({
    name,
    figure: figure(number, DIGITS),
  });
  return [
    {
      program: 'JMP',
      figures: {
        D: named('D efficiency', D),
        A: named('A efficiency', A),
        G: named('G efficiency', G),
        I: named('Average variance of prediction', 1 / (runs * I)),
      },
      note: 'JMP and skpr look for the worst prediction among random points, so their G may be higher.',
    },
    {
      program: 'SAS OPTEX',
      figures: {
        D: named('D-efficiency', D),
        A: named('A-efficiency', A),
        G: named('G-efficiency', 10 * Math.sqrt(G)),
        I: named('Average prediction standard error', Math.sqrt(1 / (runs * I))),
      },
      note: 'SAS takes G and the average over your candidate points, not the whole region, so those two agree only for a fine grid.',
    },
    {
      program: 'AlgDesign',
      figures: {
        D: named('D', D / 100),
        A: named('A', 100 / A),
        G: named('Ge', G / 100),
        I: named('I', 1 / I),
      },
      note: 'AlgDesign must be given coded units, and also takes Ge and I over your candidate points.',
    },
    {
      program: 'Minitab',
      figures: {
        D: { name: 'D-optimality', figure: fromLogarithm(information.logDeterminant) },
        A: named('A-optimality', (100 * p) / (runs * A)),
        G: named('G-optimality', p / runs / largestLeverage),
        I: named('V-optimality', p / runs),
      },
      note: 'Minitab takes G and V from the leverages of the runs, so they say nothing of predictions between the runs.',
    },
  ];
}

function fromLogarithm(logarithm: number): string {
  const exponent = Math.floor(logarithm / Math.LN10 + 1e-9);
  if (Math.abs(exponent) < DIGITS) return figure(Math.exp(logarithm), DIGITS);
  return `${figure(Math.exp(logarithm - exponent * Math.LN10), DIGITS)}e${exponent}`;
}
