import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../../core/criteria/values.ts';
import hardCases from '../../fixtures/sheets/hard-cases.json' with { type: 'json' };
import { namesOf, read } from './support.ts';

const folder = new URL('../../../../shared/user-files/', import.meta.url);
const present = existsSync(folder);
const files = present ? JSON.parse(readFileSync(new URL('expected.json', folder), 'utf8')) : [];

function expectValues(points, expected) {
  const values = valuesOf(points);
  for (const criterion in expected)
    expect(values[criterion] / expected[criterion]).toBeCloseTo(1, 5);
}

// The right answers in both sets come from an independent program.
test.skipIf(!present)("other people's files give the right columns and values", async () => {
  expect(files.length).toBeGreaterThan(0);
  for (const sample of files) {
    const bytes = readFileSync(new URL(sample.file, folder));
    const reading = await read(bytes);
    expect([sample.factorColumns, sample.alternativeFactorColumns]).toContainEqual(
      namesOf(reading),
    );
    expect(reading.points, sample.file).toHaveLength(sample.runs);
    if (sample.values) expectValues(reading.points, sample.values);
    else expect(valuesOf(reading.points).D).toBe(0);
    if (sample.valuesWithFactorialLevelsAsCube) {
      const other = await read(bytes, { factorialAsCube: true });
      expectValues(other.points, sample.valuesWithFactorialLevelsAsCube);
    }
    for (const name of sample.categoricalColumns ?? []) {
      expect(reading.warnings.join()).toContain(
        `"${name}" looks categorical, and is left out of the model.`,
      );
    }
  }
});

describe('hard cases', () => {
  test.each(hardCases)('$name', async ({ input, values }) => {
    const reading = await read(input);
    const lines = input.trim().split('\n');
    expect(reading.columns.filter(({ used }) => !used)).toEqual([]);
    expect(reading.points).toHaveLength(lines.filter((line) => !/^[a-z]/i.test(line)).length);
    expect(reading.warnings.filter((warning) => !warning.includes('composite'))).toEqual([]);
    if (values) expectValues(reading.points, values);
  });
});
