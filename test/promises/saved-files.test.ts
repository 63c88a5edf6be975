// Files that releases 1.0 and 1.1 wrote, with what each release read in them. Never write them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readDesign } from '../../core/index.ts';
import { runCli } from '../cli/support.ts';

const pathOf = (release, file) => join(import.meta.dirname, `../fixtures/saved-${release}`, file);
const jsonOf = (release, file) => JSON.parse(readFileSync(pathOf(release, file), 'utf8'));

/** The same data, with each number held to about nine figures. */
function roughly(data) {
  return JSON.parse(JSON.stringify(data), (_, value) =>
    typeof value === 'number'
      ? expect.closeTo(value, 9 - Math.ceil(Math.log10(1 + Math.abs(value))))
      : value,
  );
}

async function answerTo(...args) {
  const { code, stdout, stderr } = await runCli(...args, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.each(['1.0', '1.1'])('saved by %s', (release) => {
  test.each(jsonOf(release, 'answers.json'))(
    '$file opens as it did',
    async ({ file, flags, evaluation, corrected, reading }) => {
      const path = pathOf(release, file);
      expect(await answerTo('evaluate', path, ...flags)).toMatchObject(
        roughly({ ...evaluation, ...corrected?.evaluation }),
      );
      const { points, groups, responses } = await readDesign(readFileSync(path), {
        asRun: flags.includes('--as-run'),
      });
      const read = JSON.parse(JSON.stringify({ points, groups: groups?.of ?? null, responses }));
      expect(read).toMatchObject(roughly(reading));
    },
  );
});

test.each(['results.csv', 'confirm.csv', 'confirm.xlsx'])(
  'the results in %s give the fit that 1.1 gave',
  async (file) => {
    const { columns, goals, best, responses } = jsonOf('1.1', 'confirm.json');
    const aims = '--minimise Impurity --log Impurity --step Temp=5 --step Time=1'.split(' ');
    const predicted = best.responses.map(({ name, predicted }) => ({ name, predicted }));
    expect(await answerTo('fit', pathOf('1.1', file), ...aims)).toMatchObject(
      roughly({
        columns,
        goals,
        best: { rounded: best.rounded, responses: predicted },
        responses: responses.map(({ name, sigma, coefficients }) => ({
          name,
          sigma,
          coefficients,
        })),
      }),
    );
  },
);
