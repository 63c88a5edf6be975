import { CRITERIA } from '../../../core/criteria/criterion.ts';
import type { References } from '../../../core/library/reference.ts';
import { messageOf } from '../../../core/refusal.ts';
import { needsReference } from '../../../core/report/reference.ts';
import type { Report } from '../../../core/report/report.ts';
import { AS_GOOD } from '../../../core/report/verdict/comparison.ts';
import { count } from '../../../core/words.ts';
import { button } from '../controls.ts';
import { el } from '../dom.ts';
import { fromFailure } from '../worker-channel.ts';
import type { Entry } from './entries.ts';
import type { ReferenceNews, ReferenceQuestion } from './reference-worker.ts';

/** A busy worker hears no message, so it is stopped by being ended, and its pool with it. */
function searchReference(
  { evaluation, problem }: Report,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<References> {
  const worker = new Worker(new URL('./reference-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<References>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    worker.onerror = () => reject(new Error('It did not load. Check the connection.'));
    worker.onmessage = ({ data }: MessageEvent<ReferenceNews>) => {
      if ('share' in data) onProgress(data.share);
      else if ('references' in data) resolve(data.references);
      else reject(fromFailure(data));
    };
    worker.postMessage({ evaluation, problem } satisfies ReferenceQuestion);
  }).finally(() => worker.terminate());
}

/** A design that meets the bound for every goal needs none: no search could say more. */
function lacksRivals({ outcome, references }: Entry): boolean {
  if (references || !outcome?.report) return false;
  const { evaluation } = outcome.report;
  const isUnbeatable = CRITERIA.every((goal) => (evaluation.efficiency?.[goal] ?? 0) >= AS_GOOD);
  return needsReference(evaluation) && (!isUnbeatable || evaluation.round !== null);
}

/** Searches, unasked and one design at a time, for the rivals that the catalog lacks. */
export class ReferenceSearch {
  readonly #said = el('p');
  readonly #progress = el('progress', { max: 1, value: 0, 'aria-label': 'Progress of the search' });
  readonly #toggle = button('', () => this.#stopOrStart(), 'link');
  readonly notice = el(
    'div',
    { id: 'searching', class: 'note no-print', hidden: true },
    this.#said,
    this.#progress,
    this.#toggle,
  );
  /** Why there is no search, by the subject that it would be for. */
  readonly #halted = new Map<string, string>();
  readonly #onFound: () => void;
  #entries: readonly Entry[] = [];
  #running: { subject: string; controller: AbortController } | undefined;

  constructor(onFound: () => void) {
    this.#onFound = onFound;
  }

  /** The first entry is the one on show, and is served first. */
  follow(entries: readonly Entry[]): void {
    this.#entries = entries;
    const next = entries.find((entry) => lacksRivals(entry) && !this.#halted.has(entry.subject));
    if (next?.subject !== this.#running?.subject) {
      this.#running?.controller.abort();
      this.#running = undefined;
      if (next?.outcome?.report) void this.#search(next, next.outcome.report);
    }
    const [shown] = entries;
    const halted = this.#halted.get(shown.subject);
    const runs = count(shown.outcome?.report?.evaluation.runs ?? 0, 'run');
    this.notice.hidden = !lacksRivals(shown);
    this.#progress.hidden = halted !== undefined;
    this.#said.textContent = halted ?? `Searching for the best ${runs} to compare it with…`;
    this.#toggle.textContent = halted === undefined ? 'Stop' : 'Search again';
  }

  async #search(entry: Entry, report: Report): Promise<void> {
    const { subject } = entry;
    const controller = new AbortController();
    const { signal } = controller;
    this.#running = { subject, controller };
    this.#progress.value = 0;
    try {
      const designs = await searchReference(
        report,
        signal,
        (share) => (this.#progress.value = share),
      );
      entry.compareWith(subject, designs);
      this.#onFound();
    } catch (error) {
      if (signal.aborted) return;
      this.#halted.set(
        subject,
        `The search for a design to compare with failed. ${messageOf(error)}`,
      );
      this.follow(this.#entries);
    }
  }

  #stopOrStart(): void {
    const [{ subject }] = this.#entries;
    if (!this.#halted.delete(subject))
      this.#halted.set(subject, 'The search for a design to compare with was stopped.');
    this.follow(this.#entries);
  }
}
