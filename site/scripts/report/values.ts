import { CRITERIA } from '../../../core/criteria/criterion.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import { formatValue } from '../../../core/report/words.ts';
import { formatPercent } from '../../lib/format.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { table } from '../controls.ts';
import { el } from '../dom.ts';
import { siteUrl } from '../site-url.ts';

export function valuesSection(evaluation: Evaluation): HTMLElement {
  const { values, efficiency, relative, certified, notes, grouping } = evaluation;
  const shares = Object.entries({
    'Efficiency against the bound': efficiency,
    'Relative efficiency': relative,
    'Against the same runs ungrouped': grouping?.retained,
  }).flatMap(([heading, figures]) => (figures ? [{ heading, figures }] : []));
  return el(
    'div',
    { class: 'values' },
    table(
      'Values and efficiencies',
      ['Goal', 'Value', ...shares.map(({ heading }) => heading)],
      CRITERIA.map((criterion) => [
        goalOf(criterion) + (criterion === 'G' && !certified ? ', estimated' : ''),
        formatValue(criterion, values[criterion]),
        ...shares.map(({ figures }) => formatPercent(figures[criterion], 2)),
      ]),
    ),
    el(
      'p',
      { class: 'small' },
      `${notes.slice(1).join(' ')} Values are per run, and higher is better. `,
      el('a', { href: siteUrl('/method/').href, class: 'no-print' }, 'How they are defined'),
    ),
  );
}
