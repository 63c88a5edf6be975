import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fullFactorial } from '../../../core/region/points.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { readDesign } from '../../../core/sheets/reading.ts';

export async function read(input, choices?) {
  return readDesign(await readTables(input), choices);
}

export const namesOf = (reading) => reading.factors.map(({ name }) => name);

export const reasonsOf = (reading) =>
  Object.fromEntries(reading.columns.filter((c) => !c.used).map((c) => [c.name, c.reason]));

export function expectPoints(actual, expected, tolerance = 1e-9) {
  expect(actual.map(({ length }) => length)).toEqual(expected.map(({ length }) => length));
  const errors = actual.flatMap((point, run) =>
    point.map((x, i) => Math.abs(x - expected[run][i])),
  );
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

export const csv = (rows, delimiter = ',') => rows.map((row) => row.join(delimiter)).join('\n');

export const factorial = (factors, levels = [-1, 0, 1]) =>
  fullFactorial(Array(factors).fill(levels));

const centres = (factors, count) => Array(count).fill(Array(factors).fill(0));

export function composite(factors, alpha, centreRuns) {
  const axial = [...Array(factors).keys()].flatMap((axis) =>
    [-alpha, alpha].map((x) => Array.from({ length: factors }, (_, i) => (i === axis ? x : 0))),
  );
  return [...factorial(factors, [-1, 1]), ...axial, ...centres(factors, centreRuns)];
}

export function boxBehnken(factors, centreRuns) {
  const edges = factorial(factors).filter((point) => point.filter(Boolean).length === 2);
  return [...edges, ...centres(factors, centreRuns)];
}

export const resultsFile = (name) =>
  readFileSync(new URL(`../../fixtures/sheets/results/${name}`, import.meta.url));

export const bytesOf = async (workbook) => new Uint8Array(await (await workbook).arrayBuffer());

/** For each column that is asked about, its role as assumed and then the others that are offered. */
export const askedOf = ({ questions }) =>
  Object.fromEntries(
    questions.map(({ column, answers }) => [
      column,
      answers.map(({ label, edits }) => edits.roles?.[column] ?? label),
    ]),
  );
