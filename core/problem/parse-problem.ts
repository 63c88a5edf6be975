import { MAX_FACTORS } from '../region/points.ts';
import type { Problem } from './problem.ts';
import { pointWithin } from '../region/projector.ts';
import { BALL, CUBE, type Constraint, type Region } from '../region/region.ts';
import { concerning, Refusal, refusalOf } from '../refusal.ts';
import { checkFactors, type Factor } from './factor.ts';
import { count, quoted } from '../words.ts';
import { axesOfKind, balanceLine, balanceOf, freeAxes, type Axis } from './axes.ts';
import { countColumns } from './basis.ts';
import { codedLevels } from './levels.ts';
import { spansOf, totalOf } from './mixture.ts';
import { parseConstraint } from './parse-constraint.ts';
import { parseModel } from './parse-model.ts';

/** A problem as its user writes it. What is left out is the full quadratic on the cube. */
export interface ProblemText {
  readonly model?: string;
  /** `cube` or `ball`. */
  readonly region?: string;
  /** Linear inequalities in the factors' names and units. */
  readonly constraints?: readonly string[];
  /** What a mixture's components sum to. Default: 1, unless their ranges show another. */
  readonly total?: number;
}

/** One constraint as it was written, and the half-spaces that it means. */
interface Written {
  readonly text: string;
  readonly halfSpaces: readonly Constraint[];
}

const MAX_CONSTRAINTS = 50;
/** As many as a search may have runs. */
export const MAX_COLUMNS = 500;

/** In coded units. A thinner region has no room for runs that are kept to six decimals. */
const LEAST_RADIUS = 1e-5;

/** The problem has no groups, as those depend on the runs: `makeGroups` gives them. */
export function parseProblem(factors: readonly Factor[], text: ProblemText = {}): Problem {
  const axes = axesOf(factors, text.total);
  const model = concerning('model', () => parseModel(text.model ?? '', factors, axes));
  const columns = countColumns({ axes, model });
  if (columns > MAX_COLUMNS) {
    throw refusalOf(
      'model',
      `The model has ${count(columns, 'coefficient')}; the limit is ${MAX_COLUMNS}. Choose a smaller model, or list its terms.`,
    );
  }
  const field = text.constraints?.length ? 'constraints' : 'region';
  const region = concerning(field, () => parseRegion(factors, axes, text));
  return { axes, model, region, groups: null };
}

export function axesOf(factors: readonly Factor[], givenTotal?: number): Axis[] {
  if (factors.length === 0) throw new Refusal('A design needs at least one factor.');
  if (factors.length > MAX_FACTORS) {
    throw new Refusal(`There are ${factors.length} factors; the limit is ${MAX_FACTORS}.`);
  }
  checkFactors(factors);
  const spans = spansOf(factors, concerning('total', () => totalOf(factors, givenTotal)) ?? 0);
  return factors.map((factor, i) => {
    if (factor.categories) return { kind: 'categorical', count: factor.categories.length };
    const levels = codedLevels(factor);
    return factor.component
      ? { kind: 'component', levels, span: spans[i] }
      : { kind: 'numeric', levels };
  });
}

function parseRegion(factors: readonly Factor[], axes: readonly Axis[], text: ProblemText): Region {
  const dimensions = freeAxes(axes).length;
  const isMixture = balanceOf(axes) >= 0;
  const kind = text.region?.trim().toLowerCase() || 'cube';
  const texts = (text.constraints ?? []).map((line) => line.trim()).filter((line) => line !== '');
  if (kind !== 'cube' && kind !== 'ball') {
    throw new Refusal(`There is no region "${text.region}". Choose cube or ball.`);
  }
  if (kind === 'ball') {
    if (isMixture || dimensions === 0) {
      const reason = isMixture
        ? "a mixture's region is set by its bounds"
        : 'every factor is categorical';
      throw new Refusal(`The ball is for numeric factors, but ${reason}. Leave the region out.`);
    }
    if (texts.length === 0) return BALL;
    throw new Refusal(
      'Constraints cut the cube, not the ball. Choose the cube, or leave them out.',
    );
  }
  if (texts.length > MAX_CONSTRAINTS) {
    throw new Refusal(`There are ${texts.length} constraints; the limit is ${MAX_CONSTRAINTS}.`);
  }

  if (texts.length === 0 && !isMixture) return CUBE;

  const bounds = isMixture ? boundsOfBalance(axes) : [];
  const written = texts.map((line) => ({
    text: line,
    halfSpaces: parseConstraint(line, factors).map((own) => onFreeAxes(own, axes, line)),
  }));
  const fits = (radius: number) => (some: readonly Written[]) =>
    pointWithin(
      [...bounds, ...some.flatMap(({ halfSpaces }) => halfSpaces)],
      dimensions,
      radius,
    ) !== null;
  if (!fits(LEAST_RADIUS)([])) {
    throw new Refusal("The components' bounds leave almost a single blend. Widen their ranges.");
  }
  const empty = culprits(written, fits(-1e-9));
  if (empty) {
    throw new Refusal(
      empty.length === 1
        ? `No setting within the factors' ranges meets the constraint ${quoted(empty)}. Write it in the factors' own units.`
        : `The constraints ${quoted(empty)} contradict each other: ` +
            "no setting within the factors' ranges meets them together.",
    );
  }
  const flat = culprits(written, fits(LEAST_RADIUS));
  if (flat) {
    const [subject, verb] = flat.length === 1 ? ['constraint', 'leaves'] : ['constraints', 'leave'];
    throw new Refusal(
      `The ${subject} ${quoted(flat)} ${verb} a region with no volume, in which the factors ` +
        'cannot vary separately. Loosen a limit, or widen a range.',
    );
  }
  const constraints = [...bounds, ...written.flatMap(({ halfSpaces }) => halfSpaces)].filter(
    cutsCube,
  );
  return constraints.length === 0 ? CUBE : { kind: 'cut', constraints };
}

function normalised(coefficients: readonly number[], limit: number): Constraint {
  const length = Math.hypot(...coefficients);
  return { coefficients: coefficients.map((a) => a / length + 0), limit: limit / length };
}

function boundsOfBalance(axes: readonly Axis[]): Constraint[] {
  const { constant, slopes } = balanceLine(axes);
  return [1, -1].map((sign) =>
    normalised(
      slopes.map((slope) => sign * slope),
      1 - sign * constant,
    ),
  );
}

/** Puts what the other components leave in place of the balance. */
function onFreeAxes(
  { coefficients, limit }: Constraint,
  axes: readonly Axis[],
  text: string,
): Constraint {
  if (axesOfKind(axes, 'categorical').some((i) => coefficients[i] !== 0)) {
    throw new Refusal(
      `The constraint "${text}" names a categorical factor. Only numeric factors and components can be constrained.`,
    );
  }
  const own = freeAxes(axes).map((i) => coefficients[i]);
  const weight = coefficients[balanceOf(axes)] ?? 0;
  if (weight === 0) return { coefficients: own, limit };
  const { constant, slopes } = balanceLine(axes);
  const sums = own.map((a, i) => a + weight * slopes[i]).map((a) => (Math.abs(a) < 1e-12 ? 0 : a));
  if (sums.some(Boolean)) return normalised(sums, limit - weight * constant);
  throw new Refusal(
    `The constraint "${text}" limits only the total, which is fixed. Leave it out.`,
  );
}

/** Constraints that together do not fit, none of them spare. Null if all fit. */
function culprits(
  written: readonly Written[],
  fits: (some: readonly Written[]) => boolean,
): string[] | null {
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
