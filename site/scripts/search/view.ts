import type { Points } from '../../../core/region/points.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import { GOALS } from '../../../core/report/goals.ts';
import { formatValue } from '../../../core/report/words.ts';
import { describeAddedRuns } from '../../../core/library/request/gain.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import { settingsOf } from '../../../core/library/request/settings.ts';
import type { Progress, SearchResult } from '../../../core/search/search.ts';
import { headingOf } from '../../../core/problem/factor.ts';
import { count, paragraph } from '../../../core/words.ts';
import { alignedColumn, formatPercent } from '../../lib/format.ts';
import { table } from '../controls.ts';
import { el, find } from '../dom.ts';
import type { DesignReport } from '../report/design-report.ts';
import type { RunSheetElement } from '../run-sheet/element.ts';
import type { CheckedRequest } from './check-worker.ts';

/** Often enough to watch, and seldom enough to leave the cores to the search. */
const REDRAW_MILLISECONDS = 200;
/** A smaller relative change is rounding. */
const SAME = 1e-6;

function part(id: string): HTMLElement {
  return find(document, `#${id}`, HTMLElement);
}

/** One search on the page: its best design as it improves, then its run sheet and report. */
export class SearchView {
  readonly #request: SearchRequest;
  readonly #checked: CheckedRequest;
  readonly #bar = find(document, '#progress', HTMLProgressElement);
  readonly #began = performance.now();
  readonly #timer = setInterval(() => this.#redraw(), REDRAW_MILLISECONDS);
  readonly #isEndless: boolean;
  #latest: Progress | undefined;
  #drawn: Points | undefined;

  constructor(request: SearchRequest, checked: CheckedRequest, effort: number, workers: number) {
    this.#request = request;
    part('stale').hidden = true;
    this.#checked = checked;
    this.#isEndless = effort === Infinity;
    const { criterion } = request;
    part('outcome-title').textContent = 'Searching';
    part('value-name').textContent = `${criterion}, to ${GOALS[criterion].short}`;
    part('cores').textContent = `on ${count(workers, 'core')}`;
    part('start-figure').hidden = checked.baselines.start === 0;
    part('start-value').textContent = formatValue(criterion, checked.baselines.start);
    part('outcome-warnings').replaceChildren(
      ...checked.warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
    );
    for (const id of ['value', 'best-runs', 'verdict']) part(id).replaceChildren();
    this.#bar.removeAttribute('value');
    [part('outcome').hidden, part('running').hidden, part('finished').hidden] = [
      false,
      false,
      true,
    ];
    this.#redraw();
    part('outcome').scrollIntoView();
    part('stop').focus({ preventScroll: true });
  }

  update(progress: Progress): void {
    const isFirst = !this.#latest;
    this.#latest = progress;
    if (isFirst) this.#redraw();
  }

  async finish(result: SearchResult): Promise<void> {
    const { factors, criterion, keep = [] } = this.#request;
    const { points } = settingsOf(this.#request, result.points);
    const problem = this.#checked.options;
    const hadFocus = part('running').contains(document.activeElement);
    this.#redraw();
    this.stopClock();
    part('running').hidden = true;
    part('outcome-title').textContent = 'The best design found';
    part('value').textContent = formatValue(criterion, result.values[criterion]);
    part('verdict').textContent = this.#verdict(result);
    if (hadFocus) part('outcome-title').focus({ preventScroll: true });

    await Promise.all(
      ['run-sheet', 'design-report'].map((name) => customElements.whenDefined(name)),
    );
    const [sheet, report] = [part('sheet') as RunSheetElement, part('report') as DesignReport];
    report.hidden = true;
    // The report numbers the runs as the sheet does.
    let reported: Promise<Evaluation> | undefined;
    const onOrder = (order: readonly number[]): void => {
      reported = report.show({ factors, points: order.map((point) => points[point]) }, problem);
    };
    await sheet.show({ points, factors, problem, criterion, kept: keep.length, onOrder });
    part('finished').hidden = false;
    const evaluation = await (reported ?? report.show({ factors, points }, problem));
    if (!part('finished').hidden) part('verdict').append(this.#standing(evaluation));
  }

  #standing({ relative, efficiency, runs }: Evaluation): string {
    const { criterion, keep = [] } = this.#request;
    const shares = relative ?? efficiency;
    if (!shares) return '';
    const free = keep.length > 0 ? ', which is free to place them all' : '';
    const scale = relative
      ? `the best known design of ${count(runs, 'run')}${free}`
      : 'a bound from theory that few small designs reach';
    return ` For your goal it scores ${formatPercent(shares[criterion])} of ${scale}.`;
  }

  stopClock(): void {
    clearInterval(this.#timer);
  }

  #verdict({ criterion, values, runs, cutShort }: SearchResult): string {
    const kept = this.#request.keep?.length ?? 0;
    const { baselines, warnings } = this.#checked;
    const gain = values[criterion] / baselines.start - 1;
    const change = `${formatPercent(100 * Math.abs(gain), 2)} ${gain > 0 ? 'higher' : 'lower'}`;
    return paragraph([
      cutShort && 'You stopped the search, and this is the best that it had found.',
      kept > 0
        ? `Your ${count(kept, 'run')} ${kept === 1 ? 'stays' : 'stay'} first, unchanged, with ${runs - kept} to add.`
        : `It has ${count(runs, 'run')}.`,
      describeAddedRuns(baselines, criterion, runs, values[criterion]),
      baselines.start > 0 &&
        (gain > SAME || (gain < -SAME && warnings.length > 0)
          ? `Its ${criterion} is ${change} than your design’s.`
          : 'The search found nothing better than your design.'),
    ]);
  }

  #redraw(): void {
    part('elapsed').textContent = `${((performance.now() - this.#began) / 1000).toFixed(1)} s`;
    if (!this.#latest) return;
    const { share, value, points } = this.#latest;
    if (!this.#isEndless) this.#bar.value = share;
    if (points === this.#drawn) return;
    this.#drawn = points;
    const { factors, criterion, keep = [] } = this.#request;
    const { settings } = settingsOf(this.#request, points);
    const columns = factors.map((_, i) => alignedColumn(settings.map((run) => run[i])));
    part('value').textContent = formatValue(criterion, value);
    part('best-runs').replaceChildren(
      table(
        'The best design so far',
        ['Run', ...factors.map(headingOf)],
        settings.map((_, run) => [
          `${run + 1}${run < keep.length ? ', kept' : ''}`,
          ...columns.map((column) => column[run]),
        ]),
      ),
    );
  }
}
