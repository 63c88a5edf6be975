import { CRITERIA } from '../../../core/criteria/criterion.ts';
import type { Report } from '../../../core/report/report.ts';
import type { SideBySide } from '../../../core/report/side-by-side.ts';
import { formatValue } from '../../../core/report/words.ts';
import { grouped } from '../../../core/words.ts';
import { fixed, formatPercent } from '../../lib/format.ts';
import { table } from '../controls.ts';
import { el } from '../dom.ts';
import { goalOf } from '../report/answer.ts';
import type { Entry } from './entries.ts';

/** Two or more designs side by side; nothing while fewer have an answer. */
export function comparisonOf(entries: readonly Entry[], comparison: SideBySide | null): Node[] {
  const designs = entries.flatMap(({ name, outcome }) =>
    outcome?.report ? [{ name, ...outcome.report }] : [],
  );
  if (!comparison) return [];
  const { leaders, sentences } = comparison;
  const values = comparison.values ?? designs.map(({ evaluation }) => evaluation.values);
  const unanswered = entries.filter(({ outcome }) => outcome && !outcome.report);
  const row = (label: string, figure: (report: Report, i: number) => string): string[] => [
    label,
    ...designs.map(figure),
  ];
  const group = (label: string): Node[] => [
    el('th', { scope: 'rowgroup', colspan: designs.length + 1, class: 'text group' }, label),
  ];
  const curves = el('figure');
  void import('../../plots/design-space.ts').then(
    ({ designSpacePlot }) =>
      curves.append(
        designSpacePlot(
          designs.map(({ name, picture }) => ({ label: name, rows: picture.curve })),
          document,
        ),
        el(
          'figcaption',
          {},
          'How much of its own region each design predicts with at most that variance, scaled by its runs. Lower and flatter is better.',
        ),
      ),
    // The report below says so when the plots do not load.
    () => undefined,
  );
  return [
    el('h2', {}, 'Side by side'),
    ...sentences.map((sentence) => el('p', {}, sentence)),
    ...unanswered.map(({ name }) =>
      el(
        'p',
        { class: 'note warning' },
        `${name} could not be evaluated and is left out. Select it above to see why.`,
      ),
    ),
    el(
      'div',
      { class: 'columns' },
      table(
        'The designs side by side',
        ['Design', ...designs.map(({ name }) => name)],
        [
          row('Runs', ({ evaluation }) => grouped(evaluation.runs)),
          row('Freedom for lack of fit', ({ diagnostics }) =>
            String(diagnostics.degreesOfFreedom.lackOfFit),
          ),
          row('Freedom for pure error', ({ diagnostics }) =>
            String(diagnostics.degreesOfFreedom.pureError),
          ),
        ],
        [
          group('Value per run; the best in bold'),
          ...CRITERIA.map((criterion) => [
            goalOf(criterion),
            ...values.map((own, i) =>
              el(
                'td',
                { class: leaders[criterion].includes(i) && 'best' },
                formatValue(criterion, own[criterion]),
              ),
            ),
          ]),
        ],
        [
          group('Against the best known of as many runs, in its own region'),
          ...CRITERIA.map((criterion) =>
            row(goalOf(criterion), ({ evaluation: { relative } }) =>
              relative ? formatPercent(relative[criterion]) : '–',
            ),
          ),
        ],
        [
          group('Standard error of a prediction'),
          row('Over the region', ({ evaluation: { runs } }, i) =>
            fixed(Math.sqrt(1 / (runs * values[i].I)), 3),
          ),
          row('At its worst', ({ evaluation: { runs, coefficients } }, i) =>
            fixed(
              Math.sqrt((100 * (comparison.coefficients ?? coefficients)) / (runs * values[i].G)),
              3,
            ),
          ),
        ],
      ),
      curves,
    ),
  ];
}
