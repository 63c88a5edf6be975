import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { categoricalFactor } from '../../../core/problem/factor.ts';
import { parseProblem } from '../../../core/problem/parse-problem.ts';
import { MAX_DEGREE } from '../../../core/problem/terms.ts';
import { Refusal } from '../../../core/refusal.ts';

const RUNS = 1000;
const numeric = (name) => ({ name, low: 0, high: 10 });
const component = (name) => ({ name, low: 0, high: 1, component: true });
const FACTORS = [
  [...'abc'].map(numeric),
  [numeric('a'), numeric('b'), categoricalFactor('c', ['dry', 'wet'])],
  [...'abc'].map(component),
];

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(' '));
const noise = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: oneOf('a b x 2 0 .5 e + - * / ^ ² ( ) <= >= = , ~ ` I linear \t') }),
);

/** Well-formed text, which gets further into a parser than noise does. */
const expression = (atoms, operators) =>
  fc.letrec((tie) => ({
    whole: fc.oneof(
      { maxDepth: 3, withCrossShrink: true },
      oneOf(atoms),
      joined(tie('whole'), oneOf(operators), tie('whole')),
      tie('whole').map((inner) => `(${inner})`),
    ),
  })).whole;

/** Any text must be refused, or give a problem that passes `check`, and both must be common. */
async function expectAnswerOrRefusal(text, toOptions, check) {
  let answers = 0;
  const property = fc.property(fc.constantFrom(...FACTORS), fc.oneof(noise, text), (all, one) => {
    let problem;
    try {
      problem = parseProblem(all, toOptions(one));
    } catch (error) {
      return void expect(error).toBeInstanceOf(Refusal);
    }
    answers++;
    check(problem);
  });
  await fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(Math.min(answers, RUNS - answers)).toBeGreaterThan(RUNS / 10);
}

test('any formula gives distinct terms up to a cubic, or a Refusal', () =>
  expectAnswerOrRefusal(
    joined(fc.constantFrom('', 'y ~'), expression('a b c a^2 b³ 1 linear cubic', '+ + - * :')),
    (model) => ({ model }),
    ({ model: { terms } }) => {
      expect(new Set(terms.map(String)).size).toBe(terms.length);
      expect(terms.filter(({ length }) => length > MAX_DEGREE)).toEqual([]);
    },
  ));

test('any constraint gives half-spaces with unit normals, or a Refusal', () =>
  expectAnswerOrRefusal(
    joined(expression('a b c 2a .5 0 1e308', '+ + - * /'), oneOf('<= >='), oneOf('b .5 3')),
    (text) => ({ constraints: [text] }),
    ({ region }) => {
      for (const { coefficients, limit } of region.constraints ?? []) {
        expect(Math.hypot(...coefficients)).toBeCloseTo(1, 9);
        expect(Number.isFinite(limit)).toBe(true);
      }
    },
  ));

test.each([
  { model: `${'('.repeat(50_000)}a${')'.repeat(50_000)}` },
  { model: `~ ${'cubic * '.repeat(20_000)}a` },
  { constraints: [`${'('.repeat(50_000)}a${')'.repeat(50_000)} <= 1`] },
])('text that would overflow the stack or keep its reader is refused (%#)', (options) => {
  expect(() => parseProblem(FACTORS[0], options)).toThrow(Refusal);
});
