import type { OpenRequest } from '../../../core/library/request/request.ts';
import { headingOf } from '../../../core/problem/factor.ts';
import type { Points } from '../../../core/region/points.ts';
import { formatValue } from '../../../core/report/words.ts';
import { count, paragraph } from '../../../core/words.ts';
import { alignedColumn } from '../../lib/format.ts';
import { table } from '../controls.ts';
import { find } from '../dom.ts';
import { openOutcome, part } from './outcome.ts';
import type { BestSoFar } from './search-worker.ts';

/** Often enough to watch, and seldom enough to leave the cores to the search. */
const REDRAW_MILLISECONDS = 200;

/** A search while it runs: its best design as it improves. */
export class ProgressView {
  readonly #request: OpenRequest;
  readonly #cores: number;
  readonly #bar = find(document, '#progress', HTMLProgressElement);
  readonly #began = performance.now();
  readonly #timer = setInterval(() => this.#redraw(), REDRAW_MILLISECONDS);
  #latest: BestSoFar | undefined;
  #undrawn: Points | undefined;

  constructor(request: OpenRequest, cores: number) {
    [this.#request, this.#cores] = [request, cores];
    part('best-runs').replaceChildren();
    this.#bar.removeAttribute('value');
    this.#redraw();
    openOutcome('running');
    part('outcome').scrollIntoView();
    part('stop').focus({ preventScroll: true });
  }

  update(best: BestSoFar): void {
    const isFirst = !this.#latest;
    this.#latest = best;
    this.#undrawn = best.settings ?? this.#undrawn;
    if (isFirst) this.#redraw();
  }

  stopClock(): void {
    clearInterval(this.#timer);
  }

  #redraw(): void {
    const { factors, criterion, effort, keep = [] } = this.#request;
    const seconds = ((performance.now() - this.#began) / 1000).toFixed(1);
    const [latest, settings] = [this.#latest, this.#undrawn];
    part('so-far').textContent = paragraph([
      `${seconds} s on ${count(this.#cores, 'core')}.`,
      latest && `The best so far scores ${formatValue(criterion, latest.value)}; higher is better.`,
    ]);
    if (latest && effort !== Infinity) this.#bar.value = latest.share;
    if (!settings) return;
    this.#undrawn = undefined;
    const columns = factors.map(
      ({ categories }, i) =>
        (categories && settings.map((run) => categories[run[i]])) ??
        alignedColumn(settings.map((run) => run[i])),
    );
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
