import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { runCli } from './support.ts';

/** Third parties' files, which are not part of the project. */
const FOLDER = new URL('../../../shared/user-files/experiments/', import.meta.url);
const isPresent = existsSync(FOLDER);
const experiments = isPresent ? JSON.parse(readFileSync(new URL('experiments.json', FOLDER))) : [];

// The structures are model-labelled, and the values come from an independent program.
describe.skipIf(!isPresent)('a public experiment gives its values as run', () => {
  test.each(experiments)('$file', async ({ file, request, values }) => {
    const path = fileURLToPath(new URL(file, FOLDER));
    const flags = ['--as-run', '--model', request.model, '--region', 'cube', '--json'];
    const { code, stdout, stderr } = await runCli('evaluate', path, ...flags);
    expect(code, stderr).toBe(0);
    const answer = JSON.parse(stdout);
    expect(answer.grouping?.sizes).toEqual(request.blocks ?? request.wholePlots);
    for (const criterion of 'DAI')
      expect(answer.values[criterion] / values[criterion], criterion).toBeCloseTo(1, 5);
  });
});
