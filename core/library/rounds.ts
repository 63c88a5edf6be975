// Which runs a fit is of, once a study has left its first ranges.
import { rowNumbers } from '../analysis/design.ts';
import { Refusal } from '../refusal.ts';
import type { Reading } from '../sheets/reading.ts';
import type { Round } from '../study/schema.ts';
import { leavesRanges } from '../study/study.ts';
import { capitalise, count } from '../words.ts';

/** Each holds runs, from 0. */
interface Stages {
  /** They were made before the ranges moved, where the model need not hold. */
  readonly former: readonly number[];
  /** On the path of steepest ascent from the present ranges. They are compared, and not fitted. */
  readonly path: readonly number[];
  readonly fitted: readonly number[];
}

export function stagesOf({ others, runColumn, rows }: Reading, rounds: readonly Round[]): Stages {
  const numbers = others.find(({ name }) => name === runColumn)?.cells ?? [];
  const since = rounds.findLast(({ purpose }) => purpose === 'new ranges')?.firstRun ?? -Infinity;
  const paths = rounds.filter(({ purpose }) => purpose === 'steepest ascent');
  const stages: Record<keyof Stages, number[]> = { former: [], path: [], fitted: [] };
  for (const run of rows.keys()) {
    const cell = numbers.at(run);
    const number = typeof cell === 'number' ? cell : NaN;
    const isOnPath = paths.some(({ firstRun, lastRun }) => number >= firstRun && number <= lastRun);
    stages[number < since ? 'former' : isOnPath ? 'path' : 'fitted'].push(run);
  }
  return stages;
}

export function checkNewRanges({ responses }: Reading, { former, fitted }: Stages): void {
  const isMeasured = (run: number): boolean =>
    responses.some(({ values }) => !Number.isNaN(values[run]));
  if (former.length > 0 && !fitted.some(isMeasured))
    throw new Refusal(
      'The study has moved to new ranges, and no run there has a result yet. Fill in the new runs.',
    );
}

export function warnOfUnnumbered({ runColumn }: Reading, rounds: readonly Round[] = []): string[] {
  return runColumn === null && rounds.some(leavesRanges)
    ? [
        'The study has left its first ranges, but the table no longer numbers its runs, so all were fitted, wherever they lie. Put back the column of run numbers.',
      ]
    : [];
}

export function describeStages({ rows }: Reading, { former, path }: Stages): string[] {
  const onPath = capitalise(rowNumbers(path.map((run) => rows[run])));
  return [
    former.length > 0 &&
      `The fit leaves out the ${count(former.length, 'run')} from before the ranges moved.`,
    path.length > 0 &&
      `${onPath} ${path.length > 1 ? 'follow' : 'follows'} the path of steepest ascent beyond the ranges, and the fit leaves that out.`,
  ].filter((sentence) => sentence !== false);
}
