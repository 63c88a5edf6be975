import { MAX_FACTORS } from '../region/points.ts';
import type { Problem } from './problem.ts';
import { pointWithin } from '../region/projector.ts';
import { BALL, CUBE, type Constraint, type Region } from '../region/region.ts';
import { Refusal } from '../refusal.ts';
import { checkFactors, type Factor } from './factor.ts';
import { quoted } from '../words.ts';
import { parseConstraint } from './parse-constraint.ts';
import { parseModel } from './parse-model.ts';

/** A problem as its user writes it. What is left out is the full quadratic on the cube. */
export interface ProblemText {
  readonly model?: string;
  /** `cube` or `ball`. */
  readonly region?: string;
  /** Linear inequalities in the factors' names and units. */
  readonly constraints?: readonly string[];
}

/** One constraint as it was written, and the half-spaces that it means. */
interface Written {
  readonly text: string;
  readonly halfSpaces: readonly Constraint[];
}

const MAX_CONSTRAINTS = 50;

/** In coded units. A thinner region has no room for runs that are kept to six decimals. */
const LEAST_RADIUS = 1e-5;

export function parseProblem(factors: readonly Factor[], text: ProblemText = {}): Problem {
  if (factors.length === 0) throw new Refusal('A design needs at least one factor.');
  if (factors.length > MAX_FACTORS) {
    throw new Refusal(`There are ${factors.length} factors; the limit is ${MAX_FACTORS}.`);
  }
  checkFactors(factors);
  return { model: parseModel(text.model ?? '', factors), region: parseRegion(factors, text) };
}

function parseRegion(factors: readonly Factor[], text: ProblemText): Region {
  const kind = text.region?.trim().toLowerCase() || 'cube';
  const texts = (text.constraints ?? []).map((line) => line.trim()).filter((line) => line !== '');
  if (kind !== 'cube' && kind !== 'ball') {
    throw new Refusal(`There is no region "${text.region}". Choose cube or ball.`);
  }
  if (kind === 'ball') {
    if (texts.length === 0) return BALL;
    throw new Refusal(
      'Constraints cut the cube, not the ball. Choose the cube, or leave them out.',
    );
  }
  if (texts.length > MAX_CONSTRAINTS) {
    throw new Refusal(`There are ${texts.length} constraints; the limit is ${MAX_CONSTRAINTS}.`);
  }

  const written = texts.map((line) => ({ text: line, halfSpaces: parseConstraint(line, factors) }));
  const empty = culprits(written, factors.length, -1e-9);
  if (empty) {
    throw new Refusal(
      empty.length === 1
        ? `No setting within the factors' ranges meets the constraint ${quoted(empty)}. Write it in the factors' own units.`
        : `The constraints ${quoted(empty)} contradict each other: ` +
            "no setting within the factors' ranges meets them together.",
    );
  }
  const flat = culprits(written, factors.length, LEAST_RADIUS);
  if (flat) {
    const [subject, verb] = flat.length === 1 ? ['constraint', 'leaves'] : ['constraints', 'leave'];
    throw new Refusal(
      `The ${subject} ${quoted(flat)} ${verb} a region with no volume, in which the factors ` +
        'cannot vary separately. Loosen a limit, or widen a range.',
    );
  }
  const constraints = written.flatMap(({ halfSpaces }) => halfSpaces).filter(cutsCube);
  return constraints.length === 0 ? CUBE : { kind: 'cut', constraints };
}

/** Constraints that together leave no ball of this radius, none of them spare. Null if one fits. */
function culprits(written: readonly Written[], factors: number, radius: number): string[] | null {
  const fits = (some: readonly Written[]): boolean =>
    pointWithin(
      some.flatMap(({ halfSpaces }) => halfSpaces),
      factors,
      radius,
    ) !== null;
  if (fits(written)) return null;
  let needed = written;
  for (const one of written) {
    const others = needed.filter((other) => other !== one);
    if (!fits(others)) needed = others;
  }
  return needed.map(({ text }) => text);
}

function cutsCube({ coefficients, limit }: Constraint): boolean {
  return coefficients.reduce((highest, a) => highest + Math.abs(a), 0) > limit + 1e-12;
}
