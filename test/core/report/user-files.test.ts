import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readTables } from '../../../core/sheets/read.ts';
import { readDesign } from '../../../core/sheets/reading.ts';
import { evaluateDesign } from './designs.ts';

/** Third parties' files, which are not part of the project. */
const FOLDER = new URL('../../../../shared/user-files/', import.meta.url);
const file = (name) => new Uint8Array(readFileSync(new URL(name, FOLDER)));

/** What the user is told: the refusal, or else the warnings. */
async function saidOf(input) {
  const reading = readDesign(await readTables(input));
  try {
    return evaluateDesign(reading).warnings.join(' ');
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

describe.skipIf(!existsSync(FOLDER))('real designs that cannot fit', () => {
  test.each([
    [
      'd-optimal-screening.xlsx',
      /^CannotFit.*12 runs cannot fit 28 terms\. Every factor has only two levels/,
    ],
    [
      'factorial-with-centre.txt',
      /^CannotFit.*Comp_A\^2, Comp_B\^2 and Comp_C\^2 are aliased with each other/,
    ],
    ['mixture-sausage.csv', /^CannotFit.*MCC, RS and OF sum to a constant, 1, .* mixture/],
  ])('%s', async (name, expected) => {
    expect(await saidOf(file(name))).toMatch(expected);
  });

  test.each([
    ['factorial with centre runs', /^CannotFit.*A\^2 and B\^2 are aliased/],
    ['rounded octagon, no centre run', /barely fits.*All runs lie on one circle.*Add a centre run/],
    ['mirror pairs', /^CannotFit(?!.*too few).*aliased.*Add at least 3 runs/],
    ['a factor at two levels', /^CannotFit.*B has only two levels, so B\^2 cannot be estimated/],
  ])('%s', async (name, expected) => {
    const cases = JSON.parse(new TextDecoder().decode(file('hard-cases.json')));
    expect(await saidOf(cases.find((hard) => hard.name === name).input)).toMatch(expected);
  });
});
