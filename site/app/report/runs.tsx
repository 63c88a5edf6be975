import type { VNode } from 'preact';
import type { Grouping, Report } from '../../../core/library/present/evaluation.ts';
import { count, grouped } from '../../../core/library/present/words.ts';
import { fixed, signed } from '../../lib/format.ts';
import { Download } from '../ui/buttons.tsx';
import { Fold, Paragraphs } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';

/** A longer list starts folded. */
const MOST_OPEN_RUNS = 30;

export function groupHeading({ column, kind }: Grouping): string {
  return column ?? (kind === 'whole plots' ? 'Whole plot' : 'Block');
}

export function Runs({ report }: { report: Report }): VNode {
  const { leverages, essentialRuns, degreesOfFreedom: freedom, notes } = report.diagnostics;
  const { grouping, columns, runs } = report.evaluation;
  const listed = report.listedRuns;
  const isWhole = listed.length === runs;
  const sources = {
    Model: freedom.model,
    ...(grouping && { 'Between groups': freedom.groups }),
    'Lack of fit': freedom.lackOfFit,
    'Pure error': freedom.pureError,
    Total: runs - 1,
  };
  const list = (
    <Table
      label="Leverage of each run"
      headings={[
        'Run',
        ...(grouping ? [groupHeading(grouping)] : []),
        ...columns.map(({ name }) => name),
        'Leverage',
      ]}
      rows={listed.map(({ run, settings, group }) => [
        run + 1,
        ...(grouping && group !== null ? [grouping.labels[group]] : []),
        ...settings.map((setting, i) => columns[i].categories?.[setting] ?? signed(setting)),
        <td class={essentialRuns.includes(run) ? 'best' : undefined}>
          {fixed(leverages[run], 4)}
        </td>,
      ])}
    />
  );
  const title = isWhole
    ? `All ${count(runs, 'run')}`
    : `The ${listed.length} runs of highest leverage`;
  const csv = (): string =>
    `Run,Leverage\r\n${leverages.map((leverage, run) => `${run + 1},${leverage}\r\n`).join('')}`;
  return (
    <div class="columns">
      <div>
        <Paragraphs of={notes} />
        <Table
          label="Degrees of freedom"
          headings={['Source', 'Degrees of freedom']}
          rows={Object.entries(sources).map(([source, number]) => [source, grouped(number)])}
        />
        <p class="small">
          Each run but one adds a degree of freedom. Those that the model does not need measure the
          noise (pure error, from repeated runs) or show whether the model is too simple (lack of
          fit).
        </p>
      </div>
      <div>
        {listed.length > MOST_OPEN_RUNS ? <Fold title={title}>{list}</Fold> : list}
        <p class="small">
          Leverage is how far the fit follows one run. At 1 it follows wholly, and an error in that
          run cannot be seen. Runs are numbered in the order of the table.
        </p>
        {!isWhole && (
          <Download name="leverage.csv" content={csv}>
            Download the leverage of every run
          </Download>
        )}
      </div>
    </div>
  );
}
