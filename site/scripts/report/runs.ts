import type { Report } from '../../../core/report/report.ts';
import type { Grouping } from '../../../core/report/verdict/grouping.ts';
import { count, grouped } from '../../../core/words.ts';
import { fixed, signed } from '../../lib/format.ts';
import { button, table } from '../controls.ts';
import { download, el } from '../dom.ts';

/** A longer list starts folded. */
const MOST_OPEN_RUNS = 30;

export function groupHeading({ column, kind }: Grouping): string {
  return column ?? (kind === 'whole plots' ? 'Whole plot' : 'Block');
}

export function runsSection({ evaluation, diagnostics, listedRuns }: Report): HTMLElement {
  const { leverages, essentialRuns, degreesOfFreedom: freedom, notes } = diagnostics;
  const { grouping } = evaluation;
  const essential = new Set(essentialRuns);
  const whole = listedRuns.length === evaluation.runs;
  const list = table(
    'Leverage of each run',
    [
      'Run',
      ...(grouping ? [groupHeading(grouping)] : []),
      ...evaluation.columns.map(({ name }) => name),
      'Leverage',
    ],
    listedRuns.map(({ run, settings, group }) => [
      String(run + 1),
      ...(grouping && group !== null ? [grouping.labels[group]] : []),
      ...settings.map(
        (setting, i) => evaluation.columns[i].categories?.[setting] ?? signed(setting),
      ),
      el('td', { class: essential.has(run) && 'best' }, fixed(leverages[run], 4)),
    ]),
  );
  const saveAll = (): void => {
    const lines = leverages.map((leverage, run) => `${run + 1},${leverage}\r\n`);
    download('leverage.csv', `Run,Leverage\r\n${lines.join('')}`, 'text/csv');
  };
  const title = whole
    ? `All ${count(evaluation.runs, 'run')}`
    : `The ${listedRuns.length} runs of highest leverage`;
  return el(
    'div',
    { class: 'columns' },
    el(
      'div',
      {},
      ...notes.map((note) => el('p', {}, note)),
      table(
        'Degrees of freedom',
        ['Source', 'Degrees of freedom'],
        [
          ['Model', freedom.model],
          ...(grouping ? [['Between groups', freedom.groups]] : []),
          ['Lack of fit', freedom.lackOfFit],
          ['Pure error', freedom.pureError],
          ['Total', evaluation.runs - 1],
        ].map((row) => row.map((entry) => (typeof entry === 'number' ? grouped(entry) : entry))),
      ),
      el(
        'p',
        { class: 'small' },
        'Each run but one adds a degree of freedom. Those that the model does not need measure the noise (pure error, from repeated runs) or show whether the model is too simple (lack of fit).',
      ),
    ),
    el(
      'div',
      {},
      listedRuns.length > MOST_OPEN_RUNS ? el('details', {}, el('summary', {}, title), list) : list,
      el(
        'p',
        { class: 'small' },
        'Leverage is how far the fit follows one run. At 1 it follows wholly, and an error in that run cannot be seen. Runs are numbered in the order of the table.',
      ),
      whole ? '' : button('Download the leverage of every run', saveAll),
    ),
  );
}
