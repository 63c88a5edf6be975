import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import { USUAL_FIRST } from '../../../core/report/goals.ts';
import { columnsAsRead, describeScope } from '../../../core/report/scope.ts';
import { AS_GOOD } from '../../../core/report/verdict/comparison.ts';
import { describeFactor } from '../../../core/report/words.ts';
import { count, list } from '../../../core/words.ts';
import { formatPercent } from '../../lib/format.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { designPath } from '../../lib/paths.ts';
import { runSheetFragment } from '../../lib/run-sheet-link.ts';
import { button } from '../controls.ts';
import { el } from '../dom.ts';
import { siteUrl } from '../site-url.ts';

/** What a page adds to the answer. */
export interface Additions {
  /** Replaces the first sentence. */
  readonly headline?: string;
  /** Stand under the first sentence. */
  readonly notices?: readonly Node[];
  /** Judges a round design on the cube instead. */
  readonly showCube?: () => void;
  /** Shows a design of the reference search, which has no page to link to. */
  readonly showReference?: (criterion: Criterion) => void;
}

function paragraphs(
  kind: string,
  sentences: readonly (string | null | undefined)[],
): HTMLElement[] {
  return sentences.flatMap((sentence) => (sentence ? [el('p', { class: kind }, sentence)] : []));
}

/** The part that an experimenter reads first, in plain words: the chosen goal, then the others. */
export function answerOf(evaluation: Evaluation, additions: Additions = {}): HTMLElement {
  const { summary, warnings, relative, efficiency, criterion, round, region } = evaluation;
  const shares = relative ?? efficiency;
  const goals = [criterion, ...USUAL_FIRST.filter((other) => other !== criterion)];
  return el(
    'div',
    { class: 'answer' },
    el('p', { class: 'headline' }, additions.headline ?? summary.headline),
    ...paragraphs('note warning', [...summary.cautions, ...warnings]),
    ...(additions.notices ?? []),
    round ? guideToRegions(round.guide, region === 'ball', additions) : '',
    shares
      ? el(
          'dl',
          { class: 'goals' },
          ...goals.map((one) => goal(one, shares[one], evaluation, additions)),
        )
      : '',
    ...paragraphs('small scale', [describeScale(evaluation)]),
    findingsOf(evaluation),
  );
}

function guideToRegions(guide: string, isOnBall: boolean, { showCube }: Additions): HTMLElement {
  return el(
    'p',
    { class: 'small' },
    `${guide} The figures below are for ${isOnBall ? 'the round region' : 'the cube'}. `,
    isOnBall && showCube ? button('Show those for the cube', showCube, 'link') : '',
  );
}

/** The catalog's pages give the share of the bound too, which is lower for the very same design. */
function describeScale({
  summary: { scales },
  relative,
  efficiency,
  criterion,
}: Evaluation): string {
  const ofBound =
    relative &&
    efficiency &&
    efficiency[criterion] < AS_GOOD &&
    `Against the bound from theory, this design has ${formatPercent(efficiency[criterion])} for ${criterion}.`;
  return [scales.relative, ofBound, scales.efficiency].filter(Boolean).join(' ');
}

function findingsOf(evaluation: Evaluation): HTMLElement {
  const { runs, name, found, grouping, aliasing } = evaluation;
  const size = `${count(runs, 'run')} of ${list(columnsAsRead(evaluation).map(describeFactor))}`;
  const sentences = [
    name && `It is ${name}.`,
    ...found,
    grouping?.cost,
    aliasing?.summary,
    `Its ${size} are judged for ${describeScope(evaluation)}.`,
  ];
  return el(
    'ul',
    { class: 'found', 'aria-label': 'What was found' },
    ...sentences.flatMap((sentence) => (sentence ? [el('li', {}, sentence)] : [])),
  );
}

function yardstick(criterion: Criterion, { comparedWith, standings }: Evaluation): string {
  if (comparedWith === null) return 'the bound';
  if (standings[criterion].proved) return 'the best possible';
  return comparedWith === 'search' ? 'the best found' : 'the best known';
}

function goal(
  criterion: Criterion,
  share: number,
  evaluation: Evaluation,
  additions: Additions,
): HTMLElement {
  const bar = el('span');
  bar.style.width = `${Math.min(100, share)}%`;
  const estimated = criterion === 'G' && !evaluation.certified ? ', estimated' : '';
  return el(
    'div',
    { 'data-criterion': criterion },
    el('dt', {}, goalOf(criterion)),
    el(
      'dd',
      { class: 'goal-share' },
      el('strong', {}, formatPercent(share)),
      el('span', { class: 'goal-bar', 'aria-hidden': 'true' }, bar),
      el('span', { class: 'small' }, `of ${yardstick(criterion, evaluation)}${estimated}`),
    ),
    el(
      'dd',
      { class: 'meaning' },
      evaluation.summary.meanings[criterion] ?? '',
      el('div', { class: 'better no-print' }, ...betterDesigns(criterion, evaluation, additions)),
    ),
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
