import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import cases from '../fixtures/sheets/reported/cases.json' with { type: 'json' };
import { read, namesOf } from '../core/sheets/support.ts';
import { readFileSync } from 'node:fs';
import { valuesOf } from '../../core/criteria/values.ts';
import { runCli } from './support.ts';

// The right values come from an independent program.
test.each(cases)('$file: $fault', async ({ file, flags = [], ...right }) => {
  const path = fileURLToPath(new URL(`../fixtures/sheets/reported/${file}`, import.meta.url));
  if (right.factors || right.notFactors || right.values) {
    const reading = await read(readFileSync(path));
    if (right.factors) expect(namesOf(reading)).toEqual(right.factors);
    for (const name of right.notFactors ?? []) expect(namesOf(reading)).not.toContain(name);
    for (const criterion in right.values)
      expect(valuesOf(reading.points)[criterion] / right.values[criterion]).toBeCloseTo(1, 5);
  }
  if (!right.says && !right.neverSays && !right.pureError) return;
  const { stdout, stderr } = await runCli('evaluate', path, ...flags);
  const answer = (stdout + stderr).replaceAll(file, '').replace(/\s+/g, ' ');
  if (right.says) expect(answer).toMatch(new RegExp(right.says, 'i'));
  if (right.neverSays) expect(answer).not.toMatch(new RegExp(right.neverSays, 'i'));
  if (right.pureError)
    expect(answer).toMatch(
      new RegExp(
        `pure error\\W+${right.pureError}\\b|${right.pureError} (?:for |of )?pure error`,
        'i',
      ),
    );
});
