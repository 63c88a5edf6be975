import { standardBounds } from '../../criteria/standard-bounds.ts';
import { TOLERANCES, type Ceiling } from '../ceilings.ts';
import { cellOf, type Cell } from '../cells.ts';
import { SIGNIFICANT_DIGITS } from '../rescore.ts';
import { Prover } from './prover.ts';

/** Room for rounding a finished proof's ceiling up, and its champion's value down. */
const ROUNDING = 2 * 10 ** (1 - SIGNIFICANT_DIGITS);

export interface CellClaim extends Cell {
  readonly value: number;
  /** Whether only designs on the levels -1, 0 and 1 compete. */
  readonly threeLevels?: boolean;
}

/** G, a minimax, converges slowest: only for one factor is the finer tolerance within reach. */
export function toleranceFor({ factors, criterion, threeLevels }: CellClaim): number {
  return TOLERANCES[criterion === 'G' && factors > 1 && !threeLevels ? 1 : 0];
}

export function startProof(claim: CellClaim): Prover {
  const levels = claim.threeLevels ? [-1, 0, 1] : undefined;
  return new Prover({ ...claim, tolerance: toleranceFor(claim) - ROUNDING, levels });
}

function roundUp(figure: number): number {
  const nearest = Number(figure.toPrecision(SIGNIFICANT_DIGITS));
  if (nearest >= figure) return nearest;
  const unit = 10 ** (Math.floor(Math.log10(figure)) + 1 - SIGNIFICANT_DIGITS);
  return Number((nearest + unit).toPrecision(SIGNIFICANT_DIGITS));
}

/** What a proof has shown so far, as it is stored. */
export function ceilingFrom(prover: Prover, claim: CellClaim): Ceiling {
  const { factors, runs, criterion, value, threeLevels } = claim;
  const cell = `--factors ${factors} --runs ${runs} --criterion ${criterion}`;
  const flags = `${threeLevels ? ' --three-levels' : ''} --value ${value} --nodes ${prover.nodes}`;
  return {
    ...cellOf(claim),
    ceiling: roundUp(Math.min(prover.ceiling(), standardBounds(factors)[criterion])),
    command: `exact-designs prove ${cell}${flags}`,
  };
}
