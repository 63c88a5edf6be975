import { USUAL_FIRST } from '../../../core/report/goals.ts';
import type { Report } from '../../../core/report/report.ts';
import { formatValue } from '../../../core/report/words.ts';
import { grouped } from '../../../core/words.ts';
import { fixed, formatPercent } from '../../lib/format.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { field, select, table } from '../controls.ts';
import { el } from '../dom.ts';
import type { Entry } from './entries.ts';
import type { Comparison } from './worker.ts';

type OnPairs = (pairs: readonly string[]) => void;

/** A choice for each factor that its name does not pair. */
function pairControls({ pairings }: Comparison, onPairs: OnPairs): HTMLElement[] {
  return pairings.map(({ design, factor, choices, chosen }, i) => {
    const control = select(['Not chosen', ...choices], chosen ? choices.indexOf(chosen) + 1 : 0);
    control.id = `pair-${i}`;
    control.addEventListener('change', () => {
      const other = control.selectedIndex > 0 ? choices[control.selectedIndex - 1] : null;
      // A design's other factor that had this partner gives it up.
      const kept = pairings.filter(
        (one, j) => j !== i && !(one.design === design && one.chosen === other),
      );
      onPairs([
        ...(other ? [`${factor}=${other}`] : []),
        ...kept.flatMap(({ pair }) => pair ?? []),
      ]);
    });
    return field(`${factor} in ${design} is`, control);
  });
}

/** Two or more designs side by side; nothing while fewer have an answer. */
export function comparisonOf(
  entries: readonly Entry[],
  comparison: Comparison | null,
  onPairs: OnPairs,
): Node[] {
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
  const place = comparison.values ? 'the common region' : 'its own region';
  return [
    ...sentences.map((sentence, i) => el('p', { class: i === 0 ? 'headline' : 'small' }, sentence)),
    ...(comparison.pairings.length > 0
      ? [el('div', { class: 'actions no-print' }, ...pairControls(comparison, onPairs))]
      : []),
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
          row('Spare runs to test the fit', ({ diagnostics }) =>
            String(diagnostics.degreesOfFreedom.lackOfFit),
          ),
          row('Repeats to measure the noise', ({ diagnostics }) =>
            String(diagnostics.degreesOfFreedom.pureError),
          ),
        ],
        [
          group(`Precision per run, over ${place}${comparison.values ? '; the best in bold' : ''}`),
          ...USUAL_FIRST.map((criterion) => [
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
          group('Against the best of as many runs, in its own region'),
          ...USUAL_FIRST.map((criterion) =>
            row(goalOf(criterion), ({ evaluation: { relative } }) =>
              relative ? formatPercent(relative[criterion]) : '–',
            ),
          ),
        ],
        [
          group(`Standard error of a prediction, over ${place}`),
          row('Typical', ({ evaluation: { runs } }, i) =>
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
      curvesOf(
        designs.map(({ name }) => name),
        comparison,
      ),
    ),
  ];
}

function curvesOf(names: readonly string[], { curves }: Comparison): HTMLElement | '' {
  if (!curves) return '';
  const figure = el('figure');
  void import('../../plots/design-space.ts').then(
    ({ designSpacePlot }) =>
      figure.append(
        designSpacePlot(
          curves.map((rows, i) => ({ label: names[i], rows })),
          document,
        ),
        el(
          'figcaption',
          {},
          'How much of the common region each design predicts with at most that variance, scaled by its runs. Lower and flatter is better.',
        ),
      ),
    // The report below says so when the plots do not load.
    () => undefined,
  );
  return figure;
}
