import { CRITERIA, type Criterion } from '../../../core/criteria/criterion.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import { GOALS } from '../../../core/report/goals.ts';
import { describeScope } from '../../../core/report/scope.ts';
import { formatValue } from '../../../core/report/words.ts';
import { capitalise, count } from '../../../core/words.ts';
import { formatPercent } from '../../lib/format.ts';
import { designPath } from '../../lib/paths.ts';
import { runSheetFragment } from '../../lib/run-sheet-link.ts';
import { button, table } from '../controls.ts';
import { el } from '../dom.ts';
import { siteUrl } from '../site-url.ts';

/** What a page adds to the answer. */
export interface Additions {
  /** Stands under the four figures. */
  readonly actions?: readonly Node[];
  /** Shows a design of the reference search, which has no page to link to. */
  readonly showReference?: (criterion: Criterion) => void;
}

export function goalOf(criterion: Criterion): string {
  return `${capitalise(GOALS[criterion].short)} (${criterion})`;
}

/** The part that an experimenter reads first, in plain words. */
export function answerSection(evaluation: Evaluation, additions: Additions): HTMLElement {
  const { runs, factors, summary, warnings, relative, efficiency, found, grouping } = evaluation;
  const shares = relative ?? efficiency;
  const scale = relative
    ? `100% is the best design ${evaluation.comparedWith === 'search' ? 'that the search found' : 'known'} with as many runs. At 50%, you would need about twice the runs for the same precision.`
    : '100% is a bound from theory that no design can pass, and that few small designs can reach.';
  return el(
    'section',
    { class: 'answer' },
    el('h2', {}, 'The answer'),
    el(
      'p',
      { class: 'small' },
      `${count(runs, 'run')} of ${count(factors, 'factor')}, for ${describeScope(evaluation)}.`,
    ),
    el('p', { class: 'headline' }, summary.headline),
    ...[...found, grouping?.cost, evaluation.aliasing?.summary].flatMap((sentence) =>
      sentence ? [el('p', { class: 'small' }, sentence)] : [],
    ),
    ...warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
    ...(shares
      ? [
          el(
            'dl',
            { class: 'goals' },
            ...CRITERIA.map((criterion) =>
              goal(criterion, shares[criterion], evaluation, additions),
            ),
          ),
          el(
            'p',
            { class: 'small scale' },
            `${scale} To find the best settings, go by I; to learn which factors matter, by D.`,
          ),
        ]
      : []),
    ...(additions.actions ?? []),
  );
}

function goal(
  criterion: Criterion,
  share: number,
  evaluation: Evaluation,
  additions: Additions,
): HTMLElement {
  const bar = el('span');
  bar.style.width = `${Math.min(100, share)}%`;
  const estimate = criterion === 'G' && !evaluation.certified;
  return el(
    'div',
    { 'data-criterion': criterion },
    el('dt', {}, goalOf(criterion)),
    el(
      'dd',
      { class: 'goal-share' },
      el('strong', {}, formatPercent(share)),
      estimate ? el('span', { class: 'small' }, ' estimated') : '',
      el('span', { class: 'goal-bar', 'aria-hidden': 'true' }, bar),
    ),
    el('dd', { class: 'meaning' }, evaluation.summary.meanings[criterion] ?? ''),
    el('dd', { class: 'better no-print' }, ...betterDesigns(criterion, evaluation, additions)),
  );
}

function betterDesigns(
  criterion: Criterion,
  { factors, runs, columns, standings, comparedWith }: Evaluation,
  { showReference }: Additions,
): HTMLElement[] {
  const { verdict, fewerRuns } = standings[criterion];
  const label = (size: number): string => `Get the ${size}-run ${criterion} design`;
  if (comparedWith === 'search') {
    return verdict === 'trails' && showReference
      ? [button(label(runs), () => showReference(criterion), 'link')]
      : [];
  }
  return [verdict === 'trails' ? runs : null, fewerRuns]
    .filter((size) => size !== null)
    .map((size) => {
      const page = siteUrl(designPath({ factors, runs: size, criterion }));
      return el('a', { href: page.href + runSheetFragment(columns) }, label(size));
    });
}

export function valuesSection({
  values,
  efficiency,
  relative,
  certified,
  notes,
}: Evaluation): HTMLElement {
  const shares = Object.entries({
    'Efficiency against the bound': efficiency,
    'Relative efficiency': relative,
  }).flatMap(([heading, figures]) => (figures ? [{ heading, figures }] : []));
  return el(
    'section',
    { class: 'values' },
    el('h2', {}, 'Values'),
    el(
      'div',
      { class: 'columns' },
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
        'div',
        {},
        el('p', {}, notes[0]),
        el(
          'p',
          { class: 'small' },
          `${notes.slice(1).join(' ')} Values are per run, and higher is better. `,
          el('a', { href: siteUrl('/method/').href, class: 'no-print' }, 'How they are defined'),
        ),
      ),
    ),
  );
}
