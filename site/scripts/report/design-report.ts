import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import type { Report } from '../../../core/report/report.ts';
import { breathe, el } from '../dom.ts';
import { questionsTo } from '../worker-channel.ts';
import { aliasesSection } from './aliases.ts';
import { answerOf } from './answer.ts';
import { otherProgramsSection } from './other-programs.ts';
import { runsSection } from './runs.ts';
import { termsSection, type PowerChoices } from './terms.ts';
import { valuesSection } from './values.ts';
import type { ReportQuestion } from './worker.ts';

/** The report would advise a search, which is where the design came from. */
const NO_YARDSTICK = 'There is no catalog design or bound of its kind to measure it against.';
const NO_PLOTS = 'The plots could not be loaded. Check the connection and reload the page.';

const askForReport = questionsTo<ReportQuestion, Report>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** `<design-report>`: the answer about a design, its maps, and its diagnostics, folded. */
export class DesignReport extends HTMLElement {
  readonly #power: PowerChoices = { effectSize: '2', alpha: 0.05 };
  /** By title. They outlive one report, and so stay open as the design changes. */
  readonly #folds = new Map<string, HTMLDetailsElement>();
  #latest: Promise<Report> | undefined;

  /** Evaluates a found design in a worker and shows it. Rejects with a Refusal if it cannot fit the model. */
  async show(experiment: Experiment, problem: Problem, criterion?: Criterion): Promise<Evaluation> {
    const asked = (this.#latest = askForReport({ experiment, problem, criterion }));
    const report = await asked;
    if (asked === this.#latest) {
      void this.showDetails(report);
      const { rankable, relative, efficiency } = report.evaluation;
      const headline = rankable && !(relative ?? efficiency) ? NO_YARDSTICK : undefined;
      this.prepend(
        el(
          'section',
          {},
          el('h2', {}, 'How good it is'),
          answerOf(report.evaluation, { headline }),
        ),
      );
    }
    return report.evaluation;
  }

  /** All but the answer: the words and tables at once, and the plots as they are drawn. */
  async showDetails(report: Report): Promise<void> {
    const { evaluation, diagnostics, otherPrograms } = report;
    const maps = el(
      'section',
      {},
      el('h2', {}, 'Where it predicts well'),
      el('p', {}, evaluation.notes[0]),
    );
    const [curves, groups, correlations] = [el('div'), el('div'), el('figure')];
    const folds = {
      'Which effects it can detect: power': termsSection(report, this.#power, correlations),
      'Which effects are mixed up: aliases':
        evaluation.aliasing && aliasesSection(evaluation.aliasing),
      'How the runs fall into groups': evaluation.grouping && groups,
      'Each run, and what losing one would cost': runsSection(report),
      'How much of the region it predicts well': curves,
      'The D, A, G and I values': valuesSection(evaluation),
      'The same figures in JMP, Minitab, SAS and R':
        otherPrograms.length > 0 ? otherProgramsSection(report) : null,
    };
    this.replaceChildren(
      maps,
      el(
        'section',
        { class: 'folds' },
        el('h2', {}, 'Details'),
        ...Object.entries(folds).flatMap(([title, part]) => (part ? this.#fold(title, part) : [])),
      ),
    );
    this.hidden = false;

    const plots = await import('./plots.ts').catch(() => null);
    if (!plots) return maps.append(el('p', { class: 'note warning' }, NO_PLOTS));
    const steps = [
      () => maps.append(...plots.varianceMaps(report)),
      () => curves.append(plots.designSpaceFigure(report)),
      () => groups.append(...plots.groupsFigure(report)),
      () => correlations.append(...plots.correlationMap(diagnostics)),
    ];
    for (const step of steps) {
      await breathe();
      if (maps.parentNode === this) step();
    }
  }

  #fold(title: string, content: HTMLElement): HTMLElement {
    const open = this.#folds.get(title)?.open;
    const fold = el('details', { open }, el('summary', {}, title), content);
    this.#folds.set(title, fold);
    return fold;
  }
}

customElements.define('design-report', DesignReport);
