import {
  ARITHMETIC,
  toleranceWords,
  type Ceiling,
  type Optimality,
} from '../core/catalog/ceilings.ts';
import { MOST_PROVABLE_FACTORS, type Counterexample } from '../core/catalog/proof/prover.ts';
import { count, defaultFactorNames, type Points } from '../core/library/present/words.ts';
import { prose } from './output.ts';
import { describeCell } from './rebuild-summary.ts';

/** What `prove --json` prints. */
export interface ProofAnswer extends Ceiling {
  /** The design that was put to the proof, and its value. */
  readonly points: Points;
  readonly value: number;
  readonly bound: number;
  /** The tolerance to which it is proved optimal; null if it is not. */
  readonly tolerance: number | null;
  readonly threeLevels: boolean;
  readonly nodes: number;
  readonly better: Counterexample | null;
}

interface Circumstances {
  readonly isChampion: boolean;
  /** What was known before this proof. */
  readonly earlier: Optimality;
  readonly savedTo: string | null;
}

const shown = (figure: number): string => figure.toPrecision(8);

function verdictOf(answer: ProofAnswer, design: string): string {
  const { factors, value, ceiling, tolerance, threeLevels, better } = answer;
  const optimal = threeLevels ? 'optimal among designs on three levels' : 'optimal';
  if (tolerance !== null) {
    return `${design} is proved ${optimal}, ${toleranceWords(tolerance)}, ${ARITHMETIC}.`;
  }
  if (better) {
    return `${design} is not ${optimal}: the proof came upon the one below, which scores ${shown(better.value)}.`;
  }
  const gap = Number((100 * (ceiling / value - 1)).toPrecision(2));
  const remedy =
    factors > MOST_PROVABLE_FACTORS
      ? `Beyond ${MOST_PROVABLE_FACTORS} factors, the proof cannot lower the bound.`
      : 'More --seconds may lower the ceiling.';
  return `${design} is not proved ${optimal}, but none beats it by more than about ${gap}%. ${remedy}`;
}

export function describeProof(answer: ProofAnswer, circumstances: Circumstances): string[] {
  const { factors, value, ceiling, bound, threeLevels, nodes, command, better } = answer;
  const { isChampion, earlier, savedTo } = circumstances;
  const design = isChampion ? 'The catalog’s design' : 'The design that a search found';
  const lines = [
    `Cell     ${describeCell(answer)}${threeLevels ? ', on the levels -1, 0 and 1' : ''}`,
    `Value    ${shown(value)}`,
    `Ceiling  ${shown(ceiling)}, which no such design passes, after ${count(nodes, 'node')}`,
    `Bound    ${shown(bound)}, if runs could be split into fractions`,
    `Repeat   ${command}`,
    ...(savedTo ? [`Saved    ${savedTo}`] : []),
  ];
  const rows = better?.points.map((point) => point.map((x) => Number(x.toFixed(6))));
  const wasLower = answer.tolerance === null && earlier.command && earlier.ceiling < ceiling;
  return [
    prose(verdictOf(answer, design)),
    lines.join('\n'),
    rows ? [defaultFactorNames(factors), ...rows].join('\n') : '',
    wasLower ? `An earlier proof reached ${shown(earlier.ceiling)}: ${earlier.command}` : '',
  ];
}
