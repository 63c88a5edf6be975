import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Report } from '../../../core/report/report.ts';
import { GOALS } from '../../../core/report/goals.ts';
import { button } from '../controls.ts';
import { el, find } from '../dom.ts';
import { answerOf } from '../report/answer.ts';
import { DesignReport } from '../report/design-report.ts';
import type { RunSheetElement } from '../run-sheet/element.ts';
import { challengeOffer } from './challenge.ts';
import { comparisonOf } from './comparison.ts';
import type { Entry } from './entries.ts';
import { diagnosisOf, searchLinks } from './next-steps.ts';
import type { ProblemChoices } from './problem-panel.ts';
import { resultsOffer } from './results-offer.ts';
import { shareControls } from './sharing.ts';
import type { Comparison, Outcome } from './worker.ts';

interface Page {
  readonly onProblem: (choices: ProblemChoices) => void;
  readonly onPairs: (pairs: readonly string[]) => void;
  readonly onAsRun: () => void;
  /** Says how the search for rivals stands. */
  readonly searching: HTMLElement;
  readonly problem: () => ProblemChoices;
  /** The link's fragment as it stands now. */
  readonly fragment: () => string;
}

/** What the page answers: a refusal, a diagnosis or a report, and the comparison. */
export class Results {
  readonly #root = find(document, '#results', HTMLElement);
  readonly #refusal = find(document, '#refusal', HTMLElement);
  readonly #comparison = find(document, '#comparison', HTMLElement);
  readonly #verdict = find(document, '#verdict', HTMLElement);
  readonly #report = find(document, '#report', DesignReport);
  readonly #reference = find(document, '#reference', HTMLElement);
  readonly #page: Page;
  #shown: Outcome | undefined;

  constructor(page: Page) {
    this.#page = page;
    let unfolded: HTMLDetailsElement[] = [];
    // One design prints in full. A comparison prints only what the user has unfolded.
    addEventListener('beforeprint', () => {
      if (this.#comparison.hasChildNodes()) return;
      unfolded = [...this.#report.querySelectorAll('details')].filter(({ open }) => !open);
      for (const fold of unfolded) fold.open = true;
    });
    addEventListener('afterprint', () => {
      for (const fold of unfolded.splice(0)) fold.open = false;
    });
  }

  showBusy(): void {
    this.#root.ariaBusy = 'true';
  }

  show(entries: readonly Entry[], entry: Entry, comparison: Comparison | null): void {
    const { outcome } = entry;
    const focused = document.activeElement;
    this.#root.ariaBusy = 'false';
    find(document, '#guide', HTMLElement).hidden = Boolean(outcome ?? comparison);
    this.#comparison.replaceChildren(...comparisonOf(entries, comparison, this.#page.onPairs));
    this.#refusal.textContent = outcome?.refusal ?? '';
    this.#showTitles(entries.length > 1 ? `The answer for ${entry.name}` : 'The answer', outcome);
    if (outcome !== this.#shown) this.#showOutcome(entry);
    if (focused?.isConnected === false)
      (document.getElementById(focused.id) ?? this.#root).focus({ preventScroll: true });
  }

  refuse(message: string): void {
    this.#refusal.textContent = message;
  }

  /** Takes the reader, and the keyboard's focus, to the answer if its first sentence is out of sight. */
  reveal(): void {
    const first = this.#root.querySelector('.headline, .refusal:not(:empty)');
    const { top = 0, bottom = 0 } = first?.getBoundingClientRect() ?? {};
    if (top >= 0 && bottom <= (visualViewport?.height ?? innerHeight)) return;
    this.#root.focus({ preventScroll: true });
    this.#root.scrollIntoView();
  }

  /** The choice of a goal stands beside the first title, as it holds for a comparison too. */
  #showTitles(title: string, outcome: Outcome | undefined): void {
    const isCompared = this.#comparison.hasChildNodes();
    const lead = find(document, '#lead', HTMLElement);
    lead.hidden = !isCompared && !outcome?.report;
    find(lead, 'h2', HTMLElement).textContent = isCompared ? 'Side by side' : title;
    const own = find(this.#verdict, 'h2', HTMLElement);
    [own.textContent, own.hidden] = [title, !isCompared];
  }

  #showOutcome(entry: Entry): void {
    const outcome = (this.#shown = entry.outcome);
    const { report, diagnosis } = outcome ?? {};
    const fill = (selector: string, content: readonly (Node | string)[]): void =>
      find(document, selector, HTMLElement).replaceChildren(...content);
    const offers = [...this.#asRunOffer(outcome), ...resultsOffer(entry, this.#page.problem())];
    fill('#status', [
      report?.evaluation.summary.headline ?? (diagnosis ? 'This design cannot fit the model.' : ''),
    ]);
    fill(
      '#diagnosis',
      outcome && diagnosis
        ? diagnosisOf(diagnosis, outcome, (model) => this.#page.onProblem({ model }))
        : [],
    );
    this.#reference.hidden = true;
    this.#verdict.hidden = this.#report.hidden = !report;
    if (!outcome || !report) {
      fill('#offers', offers);
      fill('#answer', []);
      return this.#report.replaceChildren();
    }
    fill('#answer', [
      answerOf(report.evaluation, {
        notices: [this.#page.searching, ...challengeOffer(report), ...offers],
        showCube: () => this.#page.onProblem({ region: 'cube' }),
        showReference: (criterion) => void this.#showReference(entry, report, criterion),
      }),
    ]);
    fill('#offers', [
      el(
        'div',
        { class: 'actions' },
        ...searchLinks(outcome),
        ...shareControls(this.#page.fragment),
      ),
    ]);
    void this.#report.showDetails(report);
  }

  #asRunOffer(outcome: Outcome | undefined): HTMLElement[] {
    if (!outcome?.differsAsRun) return [];
    return [
      el(
        'p',
        { class: 'note no-print' },
        'This is the design as its link asks for it. The runs themselves suggest another model or region. ',
        button('Judge it as it was run', this.#page.onAsRun, 'link'),
      ),
    ];
  }

  async #showReference(entry: Entry, { evaluation }: Report, criterion: Criterion): Promise<void> {
    const design = entry.references?.reference?.find((found) => found.criterion === criterion);
    if (!design) return;
    await customElements.whenDefined('run-sheet');
    const heading = find(this.#reference, 'h2', HTMLElement);
    heading.textContent = `The best design found to ${GOALS[criterion].short} (${criterion})`;
    const sheet = find(this.#reference, 'run-sheet', HTMLElement) as RunSheetElement;
    await sheet.show({
      points: design.points,
      columns: evaluation.columns,
      replaces: entry.outcome?.settings,
      problem: entry.outcome?.writtenForRivals,
      criterion,
    });
    this.#reference.hidden = false;
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  }
}
