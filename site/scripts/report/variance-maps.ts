// Prediction variance over the region: squares, triangles, curves or bars, as the factors allow.
import type { Criterion } from '../../../core/criteria/criterion.ts';
import { VarianceSurface } from '../../../core/criteria/variance.ts';
import { axesOfKind, freeAxes } from '../../../core/problem/axes.ts';
import { toCoded } from '../../../core/problem/factor.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import { centreOf, fromFree, isInside, toFree } from '../../../core/problem/space.ts';
import type { Point } from '../../../core/region/points.ts';
import type { Picture, Report } from '../../../core/report/report.ts';
import { describePoint } from '../../../core/report/words.ts';
import { list, paragraph } from '../../../core/words.ts';
import { categoryBarsPlot } from '../../plots/categories.ts';
import { contourMapPlot, rangeOfMap, type ContourMap } from '../../plots/contour-map.ts';
import { planesAmong } from '../../plots/plane.ts';
import { varianceCurvePlot } from '../../plots/variance-curve.ts';
import { field, select } from '../controls.ts';
import { el } from '../dom.ts';

interface Labelled extends Picture {
  readonly label: string;
}

const CURVE_STEPS = 120;
const KEY =
  'The scaled prediction variance is the variance of a prediction, times the number of runs, over that of one run. Lower is better.';

/** The design itself, then its rivals for these goals. */
export function picturesOf(report: Report, goals: readonly Criterion[]): Labelled[] {
  const { evaluation, picture, rivals } = report;
  const best = evaluation.comparedWith === 'search' ? 'Best found' : 'Best known';
  return [
    { ...picture, label: 'This design' },
    ...goals.flatMap((goal) =>
      rivals[goal] ? [{ ...rivals[goal], label: `${best} for ${goal}` }] : [],
    ),
  ];
}

/** The maps, beside those of the best design for the chosen goal, and the controls that choose them. */
export function varianceMaps(report: Report): HTMLElement[] {
  const shown = picturesOf(report, [report.evaluation.criterion]);
  const views = viewsOf(report.problem);
  return [
    ...(views.length > 0 ? chosenMaps(report, shown, views) : categoryBars(report, shown)),
    el('p', { class: 'small' }, KEY),
  ];
}

/** Sets of three, two or one axes. A line serves only what no plane shows. */
function viewsOf({ axes }: Problem): number[][] {
  const planes = planesAmong(axesOfKind(axes, 'component'), axesOfKind(axes, 'numeric'));
  const mapped = new Set(planes.flat());
  return [...planes, ...freeAxes(axes).flatMap((axis) => (mapped.has(axis) ? [] : [[axis]]))];
}

function chosenMaps(report: Report, shown: Labelled[], views: number[][]): HTMLElement[] {
  const { problem, evaluation } = report;
  const { columns } = evaluation;
  const worst = evaluation.worst.settings.map((x, i) => toCoded(columns[i], x));
  const view = select(
    views.map((axes) => list(axes.map((axis) => columns[axis].name))),
    0,
  );
  const held = select(['At their centres', 'Where the prediction is worst'], 0);
  const categories = columns.map(
    (factor, i) => factor.categories && select(factor.categories, worst[i]),
  );
  const controls = el(
    'div',
    { class: 'fields no-print' },
    ...(views.length > 1 ? [field('Map of', view), field('Other factors', held)] : []),
    ...categories.flatMap((choice, i) => (choice ? [field(columns[i].name, choice)] : [])),
  );
  const maps = el('div', { class: 'columns maps' });
  const draw = (): void => {
    const base = held.selectedIndex === 0 ? centreOf(problem) : worst;
    const at = base.map((x, i) => categories[i]?.selectedIndex ?? x);
    maps.replaceChildren(...figuresOf(report, shown, views[view.selectedIndex], at));
  };
  controls.addEventListener('change', draw);
  draw();
  return [controls, maps];
}

function figuresOf(report: Report, shown: Labelled[], axes: number[], at: Point): HTMLElement[] {
  const { problem, evaluation } = report;
  const factors = evaluation.columns;
  const maps = shown.map(({ information, marks }): ContourMap => {
    const surface = new VarianceSurface(information);
    const points = marks.filter((run) =>
      factors.every(({ categories }, i) => !categories || run[i] === at[i]),
    );
    const valueAt = (point: Point): number => surface.at(point);
    return { problem, factors, axes, at, valueAt, points, quantity: 'Scaled prediction variance' };
  });
  const plots = axes.length === 1 ? curvesOf(maps) : contoursOf(maps);
  if (!plots) {
    const advice =
      'This cut misses the region. Hold the other factors where the prediction is worst.';
    return [el('p', { class: 'note' }, advice)];
  }
  // Along one of two components, the other makes up the total.
  const isBinary = axes.length === 1 && factors[axes[0]].component;
  const isHeld = (_: unknown, i: number): boolean =>
    !axes.includes(i) && !(isBinary && factors[i].component);
  const others = factors.filter(isHeld);
  return shown.map(({ label, marks, information }, i) => {
    const runs = marks.length < information.runs ? 'some of the runs' : 'the runs';
    const caption = paragraph([
      others.length > 0 ? `, at ${describePoint(others, at.filter(isHeld))}.` : '.',
      `Dots are ${runs}${others.some(({ categories }) => categories) ? ' in that category' : ''}${others.some(({ categories }) => !categories) ? ', whatever their other settings' : ''}.`,
      axes.length === 3 &&
        'A corner has the most of its component; the heavy line encloses the blends that are allowed.',
    ]);
    return el('figure', {}, plots[i] ?? '', el('figcaption', {}, el('strong', {}, label), caption));
  });
}

function contoursOf(maps: readonly ContourMap[]): (HTMLElement | null)[] | null {
  const ends = maps.flatMap((map) => rangeOfMap(map) ?? []);
  const range = [Math.min(...ends), Math.max(...ends)] as const;
  return ends.length > 0 ? maps.map((map) => contourMapPlot({ ...map, range }, document)) : null;
}

function curvesOf(maps: readonly ContourMap[]): HTMLElement[] | null {
  const [{ problem, factors, axes, at }] = maps;
  const [axis] = axes;
  const line = Array.from({ length: CURVE_STEPS + 1 }, (_, step) =>
    fromFree(problem, toFree(problem, at.with(axis, (2 * step) / CURVE_STEPS - 1)), at),
  );
  const grids = maps.map(({ valueAt }) =>
    line.map((point) => (isInside(problem, point, 1e-9) ? valueAt(point) : NaN)),
  );
  const variances = grids.flat().filter(Number.isFinite);
  if (variances.length === 0) return null;
  const common = { factor: factors[axis], range: [0, Math.max(...variances)] as const };
  return maps.map(({ points }, i) =>
    varianceCurvePlot(
      { ...common, grid: grids[i], points: points.map((run) => [run[axis]]) },
      document,
    ),
  );
}

function categoryBars({ evaluation: { columns } }: Report, shown: Labelled[]): HTMLElement[] {
  const most = Math.max(
    ...shown.flatMap(({ categories }) => categories.flatMap(({ means }) => means)),
  );
  const figures = shown.map(({ label, categories }) => {
    const bars = categories.flatMap(({ factor, means }) => {
      const { name, categories: labels = [] } = columns[factor];
      return means.map((variance, i) => ({ factor: name, category: labels[i], variance }));
    });
    return el(
      'figure',
      {},
      categoryBarsPlot(bars, most, document),
      el('figcaption', {}, el('strong', {}, label), ', on average in each category.'),
    );
  });
  return [el('div', { class: 'columns maps' }, ...figures)];
}
