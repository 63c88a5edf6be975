// The report's plots, which are fetched only once there is a report.
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import type { Report } from '../../../core/report/report.ts';
import { designSpacePlot } from '../../plots/design-space.ts';
import { groupsPlot } from '../../plots/groups.ts';
import { el } from '../dom.ts';
import { groupHeading } from './runs.ts';
import { picturesOf } from './variance-maps.ts';

export { correlationMap } from './correlation-map.ts';
export { varianceMaps } from './variance-maps.ts';

export function designSpaceFigure(report: Report): HTMLElement {
  const curves = picturesOf(report, CRITERIA).map(({ label, curve }) => ({ label, rows: curve }));
  return el(
    'div',
    { class: 'columns' },
    el('figure', {}, designSpacePlot(curves, document)),
    el(
      'p',
      {},
      'This is the fraction of design space plot. Each curve shows how much of the region is predicted with at most that variance. Lower and flatter is better; the right end is the worst prediction.',
    ),
  );
}

/** Nothing if the runs are not grouped. */
export function groupsFigure({ evaluation, picture }: Report): HTMLElement[] {
  const { grouping, columns, runs } = evaluation;
  const { marks: points, groups: of } = picture;
  if (!grouping || !of) return [];
  const groups = { of, labels: grouping.labels, heading: groupHeading(grouping) };
  const some = points.length < runs ? ` of ${points.length} of the runs` : '';
  const aim =
    grouping.kind === 'whole plots'
      ? 'A hard-to-change factor has one setting in each whole plot.'
      : 'Blocks cost least when each has the same spread of every factor.';
  return [
    el(
      'figure',
      {},
      el(
        'div',
        { class: 'panels' },
        ...columns.map((factor, i) =>
          groupsPlot({ factor, settings: points.map((point) => point[i]), groups }, document),
        ),
      ),
      el('figcaption', {}, `The settings${some}, group by group. ${aim}`),
    ),
  ];
}
