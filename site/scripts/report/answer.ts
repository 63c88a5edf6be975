import { h, render } from 'preact';
import type { Evaluation } from '../../../core/report/evaluate.ts';
import { Answer } from '../../app/report/answer.tsx';
import { el } from '../dom.ts';

type Additions = Omit<Parameters<typeof Answer>[0], 'evaluation'> & { notices?: readonly Node[] };

/** `Answer`, for a page that builds its own DOM. */
export function answerOf(
  evaluation: Evaluation,
  { notices = [], ...rest }: Additions,
): HTMLElement {
  const root = el('div');
  const children = h('div', { ref: (own: HTMLElement | null) => own?.append(...notices) });
  render(h(Answer, { evaluation, ...rest }, children), root);
  return root;
}
