import type { Best, Fit } from '../../../core/analysis/answer.ts';
import { HOPEFUL } from '../../../core/analysis/tables.ts';
import { describeGoals, withInterval, withUnit } from '../../../core/analysis/words.ts';
import { labelOf } from '../../../core/problem/factor.ts';
import { signed } from '../../lib/format.ts';
import { el } from '../dom.ts';

/** An interval, with a true minus sign at either end. */
export function signedAll(text: string): string {
  return text.split(' ').map(signed).join(' ');
}

/** In one box, however many they are. */
export function warnings(sentences: readonly string[]): HTMLElement | '' {
  return sentences.length > 0
    ? el('div', { class: 'note warning' }, ...sentences.map((sentence) => el('p', {}, sentence)))
    : '';
}

function settings({ columns }: Fit, { rounded }: Best): HTMLElement {
  return el(
    'dl',
    { class: 'figures' },
    ...columns.map((factor, i) => {
      const label = labelOf(factor, rounded[i]);
      const unit =
        factor.unit && !factor.categories ? [' ', el('span', { class: 'unit' }, factor.unit)] : [];
      return el(
        'div',
        {},
        el('dt', {}, factor.name),
        el('dd', {}, typeof label === 'number' ? signed(label) : label, ...unit),
      );
    }),
  );
}

function expectations({ responses }: Fit, best: Best): HTMLElement[] {
  return best.responses.map(({ name, predicted, interval }) => {
    const shown = withInterval(predicted, interval);
    const unit = responses.find((response) => response.name === name)?.unit;
    const amount = (text: string): string =>
      withUnit(signedAll(text), unit).replaceAll(' ', '\u00a0');
    return el(
      'p',
      { class: 'expected' },
      `Expect ${name} of about `,
      el('strong', {}, amount(shown.value)),
      interval
        ? `. A confirmation run should give ${amount(shown.interval)}, 19 times in 20.`
        : '. These runs cannot tell how far off that may be.',
    );
  });
}

export function bestSection(fit: Fit): HTMLElement {
  const { best, goals, goalAssumed, summary } = fit;
  if (!best)
    return el(
      'section',
      { class: 'best' },
      el('h2', {}, 'No best settings'),
      el('p', { class: 'headline' }, summary),
    );
  const met = goals.filter(({ response }) => best.responses.some(({ name }) => name === response));
  return el(
    'section',
    { class: 'best' },
    el('h2', {}, 'The best settings'),
    el('p', { class: 'headline' }, `For ${describeGoals(met)}:`),
    goalAssumed
      ? el(
          'p',
          { class: 'note no-print' },
          'That goal is a guess. If lower is better, or you have a target, say so under “What do you want?”',
        )
      : '',
    settings(fit, best),
    ...expectations(fit, best),
    el('p', { class: 'small' }, HOPEFUL),
    warnings(best.notes),
  );
}
