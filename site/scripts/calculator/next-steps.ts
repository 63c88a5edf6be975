import type { Diagnosis } from '../../../core/report/diagnosis.ts';
import { USUAL_GOAL } from '../../../core/report/goals.ts';
import { searchFragment } from '../../../core/library/links/search-link.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import { MAX_SEARCH_RUNS } from '../../../core/study/limits.ts';
import { signed } from '../../lib/format.ts';
import { button, table } from '../controls.ts';
import { el } from '../dom.ts';
import { handOverMade } from '../made-runs.ts';
import { siteUrl } from '../site-url.ts';
import type { Outcome } from './worker.ts';

/** A first guess, which the search page lets the user change. */
const ADDED_RUNS = 4;

function searchLink(label: string, request: SearchRequest, made?: Outcome['made']): HTMLElement[] {
  if (request.runs > MAX_SEARCH_RUNS) return [];
  const href = siteUrl('/search/').href + searchFragment(request);
  if (!made?.others.length) return [el('a', { href, class: 'button' }, label)];
  // A link could be opened in another tab, where the file's other columns would not follow.
  const follow = (): void => {
    handOverMade(request.keep ?? [], made);
    location.assign(href);
  };
  return [button(label, follow)];
}

/** Links that carry the design to the search page. */
export function searchLinks({
  factors,
  written: problem,
  settings,
  made,
  report,
}: Outcome): HTMLElement[] {
  if (!factors || !settings || !report?.evaluation.rankable) return [];
  const runs = settings.length;
  const same = { ...problem, factors, criterion: report.evaluation.criterion };
  return [
    ...searchLink('Improve this design', { ...same, runs, start: settings }),
    ...searchLink('Add runs', { ...same, runs: runs + ADDED_RUNS, keep: settings }, made),
  ];
}

/** Why a design cannot fit the model, and the ways on from there. */
export function diagnosisOf(
  { causes, remedies, runsToAdd, largestModel }: Diagnosis,
  { reading, factors = [], written: problem, settings, made }: Outcome,
  chooseModel: (model: string) => void,
): Node[] {
  const { runs = 0, warnings = [] } = reading ?? {};
  const added = table(
    'Runs to add',
    ['Run to add', ...factors.map(({ name }) => name)],
    runsToAdd.map((run, i) => [
      String(runs + i + 1),
      ...run.map((setting, j) => factors[j].categories?.[setting] ?? signed(setting)),
    ]),
  );
  return [
    el('h2', {}, 'This design cannot fit the model'),
    el('div', { class: 'note refusal' }, ...causes.map((cause) => el('p', {}, cause))),
    ...warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
    ...remedies.map((remedy) => el('p', {}, remedy)),
    ...(runsToAdd.length > 1
      ? [
          el(
            'details',
            { class: 'prose' },
            el('summary', {}, `A table of ${runsToAdd.length} runs that would be enough`),
            added,
          ),
        ]
      : []),
    el(
      'div',
      { class: 'actions' },
      ...(settings && runsToAdd.length > 0
        ? searchLink(
            'Find the best runs to add',
            {
              ...problem,
              factors,
              criterion: USUAL_GOAL,
              runs: runs + runsToAdd.length,
              keep: settings,
            },
            made,
          )
        : []),
      ...(largestModel
        ? [button(`Evaluate for the ${largestModel} model`, () => chooseModel(largestModel))]
        : []),
    ),
  ];
}
