import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { valuesOf } from '../../../core/criteria/values.ts';
import { groupSizes, makeGroups } from '../../../core/problem/groups.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { read } from './support.ts';

const folder = new URL('../../../../shared/user-files/experiments/', import.meta.url);
const present = existsSync(folder);
const experiments = present ? JSON.parse(readFileSync(new URL('experiments.json', folder))) : [];

// The structures are model-labelled, and the values come from an independent program.
test.skipIf(!present)('public experiments are read as they were run', async () => {
  expect(experiments.length).toBeGreaterThan(0);
  for (const { file, groupColumn, request, values, fit } of experiments) {
    const reading = await read(readFileSync(new URL(file, folder)), { asRun: true });
    const { factors, groups, points, responses } = reading;
    expect(factors, file).toMatchObject(request.factors);
    expect(factors.filter(({ hardToChange }) => hardToChange)).toHaveLength(
      request.factors.filter(({ hardToChange }) => hardToChange).length,
    );
    expect(groups?.column, file).toBe(groupColumn);
    expect(groups ? groupSizes(groups) : undefined).toEqual(request.blocks ?? request.wholePlots);
    expect(responses.map(({ name }) => name)).toContain(fit.response);
    const problem = parseProblem(factors, { model: request.model });
    const found = valuesOf(points, {
      ...problem,
      groups: groups && makeGroups(factors, groups.of),
    });
    for (const criterion in values)
      expect(found[criterion] / values[criterion], `${file} ${criterion}`).toBeCloseTo(1, 5);
  }
});

test.skipIf(!present)('at most two of them draw a question', async () => {
  const readings = await Promise.all(
    experiments.map(({ file }) => read(readFileSync(new URL(file, folder)), { asRun: true })),
  );
  expect(readings.filter(({ questions }) => questions.length > 0).length).toBeLessThanOrEqual(2);
});
