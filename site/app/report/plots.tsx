// The report's plots, which are fetched only once there is a report.
import type { VNode } from 'preact';
import { CRITERIA } from '../../../core/library/present/words.ts';
import type { Report } from '../../../core/library/present/evaluation.ts';
import { signed } from '../../lib/format.ts';
import { correlationsPlot, correlatedPairs } from '../../plots/correlations.ts';
import { designSpacePlot } from '../../plots/design-space.ts';
import { groupsPlot } from '../../plots/groups.ts';
import { Plot } from '../ui/parts.tsx';
import { groupHeading } from './runs.tsx';
import { picturesOf } from './variance-maps.tsx';

export { VarianceMaps } from './variance-maps.tsx';

export function DesignSpace({ report }: { report: Report }): VNode {
  const curves = picturesOf(report, CRITERIA).map(({ label, curve }) => ({ label, rows: curve }));
  return (
    <div class="columns">
      <figure>
        <Plot draw={() => designSpacePlot(curves, document)} inputs={[report]} />
      </figure>
      <p>
        This is the fraction of design space plot. Each curve shows how much of the region is
        predicted with at most that variance. Lower and flatter is better; the right end is the
        worst prediction.
      </p>
    </div>
  );
}

export function Groups({ report }: { report: Report }): VNode | null {
  const { grouping, columns, runs } = report.evaluation;
  const { marks, groups: of } = report.picture;
  if (!grouping || !of) return null;
  const groups = { of, labels: grouping.labels, heading: groupHeading(grouping) };
  return (
    <figure>
      <div class="panels">
        {columns.map((factor, i) => (
          <Plot
            draw={() =>
              groupsPlot({ factor, settings: marks.map((run) => run[i]), groups }, document)
            }
            inputs={[report]}
          />
        ))}
      </div>
      <figcaption>
        The settings{marks.length < runs && ` of ${marks.length} of the runs`}, group by group.{' '}
        {grouping.kind === 'whole plots'
          ? 'A hard-to-change factor has one setting in each whole plot.'
          : 'Blocks cost least when each has the same spread of every factor.'}
      </figcaption>
    </figure>
  );
}

export function Correlations({ report }: { report: Report }): VNode | null {
  const { terms, correlations } = report.diagnostics;
  const names = terms.filter(({ term }) => term.length > 0).map(({ name }) => name);
  if (names.length < 2) return null;
  const pairs = correlatedPairs(correlations);
  const [strongest] = pairs
    .filter(({ a, b }) => a < b)
    .sort((p, q) => q.size - p.size - 1e-9 * (q.a - p.a));
  return (
    <figure>
      <Plot draw={() => correlationsPlot(names, pairs, document)} inputs={[report]} />
      <figcaption>
        Correlation between terms, in the order of the table, from none (blank) to complete (as on
        the diagonal).{' '}
        {strongest
          ? `The strongest is ${signed(strongest.r.toFixed(2))}, between ${names[strongest.a]} and ${names[strongest.b]}.`
          : 'No two terms are correlated.'}
      </figcaption>
    </figure>
  );
}
