import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import type { Report } from '../../../core/report/report.ts';
import { breathe, el } from '../dom.ts';
import { questionsTo } from '../worker-channel.ts';
import { answerSection, valuesSection, type Additions } from './answer.ts';
import { otherProgramsSection } from './other-programs.ts';
import { runsSection } from './runs.ts';
import { termsSection, type PowerChoices } from './terms.ts';
import type { ReportQuestion } from './worker.ts';

const askForReport = questionsTo<ReportQuestion, Report>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** `<design-report>`: the answer about a design, then its values, plots and diagnostics. */
export class DesignReport extends HTMLElement {
  readonly #power: PowerChoices = { effectSize: '2', alpha: 0.05 };
  #latest: Promise<Report> | undefined;

  /** Evaluates a design in a worker and shows it. Rejects with a Refusal if it cannot fit the model. */
  async show(experiment: Experiment, problem: Problem, criterion?: Criterion): Promise<Evaluation> {
    const asked = (this.#latest = askForReport({ experiment, problem, criterion }));
    const report = await asked;
    if (asked === this.#latest) void this.display(report);
    return report.evaluation;
  }

  /** Shows a finished report: the words and tables at once, and the plots as they are drawn. */
  async display(report: Report, additions: Additions = {}): Promise<void> {
    const variance = el('section', {}, el('h2', {}, 'Prediction variance'));
    const correlations = el('figure');
    this.replaceChildren(
      answerSection(report.evaluation, additions),
      valuesSection(report.evaluation),
      variance,
      termsSection(report, this.#power, correlations),
      runsSection(report),
      report.otherPrograms.length > 0 ? otherProgramsSection(report) : '',
    );
    this.hidden = false;
    const plots = await import('./plots.ts').catch(() => null);
    await breathe();
    if (!variance.isConnected) return;
    if (!plots) {
      variance.append(
        el(
          'p',
          { class: 'note warning' },
          'The plots could not be loaded. Check the connection and reload the page.',
        ),
      );
      return;
    }
    await plots.drawVariancePlots(report, variance);
    await breathe();
    correlations.append(...plots.correlationMap(report.diagnostics));
  }

  connectedCallback(): void {
    addEventListener('beforeprint', this.#unfold);
  }

  disconnectedCallback(): void {
    removeEventListener('beforeprint', this.#unfold);
  }

  readonly #unfold = (): void => {
    for (const details of this.querySelectorAll('details')) details.open = true;
  };
}

customElements.define('design-report', DesignReport);
