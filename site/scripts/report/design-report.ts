import { h, render } from 'preact';
import type { Report } from '../../../core/report/report.ts';
import { Details } from '../../app/report/details.tsx';

/** `<design-report>`: the report's components, for a page that builds its own DOM. */
export class DesignReport extends HTMLElement {
  showDetails(report: Report): Promise<void> {
    return Promise.resolve(render(h(Details, { report }), this));
  }

  override replaceChildren(): void {
    render(null, this);
  }
}

customElements.define('design-report', DesignReport);
