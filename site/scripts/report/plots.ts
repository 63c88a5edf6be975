import { CRITERIA, type Criterion } from '../../../core/criteria/criterion.ts';
import { VarianceSurface } from '../../../core/criteria/variance.ts';
import { CUBE } from '../../../core/region/region.ts';
import type { Picture, Report } from '../../../core/report/report.ts';
import { varianceSlice } from '../../../core/report/variance-slice.ts';
import { describePoint } from '../../../core/report/words.ts';
import { toCoded } from '../../../core/problem/factor.ts';
import { designSpacePlot } from '../../plots/design-space.ts';
import { varianceCurvePlot } from '../../plots/variance-curve.ts';
import { varianceMapPlot } from '../../plots/variance-map.ts';
import { field, select } from '../controls.ts';
import { breathe, el } from '../dom.ts';
import { goalOf } from './answer.ts';

export { correlationMap } from './correlation-map.ts';

interface Shown extends Picture {
  readonly label: string;
}

/** Fills `section` with the plots of prediction variance and the controls that choose them. */
export async function drawVariancePlots(report: Report, section: HTMLElement): Promise<void> {
  const { evaluation, picture, rivals } = report;
  const names = evaluation.columns.map(({ name }) => name);
  const best = evaluation.comparedWith === 'search' ? 'Best found' : 'Best known';
  const own: Shown = { ...picture, label: 'This design' };
  const rivalFor = (criterion: Criterion): Shown[] =>
    rivals[criterion] ? [{ ...rivals[criterion], label: `${best} for ${criterion}` }] : [];

  const curves = [own, ...CRITERIA.flatMap(rivalFor)].map(({ label, curve }) => ({
    label,
    rows: curve,
  }));
  section.append(
    el('h3', {}, 'Fraction of design space'),
    el(
      'div',
      { class: 'columns' },
      el('figure', {}, designSpacePlot(curves, document)),
      el(
        'div',
        {},
        el(
          'p',
          {},
          'Each curve shows how much of the region is predicted with at most that variance. Lower and flatter is better; the right end is the worst prediction.',
        ),
        el(
          'p',
          { class: 'small' },
          'The scaled prediction variance is the variance of a prediction, times the number of runs, over the variance of one run.',
        ),
      ),
    ),
  );

  // The maps are of planes in which both factors are free to take any setting.
  if (report.problem.axes.some(({ kind }) => kind !== 'numeric')) return;
  const [across, up] = [select(names, 0), select(names, 1)];
  const held = select(['At their centres', 'Where the prediction is worst'], 0);
  const rival = select(CRITERIA.map(goalOf), CRITERIA.indexOf('I'));
  const controls = el(
    'div',
    { class: 'fields no-print' },
    ...(names.length > 2
      ? [field('Across', across), field('Up', up), field('Other factors', held)]
      : []),
    ...(curves.length > 1 ? [field(`Beside the ${best.toLowerCase()} design to`, rival)] : []),
  );
  const maps = el('div', { class: 'columns maps' });
  const draw = (): void => {
    const worst = evaluation.worst.settings.map((x, i) => toCoded(evaluation.columns[i], x));
    const at = held.selectedIndex === 0 ? worst.map(() => 0) : worst;
    const plane = { x: across.selectedIndex, y: up.selectedIndex, at };
    maps.replaceChildren(
      ...varianceFigures(report, [own, ...rivalFor(CRITERIA[rival.selectedIndex])], plane),
    );
  };
  controls.addEventListener('change', ({ target }) => {
    const other = target === across ? up : across;
    if (across.selectedIndex === up.selectedIndex)
      other.selectedIndex = other.selectedIndex === 0 ? 1 : 0;
    draw();
  });
  await breathe();
  section.append(el('h3', {}, 'Where predictions are precise'), controls, maps);
  draw();
}

function varianceFigures(
  { evaluation: { columns: factors }, problem: { region } }: Report,
  shown: readonly Shown[],
  plane: { x: number; y: number; at: number[] },
): HTMLElement[] {
  const size = factors.length === 1 ? 121 : 51;
  const surfaces = shown.map(({ information }) => new VarianceSurface(information));
  const variances = surfaces
    .flatMap((surface) => varianceSlice(surface, region, { ...plane, size }))
    .filter(Number.isFinite);
  if (variances.length === 0) {
    return [
      el(
        'p',
        { class: 'note' },
        'This plane misses the region. Hold the other factors where the prediction is worst.',
      ),
    ];
  }
  const range = [Math.min(...variances), Math.max(...variances)] as const;
  const isHeld = (_: unknown, i: number): boolean => i !== plane.x && i !== plane.y;
  const held =
    factors.length > 2
      ? `, at ${describePoint(factors.filter(isHeld), plane.at.filter(isHeld))}`
      : '';
  return shown.map(({ label, information, marks: points }, i) => {
    // The plots clip the whole square to the region, which keeps its edge smooth.
    const grid = varianceSlice(surfaces[i], CUBE, { ...plane, size });
    const common = { grid, points, region, range };
    const marked = points.length < information.runs ? `${points.length} of the runs` : 'the runs';
    return el(
      'figure',
      {},
      factors.length === 1
        ? varianceCurvePlot({ ...common, grid: grid.slice(0, size), factor: factors[0] }, document)
        : varianceMapPlot({ ...common, ...plane, factors }, document),
      el(
        'figcaption',
        {},
        el('strong', {}, label),
        `${held}. Dots are ${marked}${held && ', whatever their other settings'}.`,
      ),
    );
  });
}
