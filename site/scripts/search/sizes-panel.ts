import type { OpenRequest } from '../../../core/library/request/request.ts';
import type { RunAdvice, RunSize } from '../../../core/library/sizes/advise.ts';
import type { Alternative, Suggestion } from '../../../core/library/sizes/suggest.ts';
import { describePower, explainSizes, tabulateSizes } from '../../../core/library/sizes/words.ts';
import { messageOf } from '../../../core/refusal.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import { button, table } from '../controls.ts';
import { el, find } from '../dom.ts';
import { questionsTo } from '../worker-channel.ts';
import type { FieldValues } from './field-values.ts';
import type { SizesQuestion } from './sizes-worker.ts';

function startWorker(): Worker {
  return new Worker(new URL('./sizes-worker.ts', import.meta.url), { type: 'module' });
}

const askToSuggest = questionsTo<SizesQuestion, Suggestion>(startWorker);

/** Help with the number of runs: a suggestion, ways on from too few, and what each size buys. */
export class SizesPanel {
  readonly #runs = find(document, '#runs', HTMLInputElement);
  readonly #hint = find(document, '#runs-hint', HTMLElement);
  readonly #alternatives = find(document, '#alternatives', HTMLElement);
  readonly #fold = find(document, '#sizes', HTMLDetailsElement);
  readonly #effect = find(document, '#effect-size', HTMLInputElement);
  readonly #table = find(document, '#sizes-table', HTMLElement);
  readonly #status = find(document, '#sizes-status', HTMLElement);
  readonly #change: (values: FieldValues) => void;
  #latest: { request: OpenRequest; suggestion?: Suggestion } | undefined;
  #measuring: Worker | undefined;
  /** The problem that the table is for, and its sizes. */
  #measured: { key: string; sizes: readonly RunSize[] } | undefined;

  constructor(change: (values: FieldValues) => void) {
    this.#change = (values) => {
      change(values);
      this.#runs.focus();
    };
    this.#fold.addEventListener('toggle', () => void this.#measure());
    // The effect size is no part of the request, so it makes no design stale.
    this.#effect.addEventListener('input', (event) => {
      event.stopPropagation();
      void this.#measure();
    });
  }

  async advise(request: OpenRequest): Promise<void> {
    const own: { request: OpenRequest; suggestion?: Suggestion } = (this.#latest = { request });
    try {
      const suggestion = (own.suggestion = await askToSuggest({ request }));
      if (own !== this.#latest) return;
      this.#runs.placeholder = String(suggestion.suggested);
      this.#hint.textContent = suggestion.reason;
      const { runs = Infinity } = request;
      this.#alternatives.replaceChildren(runs < suggestion.fewest ? this.#waysOn(suggestion) : '');
      void this.#measure();
    } catch (error) {
      if (own === this.#latest) this.withhold(error);
    }
  }

  /** There is no advice while the rest of the form is at fault. */
  withhold(error: unknown): void {
    [this.#latest, this.#measured] = [undefined, undefined];
    this.#measuring?.terminate();
    this.#runs.placeholder = '';
    this.#hint.textContent = 'A number is suggested once the rest of the form is in order.';
    this.#status.textContent = messageOf(error);
    this.#alternatives.replaceChildren();
    this.#table.replaceChildren();
  }

  #waysOn({ fewest, suggested, alternatives }: Suggestion): HTMLElement {
    const more: Alternative = {
      label: `Make ${suggested} runs`,
      cost: 'The whole model, as suggested.',
      change: { runs: suggested },
    };
    const items = [...alternatives, more].map(
      ({ label, cost, change: { runs, model, blocks } }) => {
        const values = {
          runs: String(runs),
          ...(model && { model }),
          ...(blocks && { hasBlocks: true, blocks: String(blocks) }),
        };
        return el(
          'li',
          {},
          button(label, () => this.#change(values), 'link'),
          `. ${cost}`,
        );
      },
    );
    return el(
      'div',
      { class: 'note warning' },
      `This needs at least ${fewest} runs, with one for each effect to be measured: each “term” of the model. You can:`,
      el('ul', {}, ...items),
    );
  }

  async #measure(): Promise<void> {
    const { request, suggestion } = this.#latest ?? {};
    if (!this.#fold.open || !request || !suggestion) return;
    const effectSize = readNumber(this.#effect.value);
    const key = JSON.stringify([{ ...request, runs: 0 }, effectSize]);
    const { runs = 0 } = request;
    const isListed =
      runs < suggestion.fewest || this.#measured?.sizes.some((own) => own.runs === runs);
    if (key === this.#measured?.key && isListed) return;

    this.#measuring?.terminate();
    const worker = (this.#measuring = startWorker());
    const sizes: RunSize[] = [];
    this.#measured = { key, sizes };
    this.#table.replaceChildren();
    this.#status.textContent = 'Trying each size…';
    worker.onmessage = ({ data }: MessageEvent<RunSize>) => {
      sizes.push(data);
      this.#table.replaceChildren(this.#tabulate(sizes, suggestion));
    };
    try {
      const advice = await questionsTo<SizesQuestion, RunAdvice>(() => worker)({
        request,
        effectSize,
      });
      if (worker !== this.#measuring) return;
      worker.onmessage = null;
      this.#measured = { key, sizes: advice.sizes };
      this.#table.replaceChildren(
        this.#tabulate(advice.sizes, advice),
        el('p', {}, describePower(advice)),
      );
      this.#status.textContent = explainSizes(advice);
    } catch (error) {
      if (worker === this.#measuring) this.#status.textContent = messageOf(error);
    } finally {
      worker.terminate();
    }
  }

  #tabulate(sizes: readonly RunSize[], { suggested }: Suggestion): HTMLElement {
    const { headings, rows } = tabulateSizes(sizes);
    const choices = sizes.map(({ runs, wholePlots }) => {
      const values = {
        runs: String(runs),
        ...(wholePlots && { wholePlots: String(wholePlots.count) }),
      };
      const choose = button(
        `${runs}${runs === suggested ? ', suggested' : ''}`,
        () => this.#change(values),
        'link',
      );
      choose.title = `Choose ${runs} runs`;
      return choose;
    });
    return table(
      'What each number of runs buys',
      headings,
      rows.map(([, ...figures], i) => [choices[i], ...figures]),
    );
  }
}
