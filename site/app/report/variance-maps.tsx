// Prediction variance over the region: squares, triangles, curves or bars, as the factors allow.
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import {
  describePoint,
  list,
  paragraph,
  toCoded,
  type Criterion,
  type Point,
} from '../../../core/library/present/words.ts';
import {
  axesOfKind,
  centreOf,
  freeAxes,
  fromFree,
  isInside,
  toFree,
  VarianceSurface,
  type Problem,
} from '../../../core/library/present/plots.ts';
import type { Picture, Report } from '../../../core/library/present/evaluation.ts';
import { categoryBarsPlot } from '../../plots/categories.ts';
import { contourMapPlot, rangeOfMap, type ContourMap } from '../../plots/contour-map.ts';
import { planesAmong } from '../../plots/plane.ts';
import { varianceCurvePlot } from '../../plots/variance-curve.ts';
import { Field, numbered, Select } from '../ui/fields.tsx';
import { Plot } from '../ui/parts.tsx';

interface Labelled extends Picture {
  readonly label: string;
}

const CURVE_STEPS = 120;
const HELD = numbered(['At their centres', 'Where the prediction is worst']);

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
export function VarianceMaps({ report }: { report: Report }): VNode {
  const { problem, evaluation } = report;
  const shown = picturesOf(report, [evaluation.criterion]);
  const views = viewsOf(problem);
  return (
    <>
      {views.length > 0 ? (
        <ChosenMaps key={JSON.stringify(problem.axes)} {...{ report, shown, views }} />
      ) : (
        <CategoryBars report={report} shown={shown} />
      )}
      <p class="small">
        The scaled prediction variance is the variance of a prediction, times the number of runs,
        over that of one run. Lower is better.
      </p>
    </>
  );
}

/** Sets of three, two or one axes. A line serves only what no plane shows. */
function viewsOf({ axes }: Problem): number[][] {
  const planes = planesAmong(axesOfKind(axes, 'component'), axesOfKind(axes, 'numeric'));
  const mapped = new Set(planes.flat());
  return [...planes, ...freeAxes(axes).flatMap((axis) => (mapped.has(axis) ? [] : [[axis]]))];
}

interface Props {
  readonly report: Report;
  readonly shown: readonly Labelled[];
}

function ChosenMaps({ report, shown, views }: Props & { views: number[][] }): VNode {
  const { columns, worst } = report.evaluation;
  const [view, setView] = useState(0);
  const [held, setHeld] = useState(0);
  const [chosen, setChosen] = useState<Record<number, number>>({});
  const worstAt = worst.settings.map((x, i) => toCoded(columns[i], x));
  const at = (held === 0 ? centreOf(report.problem) : worstAt).map((x, i) =>
    columns[i].categories ? (chosen[i] ?? worstAt[i]) : x,
  );
  const names = views.map((axes) => list(axes.map((axis) => columns[axis].name)));
  const figures = useMemo(
    () => figuresOf(report, shown, views[view], at),
    [report, view, held, chosen],
  );
  return (
    <>
      <div class="fields no-print">
        {views.length > 1 && (
          <>
            <Field label="Map of">
              <Select options={numbered(names)} value={view} onValue={setView} />
            </Field>
            <Field label="Other factors">
              <Select options={HELD} value={held} onValue={setHeld} />
            </Field>
          </>
        )}
        {columns.map(
          ({ name, categories }, i) =>
            categories && (
              <Field label={name}>
                <Select
                  options={numbered(categories)}
                  value={at[i]}
                  onValue={(own) => setChosen({ ...chosen, [i]: own })}
                />
              </Field>
            ),
        )}
      </div>
      <div class="columns maps">{figures}</div>
    </>
  );
}

function figuresOf(report: Report, shown: Props['shown'], axes: number[], at: Point): VNode[] {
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
    return [
      <p class="note">
        This cut misses the region. Hold the other factors where the prediction is worst.
      </p>,
    ];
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
    return (
      <figure>
        <Plot draw={plots[i]} inputs={[plots]} />
        <figcaption>
          <strong>{label}</strong>
          {caption}
        </figcaption>
      </figure>
    );
  });
}

function contoursOf(maps: readonly ContourMap[]): (() => Node | null)[] | null {
  const ends = maps.flatMap((map) => rangeOfMap(map) ?? []);
  const range = [Math.min(...ends), Math.max(...ends)] as const;
  return ends.length > 0
    ? maps.map((map) => () => contourMapPlot({ ...map, range }, document))
    : null;
}

function curvesOf(maps: readonly ContourMap[]): (() => Node)[] | null {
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
  return maps.map(
    ({ points }, i) =>
      () =>
        varianceCurvePlot(
          { ...common, grid: grids[i], points: points.map((run) => [run[axis]]) },
          document,
        ),
  );
}

function CategoryBars({ report, shown }: Props): VNode {
  const bars = shown.map(({ categories }) =>
    categories.flatMap(({ factor, means }) => {
      const { name, categories: labels = [] } = report.evaluation.columns[factor];
      return means.map((variance, i) => ({ factor: name, category: labels[i], variance }));
    }),
  );
  const most = Math.max(...bars.flat().map(({ variance }) => variance));
  return (
    <div class="columns maps">
      {shown.map(({ label }, i) => (
        <figure>
          <Plot draw={() => categoryBarsPlot(bars[i], most, document)} inputs={[report]} />
          <figcaption>
            <strong>{label}</strong>, on average in each category.
          </figcaption>
        </figure>
      ))}
    </div>
  );
}
