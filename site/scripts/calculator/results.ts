import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Report } from '../../../core/report/report.ts';
import type { SideBySide } from '../../../core/report/side-by-side.ts';
import { el, find } from '../dom.ts';
import { goalOf } from '../report/answer.ts';
import { DesignReport } from '../report/design-report.ts';
import type { RunSheetElement } from '../run-sheet/element.ts';
import { challengeOffer } from './challenge.ts';
import { comparisonOf } from './comparison.ts';
import type { Entry } from './entries.ts';
import { diagnosisOf, searchLinks } from './next-steps.ts';
import { referenceOffer } from './reference-search.ts';
import { shareControls } from './sharing.ts';
import type { Outcome } from './worker.ts';

interface Page {
  readonly onModel: (model: string) => void;
  readonly onReference: () => void;
  /** The link's fragment as it stands now. */
  readonly fragment: () => string;
}

/** Everything below the form: a refusal, a diagnosis or a report, and the comparison. */
export class Results {
  readonly #root = find(document, '#results', HTMLElement);
  readonly #status = find(document, '#status', HTMLElement);
  readonly #refusal = find(document, '#refusal', HTMLElement);
  readonly #diagnosis = find(document, '#diagnosis', HTMLElement);
  readonly #comparison = find(document, '#comparison', HTMLElement);
  readonly #report = find(document, '#report', DesignReport);
  readonly #reference = find(document, '#reference', HTMLElement);
  readonly #page: Page;
  #shown: Outcome | undefined;
  #offer = new AbortController();

  constructor(page: Page) {
    this.#page = page;
  }

  showBusy(): void {
    this.#root.ariaBusy = 'true';
  }

  show(entries: readonly Entry[], entry: Entry, comparison: SideBySide | null): void {
    const { outcome } = entry;
    this.#root.ariaBusy = 'false';
    this.#comparison.replaceChildren(...comparisonOf(entries, comparison));
    this.#refusal.textContent = outcome?.refusal ?? '';
    if (outcome !== this.#shown) this.#showOutcome(entry);
    const title = this.#report.querySelector('h2');
    if (title)
      title.textContent = entries.length > 1 ? `The answer for ${entry.name}` : 'The answer';
  }

  refuse(message: string): void {
    this.#refusal.textContent = message;
  }

  /** Takes the reader, and the keyboard's focus, to the top of the results. */
  reveal(): void {
    if (this.#refusal.textContent) return this.#refusal.scrollIntoView({ block: 'nearest' });
    this.#root.focus({ preventScroll: true });
    this.#root.scrollIntoView();
  }

  #showOutcome(entry: Entry): void {
    const outcome = (this.#shown = entry.outcome);
    this.#offer.abort();
    this.#offer = new AbortController();
    const { report, diagnosis } = outcome ?? {};
    this.#status.textContent =
      report?.evaluation.summary.headline ?? (diagnosis ? 'This design cannot fit the model.' : '');
    this.#diagnosis.replaceChildren(
      ...(outcome && diagnosis ? diagnosisOf(diagnosis, outcome, this.#page.onModel) : []),
    );
    this.#reference.hidden = true;
    this.#report.hidden = !report;
    if (!outcome || !report) return this.#report.replaceChildren();
    const offer = referenceOffer(report, this.#offer.signal, (designs) => {
      entry.compareWith(designs);
      this.#page.onReference();
    });
    void this.#report.display(report, {
      actions: [
        ...challengeOffer(report),
        ...offer,
        el(
          'div',
          { class: 'actions' },
          ...searchLinks(outcome),
          ...shareControls(this.#page.fragment),
        ),
      ],
      showReference: (criterion) => void this.#showReference(entry, report, criterion),
    });
  }

  async #showReference(entry: Entry, { evaluation }: Report, criterion: Criterion): Promise<void> {
    const design = entry.references?.reference?.find((found) => found.criterion === criterion);
    if (!design) return;
    await customElements.whenDefined('run-sheet');
    const heading = find(this.#reference, 'h2', HTMLElement);
    heading.textContent = `The best design found to ${goalOf(criterion).replace(/^./, (letter) => letter.toLowerCase())}`;
    const sheet = find(this.#reference, 'run-sheet', HTMLElement) as RunSheetElement;
    await sheet.show({
      points: design.points,
      columns: evaluation.columns,
      problem: entry.outcome?.written,
      criterion,
    });
    this.#reference.hidden = false;
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  }
}
