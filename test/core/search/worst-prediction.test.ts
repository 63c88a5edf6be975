import { expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { Random } from '../../../core/random.ts';
import { toPoints } from '../../../core/search/genes.ts';
import { Workspace } from '../../../core/search/kernels/workspace.ts';
import { LevelSteps } from '../../../core/search/local/level-steps.ts';
import { Peaks } from '../../../core/search/local/peaks.ts';
import { Places } from '../../../core/search/local/places.ts';
import { quadraticTask, searchFor } from './support.ts';

const TENTHS = Array.from({ length: 21 }, (_, i) => (i - 10) / 10);

test('steps between levels win back a quarter of what rounding costs, and leave kept runs alone', () => {
  const size = { factors: 4, runs: 18, criterion: 'G', keep: [[1, 1, 1, 0.9]] };
  const smooth = searchFor({ ...size, effort: 0.05 });
  const task = quadraticTask({ ...size, levels: Array(4).fill(TENTHS) });
  const [space, random] = [new Workspace(task.problem.model), new Random(1)];
  const places = new Places(task, space, random);
  const x = Float64Array.from(smooth.points.flat());
  for (let run = 1; run < task.runs; run++) places.admit(x, 4 * run);
  const rounded = valueOf(toPoints(x, 4), 'G', task.problem);

  const peaks = new Peaks(space, task.problem.region, task.runs);
  new LevelSteps(task, space, places, peaks, random, () => false).anneal(x);
  const [kept, ...others] = toPoints(x, 4);
  expect(kept).toEqual(size.keep[0]);
  expect(TENTHS).toEqual(expect.arrayContaining(others.flat()));
  expect(valueOf([kept, ...others], 'G', task.problem)).toBeGreaterThan(
    rounded + (smooth.values.G - rounded) / 4,
  );
});

test('on the ball, the G that a search reports is within 0.3% of the true one', () => {
  let reported = 0;
  const options = { factors: 5, runs: 26, criterion: 'G', region: { kind: 'ball' }, effort: 0.1 };
  const { values } = searchFor(options, { onProgress: ({ value }) => (reported = value) });
  expect(values.G).toBeGreaterThan(0.997 * reported);
});
