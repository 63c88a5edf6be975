import type { Points } from '../../../core/region/points.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import { GOALS } from '../../../core/report/goals.ts';
import { formatValue } from '../../../core/report/words.ts';
import type { FoundDesign } from '../../../core/library/request/finish.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import { headingOf } from '../../../core/problem/factor.ts';
import { count, paragraph } from '../../../core/words.ts';
import { alignedColumn, formatPercent } from '../../lib/format.ts';
import { table } from '../controls.ts';
import { el, find } from '../dom.ts';
import type { DesignReport } from '../report/design-report.ts';
import type { RunSheetElement } from '../run-sheet/element.ts';
import type { Beginning, BestSoFar } from './search-worker.ts';

/** Often enough to watch, and seldom enough to leave the cores to the search. */
const REDRAW_MILLISECONDS = 200;

function part(id: string): HTMLElement {
  return find(document, `#${id}`, HTMLElement);
}

/** One search on the page: its best design as it improves, then its run sheet and report. */
export class SearchView {
  readonly #request: SearchRequest;
  readonly #problem: Problem;
  readonly #bar = find(document, '#progress', HTMLProgressElement);
  readonly #began = performance.now();
  readonly #timer = setInterval(() => this.#redraw(), REDRAW_MILLISECONDS);
  readonly #isEndless: boolean;
  #latest: BestSoFar | undefined;
  #undrawn: Points | undefined;

  constructor(request: SearchRequest, { problem, warnings, startValue, cores }: Beginning) {
    this.#request = request;
    part('stale').hidden = true;
    this.#problem = problem;
    this.#isEndless = request.effort === Infinity;
    const { criterion } = request;
    part('outcome-title').textContent = 'Searching';
    part('value-name').textContent = `${criterion}, to ${GOALS[criterion].short}`;
    part('cores').textContent = `on ${count(cores, 'core')}`;
    part('start-figure').hidden = startValue === 0;
    part('start-value').textContent = formatValue(criterion, startValue);
    part('outcome-warnings').replaceChildren(
      ...warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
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

  update(best: BestSoFar): void {
    const isFirst = !this.#latest;
    this.#latest = best;
    this.#undrawn = best.settings ?? this.#undrawn;
    if (isFirst) this.#redraw();
  }

  async finish(found: FoundDesign, made?: MadeRuns): Promise<void> {
    const { columns: factors, criterion, points, values, notes, cutShort } = found;
    const problem = this.#problem;
    const hadFocus = part('running').contains(document.activeElement);
    this.#redraw();
    this.stopClock();
    part('running').hidden = true;
    part('outcome-title').textContent = 'The best design found';
    part('value').textContent = formatValue(criterion, values[criterion]);
    part('verdict').textContent = paragraph([
      cutShort && 'You stopped the search, and this is the best that it had found.',
      found.kept === 0 && `It has ${count(found.runs, 'run')}.`,
      ...notes,
    ]);
    if (hadFocus) part('outcome-title').focus({ preventScroll: true });

    await Promise.all(
      ['run-sheet', 'design-report'].map((name) => customElements.whenDefined(name)),
    );
    const [sheet, report] = [part('sheet') as RunSheetElement, part('report') as DesignReport];
    report.hidden = true;
    // The report numbers the runs as the sheet does.
    let reported: Promise<Evaluation> | undefined;
    const onOrder = (order: readonly number[]): void => {
      const groups = problem.groups && {
        ...problem.groups,
        of: order.map((point) => found.groups?.[point] ?? 0),
      };
      const ordered = order.map((point) => points[point]);
      reported = report.show({ factors, points: ordered }, { ...problem, groups });
    };
    const origin = paragraph([`Found by a search with seed ${found.seed}.`, ...notes]);
    await sheet.show({ ...found, made, origin, onOrder });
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

  #redraw(): void {
    part('elapsed').textContent = `${((performance.now() - this.#began) / 1000).toFixed(1)} s`;
    if (!this.#latest) return;
    const { share, value } = this.#latest;
    if (!this.#isEndless) this.#bar.value = share;
    const settings = this.#undrawn;
    if (!settings) return;
    this.#undrawn = undefined;
    const { factors, criterion, keep = [] } = this.#request;
    const columns = factors.map(
      ({ categories }, i) =>
        (categories && settings.map((run) => categories[run[i]])) ??
        alignedColumn(settings.map((run) => run[i])),
    );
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
