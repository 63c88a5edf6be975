import { dot } from '../../region/half-spaces.ts';
import type { RawColumn } from '../table.ts';
import { nameEvidence } from './names.ts';
import { describeShape, findSlip, type Shape } from './shape.ts';

/** A column of numbers that may be a factor. */
export interface Candidate {
  readonly column: RawColumn;
  readonly position: number;
  readonly shape: Shape;
  /** Its values about their mean, scaled to length one, with gaps at the mean. */
  readonly direction: Float64Array;
  readonly nameEvidence: number;
  /** It stands after a measurement that follows a factor, where people work out their effects. */
  readonly isAfterResult: boolean;
}

export function toCandidates(
  columns: readonly RawColumn[],
  isOpen: (position: number) => boolean,
): Candidate[] {
  let [hasPlan, isAfterResult] = [false, false];
  return columns.flatMap((column, position) => {
    if (!isOpen(position)) return [];
    const slip = findSlip(column.values);
    const values = slip < 0 ? column.values : column.values.with(slip, NaN);
    const [shape, direction] = [describeShape(values), directionOf(values)];
    hasPlan ||= shape.evidence > 2;
    isAfterResult ||= hasPlan && shape.evidence < 0;
    return {
      column,
      position,
      shape,
      direction,
      nameEvidence: nameEvidence(column),
      isAfterResult,
    };
  });
}

export function correlationOf(a: Float64Array, b: Float64Array): number {
  return dot(directionOf(a), directionOf(b));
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
