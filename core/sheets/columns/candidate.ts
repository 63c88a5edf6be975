import { dot } from '../../region/half-spaces.ts';
import type { RawColumn } from '../table.ts';
import { nameEvidence } from './names.ts';
import { describeShape, type Shape } from './shape.ts';

/** A column of numbers that may be a factor. */
export interface Candidate {
  readonly column: RawColumn;
  readonly position: number;
  readonly shape: Shape;
  /** Its values about their mean, scaled to length one, with gaps at the mean. */
  readonly direction: Float64Array;
  readonly nameEvidence: number;
}

export function toCandidate(column: RawColumn, position: number): Candidate {
  return {
    column,
    position,
    shape: describeShape(column.values),
    direction: directionOf(column.values),
    nameEvidence: nameEvidence(column),
  };
}

function directionOf(values: Float64Array): Float64Array {
  let [sum, count] = [0, 0];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    sum += value;
    count++;
  }
  const direction = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) direction[i] = values[i] - sum / count;
  }
  const length = Math.sqrt(dot(direction, direction)) || 1;
  for (let i = 0; i < values.length; i++) direction[i] /= length;
  return direction;
}

export function isAtCentre({ column, shape: { low, high } }: Candidate, run: number): boolean {
  return Math.abs(2 * column.values[run] - low - high) <= 0.04 * (high - low);
}
