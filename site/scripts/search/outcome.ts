// A found design on the page: one sentence and the run sheet, with the rest folded.
import { groupNoun } from '../../../core/library/problem.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import { messageOf } from '../../../core/refusal.ts';
import { GOALS } from '../../../core/report/goals.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import { count, paragraph } from '../../../core/words.ts';
import type { SheetLink } from '../../lib/run-sheet-link.ts';
import { el, find } from '../dom.ts';
import type { DesignReport } from '../report/design-report.ts';
import type { RunSheetElement } from '../run-sheet/element.ts';
import type { Result } from './search-worker.ts';

export interface Shown extends Result {
  readonly request: OpenRequest;
  readonly made?: MadeRuns;
  readonly sheet?: SheetLink | null;
  readonly onSheet: (chosen: SheetLink) => void;
}

export function part(id: string): HTMLElement {
  return find(document, `#${id}`, HTMLElement);
}

export function openOutcome(stage: 'running' | 'finished'): void {
  part('outcome-title').textContent = stage === 'running' ? 'Searching' : 'Your design';
  for (const id of ['verdict', 'outcome-warnings', 'link-status']) part(id).replaceChildren();
  for (const id of ['running', 'finished']) part(id).hidden = id !== stage;
  part('outcome').hidden = false;
}

function sentenceOn({ found, errorRuns, request }: Shown): string {
  const { runs, kept, groups, columns, criterion, cutShort } = found;
  const layout = groups ? ` in ${count(new Set(groups).size, groupNoun(columns))}` : '';
  const best = `the best found${cutShort ? ', before you stopped the search,' : ''}`;
  const noise = `${errorRuns > 0 ? count(errorRuns, 'run') : 'no run'} to estimate the noise`;
  const goal = GOALS[criterion].short;
  if (kept > 0) {
    const added = runs - kept > 1 ? `These ${runs - kept} new runs are` : 'This new run is';
    return `${added} ${best} to add to your ${kept}, to ${goal}; all ${runs}${layout} leave ${noise}.`;
  }
  const what = request.definitiveScreening ? 'a definitive screening design' : `${best} to ${goal}`;
  return `These ${runs} runs${layout} are ${what}, ${errorRuns > 0 ? 'and' : 'but'} leave ${noise}.`;
}

/** The report numbers the runs as the sheet does. */
async function showReport({ found, problem }: Result, order: readonly number[]): Promise<void> {
  const groups = problem.groups && {
    ...problem.groups,
    of: order.map((point) => found.groups?.[point] ?? 0),
  };
  const experiment = { factors: found.columns, points: order.map((point) => found.points[point]) };
  const status = part('report-status');
  status.textContent = 'Working it out…';
  try {
    await (part('report') as DesignReport).show(
      experiment,
      { ...problem, groups },
      found.criterion,
    );
    status.textContent = '';
  } catch (error) {
    status.textContent = messageOf(error);
  }
}

export async function showOutcome(shown: Shown): Promise<void> {
  // A link brings no results, but its new runs are marked all the same.
  const { found, request, made = request.keep && { others: [] } } = shown;
  await Promise.all(['run-sheet', 'design-report'].map((name) => customElements.whenDefined(name)));
  const about = find(document, '#about', HTMLDetailsElement);
  let [order, reported]: [readonly number[], string] = [[...found.points.keys()], ''];
  // It takes a while, so it is made only for those who open it.
  const report = (): void => {
    if (!about.open || reported === order.join()) return;
    reported = order.join();
    void showReport(shown, order);
  };
  about.ontoggle = report;
  part('report').hidden = true;
  const searched = !request.definitiveScreening && `Found by a search with seed ${found.seed}.`;
  await (part('sheet') as RunSheetElement).show(
    {
      ...{ ...found, made, origin: paragraph([searched, ...found.notes]) },
      replaces: request.start,
      onSheet: (chosen, own) => {
        order = own;
        shown.onSheet(chosen);
        report();
      },
    },
    shown.sheet,
  );
  const hadFocus = part('running').contains(document.activeElement);
  openOutcome('finished');
  part('verdict').textContent = sentenceOn(shown);
  part('outcome-warnings').append(
    ...found.warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
  );
  // They say what added runs, an improvement or repeats come to, which is then a part of the answer.
  const areAsked = Boolean(request.keep ?? request.start) || found.costOfRepeats !== undefined;
  part('lead-notes').textContent = areAsked ? paragraph(found.notes) : '';
  part('notes').textContent = areAsked ? '' : paragraph(found.notes);
  if (hadFocus) part('outcome-title').focus({ preventScroll: true });
}
