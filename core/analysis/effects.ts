import { axesOfKind, spanOf } from '../problem/axes.ts';
import type { Effect as TermColumns } from '../problem/basis.ts';
import { labelOf } from '../problem/factor.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';
import { fCritical } from '../report/distributions.ts';
import { extremesOf } from '../sheets/coding.ts';
import type { Effect } from './answer.ts';
import { middleOf, moveAlong, reachAlong } from './lines.ts';
import { ALPHA } from './regression/regression.ts';
import type { Vector } from './regression/triangle.ts';
import type { ResponseSurface } from './surface.ts';

interface Extremes {
  low: number;
  high: number;
  lowest: Point;
  highest: Point;
}

/** For each term, the runs where it adds the least and the most; for one of a single column, where that is. */
function extremesOfTerms({ basis, regression, sample }: ResponseSurface): Extremes[] {
  const row = new Float64Array(basis.p);
  const found = basis.effects.map((): Extremes => ({
    low: Infinity,
    high: -Infinity,
    lowest: [],
    highest: [],
  }));
  for (const point of sample.design.points) {
    basis.row(point, 0, row);
    for (let e = 0; e < found.length; e++) {
      const { columns } = basis.effects[e];
      let part = 0;
      for (const j of columns)
        part += row[j] * (columns.length > 1 ? regression.coefficients[j] : 1);
      if (part < found[e].low) Object.assign(found[e], { low: part, lowest: point });
      if (part > found[e].high) Object.assign(found[e], { high: part, highest: point });
    }
  }
  return found;
}

/** A component's linear term means nothing alone, so its effect is the whole model's, across the region. */
function effectOfComponent(surface: ResponseSurface, effect: TermColumns, middle: Point): Effect {
  const { problem, regression } = surface;
  const [axis] = effect.term;
  const [from, to] = reachAlong(problem, middle, axis).map((end) =>
    moveAlong(problem, middle, axis, end),
  );
  return { name: surface.nameOf(effect), ...regression.estimate(surface.change(from, to)) };
}

/**
 * How far the even blend of a term's components lies above the ends, as they replace each other.
 * The one with the least room limits that. Over the runs the term alone would move far more, as it
 * mostly undoes the linear terms.
 */
function effectOfBlending(surface: ResponseSurface, effect: TermColumns): Effect {
  const { problem, regression, sample } = surface;
  const roomOf = (axis: number): number => {
    const { low, high } = extremesOf(sample.design.points.map((point) => point[axis]));
    return (spanOf(problem.axes[axis]) * (high - low)) / 2;
  };
  const { length } = effect.term;
  const size = (Math.min(...effect.term.map(roomOf)) / length) ** length;
  const [contrast] = surface.contrastsOf(effect);
  return { name: surface.nameOf(effect), ...regression.estimate(contrast.map((x) => x * size)) };
}

function isBlending({ problem }: ResponseSurface, { term }: TermColumns): boolean {
  return (
    term.length > 1 &&
    new Set(term).size === term.length &&
    term.every((axis) => problem.axes[axis].kind === 'component')
  );
}

function effectOfTerm(surface: ResponseSurface, effect: TermColumns, ends: Extremes): Effect {
  const { sample } = surface;
  const { term, columns } = effect;
  const factor = sample.design.factors[term[0]];
  const [from, to] = [ends.lowest, ends.highest].map((point) => labelOf(factor, point[term[0]]));
  const name =
    term.length === 1 && factor.categories
      ? `${factor.name} (${from} to ${to})`
      : surface.nameOf(effect);
  const contrast = surface
    .change(ends.lowest, ends.highest)
    .map((value, j) => (columns.includes(j) ? value : 0));
  return widest(surface, name, contrast, surface.contrastsOf(effect));
}

/** The largest of the differences that a term's `contrasts` span. */
function widest(
  { regression }: ResponseSurface,
  name: string,
  contrast: Vector,
  contrasts: readonly Vector[],
): Effect {
  const single = regression.estimate(contrast);
  if (contrasts.length === 1) return { name, ...single };

  // The data chose which categories to compare, so the interval is Scheffé's, which holds for all.
  const test = regression.test(contrasts);
  const { estimate, standardError } = single;
  if (!test || standardError === null) return { name, ...single, interval: null, p: null };
  const margin = standardError * Math.sqrt(test.df * fCritical(ALPHA, test.df, test.errorDf));
  return { name, ...single, interval: [estimate - margin, estimate + margin], p: test.p };
}

/**
 * A factor beside a mixture has a product with each component. Where those are clearly no different,
 * it only adds to the response, and they are shown as one effect, at the middle of the region.
 */
function effectOfProcess(surface: ResponseSurface, axis: number): [TermColumns[], Effect] | null {
  const { problem, basis, regression, sample } = surface;
  const components = axesOfKind(problem.axes, 'component');
  const products = basis.effects.filter(
    ({ term }) =>
      term.length === 2 && term.includes(axis) && term.some((i) => components.includes(i)),
  );
  if (components.includes(axis) || products.length < Math.max(2, components.length)) return null;
  const [first, ...others] = products;
  const differences = others.flatMap((effect) =>
    surface.contrastsOf(effect).map((contrast, j) => contrast.with(first.columns[j], -1)),
  );
  if ((regression.test(differences)?.p ?? 0) < ALPHA) return null;

  const columns = products.flatMap((effect) => effect.columns);
  const middle = middleOf(problem);
  const change = (from: number, to: number): number[] =>
    surface
      .change(middle.with(axis, from), middle.with(axis, to))
      .map((value, j) => (columns.includes(j) ? value : 0));
  const { name, categories } = sample.design.factors[axis];
  if (!categories) return [products, { name, ...regression.estimate(change(-1, 1)) }];
  const contrasts = categories.map((_, category) => change(0, category));
  const heights = contrasts.map((contrast) => dot(regression.coefficients, contrast));
  const [from, to] = [Math.min, Math.max].map((pick) => heights.indexOf(pick(...heights)));
  const named = `${name} (${categories[from]} to ${categories[to]})`;
  return [products, widest(surface, named, change(from, to), contrasts.slice(1))];
}

/** How far each term moves the response between the runs where it is lowest and highest; the largest first. */
export function effectsOf(surface: ResponseSurface): Effect[] {
  const extremes = extremesOfTerms(surface);
  let middle: Point | undefined;
  const added = surface.problem.axes.map((_, axis) => effectOfProcess(surface, axis));
  const merged = added.flatMap((one) => one?.[0] ?? []);
  return surface.basis.effects
    .flatMap((effect, e) => {
      if (effect.term.length === 0 || merged.includes(effect)) return [];
      if (isBlending(surface, effect)) return effectOfBlending(surface, effect);
      return surface.isLevel(effect)
        ? effectOfComponent(surface, effect, (middle ??= middleOf(surface.problem)))
        : effectOfTerm(surface, effect, extremes[e]);
    })
    .concat(added.flatMap((one) => one?.[1] ?? []))
    .sort((a, b) => Math.abs(b.estimate) - Math.abs(a.estimate));
}
