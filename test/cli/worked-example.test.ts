import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readDesign } from '../../core/index.ts';
import { tempFolder } from '../functions/support.ts';
import { runCli } from './support.ts';

const MANUAL = readFileSync(new URL('../../docs/results.md', import.meta.url), 'utf8');

test('the manual’s example goes from a plan to confirmed settings, and prints what it shows', async () => {
  const folder = tempFolder();
  const [search, fill, fit, shown] = [...MANUAL.matchAll(/^```\w+\n(.*?)\n```$/gms)].map(
    ([, code]) => code,
  );
  const run = (command) =>
    runCli(
      ...command
        .split(' ')
        .slice('npm run -s cli --'.split(' ').length)
        .map((word) => (word.endsWith('.csv') ? join(folder, word) : word)),
    );
  const runsOf = async (name) =>
    (await readDesign(readFileSync(join(folder, name)))).settings.map(String).sort();

  await run(search);
  writeFileSync(join(folder, 'results.csv'), fill.split('\n').slice(1, -1).join('\n'));
  expect(await runsOf('results.csv')).toEqual(await runsOf('plan.csv'));
  expect((await run(fit)).stdout).toContain(shown);

  const next = join(folder, 'next.csv');
  const results = [80.9, 81.5, 80.6];
  writeFileSync(
    next,
    readFileSync(next, 'utf8').replace(/,,yes/g, () => `,${results.pop()},yes`),
  );
  expect((await runCli('fit', next)).stdout).toContain('Use these settings');
});
