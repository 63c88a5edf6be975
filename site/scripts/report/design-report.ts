import { h, render } from 'preact';
import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Experiment } from '../../../core/report/experiment.ts';
import type { Report } from '../../../core/report/report.ts';
import { Details } from '../../app/report/details.tsx';
import { FoundReport } from '../../app/report/found-report.tsx';

/** `<design-report>`: the report's components, for a page that builds its own DOM. */
export class DesignReport extends HTMLElement {
  show(experiment: Experiment, problem: Problem, criterion?: Criterion): Promise<void> {
    this.hidden = false;
    return Promise.resolve(
      render(h(FoundReport, { question: { experiment, problem, criterion } }), this),
    );
  }

  showDetails(report: Report): Promise<void> {
    return Promise.resolve(render(h(Details, { report }), this));
  }

  override replaceChildren(): void {
    render(null, this);
  }
}

customElements.define('design-report', DesignReport);
