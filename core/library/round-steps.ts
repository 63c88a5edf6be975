// Chooses round steps for the factors that were given none, so that a run sheet can be set.
import type { Criterion } from '../criteria/criterion.ts';
import { valueOf } from '../criteria/values.ts';
import { toSettings, withoutNoise, type Factor } from '../problem/factor.ts';
import { codeRun } from '../problem/levels.ts';
import type { Problem } from '../problem/problem.ts';
import { settleRuns, UNROUNDED, type Rounding } from '../problem/settable.ts';
import { combinations, type Point, type Points } from '../region/points.ts';

export interface RoundedDesign {
  /** In coded units. */
  readonly points: Points;
  /** Of each factor in which a setting was moved. */
  readonly steps: readonly { readonly factor: Factor; readonly step: number }[];
  /** The share of the criterion's value that is lost. Rounding may gain a little, too. */
  readonly cost: number;
}

interface Design {
  readonly points: Points;
  readonly factors: readonly Factor[];
  readonly problem: Problem;
  readonly criterion: Criterion;
  readonly kept: number;
}

/** Half of the 0.1% that is promised, so that a champion's sheet still reads back as 100.0%. */
const MOST_COST = 5e-4;
/** Steps go down by 5, 2, 1 from a tenth of the range; this many reach a hundred-thousandth. */
const FINENESSES = 13;
const MANTISSAS = [1, 2, 5];
/** The share of the radius within which a search's run is on the sphere. */
const ON_SPHERE = 1e-4;
/** Four settings of each of four factors, or two of each of eight. */
const MOST_TRIED = 256;

/** The largest round number within a tenth of the span, or so many round numbers below it. */
function roundStep(span: number, fineness: number): number {
  const stepAt = (rank: number): number => {
    const power = Math.floor(rank / MANTISSAS.length);
    return Number(`${MANTISSAS[rank - power * MANTISSAS.length]}e${power}`);
  };
  let rank = MANTISSAS.length * Math.ceil(Math.log10(span));
  while (stepAt(rank) > (span / 10) * (1 + 1e-9)) rank--;
  return stepAt(rank - fineness);
}

/** Multiples of the step within the range. Its ends and centre stay, if short to write. Nearest first. */
function multiplesNear(factor: Factor, step: number, setting: number): number[] {
  const { low, high, component } = factor;
  const clean = (value: number): number => withoutNoise(value, Math.max(-low, high)) + 0;
  const unit = 10 ** (Math.floor(Math.log10(high - low)) - 3);
  const isShort = (value: number): boolean =>
    Math.abs(value / unit - Math.round(value / unit)) < 1e-6;
  const centre = clean((low + high) / 2);
  const isAtCentre = !component && Math.abs(setting - centre) < unit;
  const below = Math.floor(setting / step);
  return [
    ...[low, high, ...(isAtCentre ? [centre] : [])].filter(isShort),
    ...[below - 1, below, below + 1, below + 2].map((steps) => clean(steps * step)),
  ]
    .filter((value, i, all) => low <= value && value <= high && all.indexOf(value) === i)
    .sort((a, b) => Math.abs(a - setting) - Math.abs(b - setting));
}

/** Coded units are for computing with: nobody sets them. */
function takesRoundSteps({ low, high, step, levels, categories }: Factor): boolean {
  return !(step ?? levels ?? categories) && !(low === -1 && high === 1);
}

/**
 * A run on the sphere loses in proportion to how far it sinks, but only by the square of how far it
 * slides. So it may slide a step or two, to round settings that lie only just inside.
 */
function nearSphere(factors: readonly Factor[], run: Point, near: Rounding): Point {
  const coded = (settings: Point): number[] =>
    codeRun(factors, settings).filter((_, i) => !factors[i].categories);
  const point = coded(run);
  if (Math.hypot(...point) < 1 - ON_SPHERE) return run;
  const each = Math.max(2, Math.floor(MOST_TRIED ** (1 / point.length)));
  const choices = factors.map((factor, i) => near(factor, run[i]).slice(0, each));
  let [best, least] = [run, Infinity];
  for (const settings of combinations(choices, MOST_TRIED)) {
    const moved = coded(settings);
    const sunk = 1 - Math.hypot(...moved);
    const loss = sunk + Math.hypot(...moved.map((x, i) => x - point[i])) ** 2;
    if (sunk >= 0 && loss < least) [best, least] = [settings, loss];
  }
  return best;
}

function roundAt(design: Design, fineness: number): Omit<RoundedDesign, 'cost'> | null {
  const { points, factors, problem, kept } = design;
  const exact = toSettings(factors, points);
  const spans = factors.filter(({ component }) => component).map(({ low, high }) => high - low);
  const total = exact[0].reduce((sum, x, i) => sum + (factors[i].component ? x : 0), 0);
  // Components share a step, so that what makes up the total is on it too. It is a hundredth of the
  // total at most, so that equal shares still look equal.
  const stepOf = ({ low, high, component }: Factor): number =>
    roundStep(component ? Math.min(...spans, total / 10) : high - low, fineness);
  const near = (factor: Factor, setting: number): number[] =>
    takesRoundSteps(factor) ? multiplesNear(factor, stepOf(factor), setting) : [setting];
  const rounding: Rounding = (factor, setting) =>
    takesRoundSteps(factor) ? near(factor, setting).slice(0, 2) : UNROUNDED(factor, setting);
  const isFreeOnBall = problem.region.kind === 'ball' && !problem.groups?.held.length;
  const aimed = exact.map((run, r) =>
    isFreeOnBall && r >= kept ? nearSphere(factors, run, near) : run,
  );
  const settled = settleRuns(factors, problem, aimed, { kept, rounding });
  if (!settled) return null;
  // A run that repeats a kept one must go on doing so.
  const made = new Set(exact.slice(0, kept).map(String));
  const runs = settled.map((run, i) => (made.has(String(exact[i])) ? exact[i] : run));
  return {
    points: runs.map((run) => codeRun(factors, run)),
    steps: factors
      .filter((own, i) => takesRoundSteps(own) && runs.some((run, r) => run[i] !== exact[r][i]))
      .map((factor) => ({ factor, step: stepOf(factor) })),
  };
}

/** The design on steps as coarse as cost next to nothing. Null if no setting is moved. */
export function onRoundSteps(design: Design): RoundedDesign | null {
  const { points, factors, problem, criterion } = design;
  if (!factors.some(takesRoundSteps)) return null;
  let value: number | undefined;
  let best: RoundedDesign | null = null;
  // By bisection, since G takes long to find.
  for (let [coarsest, finest] = [0, FINENESSES - 1]; coarsest <= finest;) {
    const fineness = (coarsest + finest) >> 1;
    const rounded = roundAt(design, fineness);
    const cost = rounded?.steps.length
      ? 1 -
        valueOf(rounded.points, criterion, problem) /
          (value ??= valueOf(points, criterion, problem))
      : 0;
    if (rounded && cost < MOST_COST) [best, finest] = [{ ...rounded, cost }, fineness - 1];
    else coarsest = fineness + 1;
  }
  return best?.steps.length ? best : null;
}
