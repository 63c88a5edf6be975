import { field, select } from '../controls.ts';
import { el } from '../dom.ts';
import { bestSection } from './best.ts';
import { detailsOf } from './details.ts';
import { trustSection, type Choose } from './trust.ts';
import { whatMatters } from './what-matters.ts';
import { nextSection, type NextActions } from './what-next.ts';
import type { Answer } from './worker.ts';

export interface Actions extends NextActions {
  readonly choose: Choose;
}

/** The whole answer. The plots and details are of one response at a time, at first that of the first goal. */
export function viewOf(answer: Answer, actions: Actions): HTMLElement[] {
  const { fit } = answer;
  const names = fit.responses.map(({ name }) => name);
  const response = select(names, names.indexOf(fit.goals[0].response));
  const [plots, details] = [el('div'), el('div')];
  const draw = (): void => {
    plots.replaceChildren(...whatMatters(answer, response.selectedIndex));
    details.replaceChildren(
      ...detailsOf(fit, fit.responses[response.selectedIndex], actions.choose),
    );
  };
  response.addEventListener('change', draw);
  draw();
  const picker =
    names.length > 1 ? el('div', { class: 'fields no-print' }, field('Response', response)) : '';
  return [
    bestSection(fit),
    trustSection(fit, actions.choose),
    el('section', { class: 'matters' }, el('h2', {}, 'What matters'), picker, plots),
    el('section', { class: 'details' }, el('h2', {}, 'The details'), details),
    nextSection(answer, actions),
  ];
}
