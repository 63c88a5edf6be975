import { Refusal } from '../../../core/refusal.ts';
import type { Report } from '../../../core/report/report.ts';
import { parseTyped } from '../../../core/sheets/number.ts';
import { figure } from '../../../core/words.ts';
import { fixed, formatPercent } from '../../lib/format.ts';
import { field, select, table } from '../controls.ts';
import { el } from '../dom.ts';

const LEVELS = [0.01, 0.05, 0.1];

/** The user's choices outlive one report, so that designs can be compared at the same effect size. */
export interface PowerChoices {
  effectSize: string;
  alpha: number;
}

export function termsSection(
  { diagnostics, evaluation }: Report,
  choices: PowerChoices,
  correlations: HTMLElement,
): HTMLElement {
  const size = el('input', {
    type: 'text',
    inputmode: 'decimal',
    size: 6,
    value: choices.effectSize,
  });
  const level = select(
    LEVELS.map((alpha) => formatPercent(100 * alpha, 0)),
    LEVELS.indexOf(choices.alpha),
  );
  const refusal = el('p', { class: 'note refusal', role: 'alert' });
  const isSplit = evaluation.grouping?.kind === 'whole plots';
  const cells = diagnostics.terms.map(() => el('td'));
  const showPower = async (): Promise<void> => {
    const { powerOfTerms } = await import('../../../core/report/power.ts');
    choices.effectSize = size.value;
    choices.alpha = LEVELS[level.selectedIndex];
    let powers: (number | null)[] = [];
    refusal.textContent = '';
    try {
      powers = powerOfTerms(diagnostics, { ...choices, effectSize: parseTyped(size.value) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal.textContent = error.message;
    }
    size.ariaInvalid = String(powers.length === 0);
    cells.forEach((cell, a) => {
      const power = powers[a] ?? null;
      cell.textContent = power === null ? '–' : formatPercent(100 * power);
    });
  };
  const controls = el(
    'div',
    { class: 'fields' },
    field('Effect size, in standard deviations of the noise', size),
    field('Significance level', level),
  );
  controls.addEventListener('input', () => void showPower());
  void showPower();
  return el(
    'div',
    { class: 'columns' },
    el(
      'div',
      {},
      el(
        'p',
        {},
        'A term is one part of the model: a factor’s own effect, its bend (A^2), or how it depends on another (A*B). Power is the chance of detecting a term that alone moves the response by the effect size over the factors’ ranges. 80% is the usual aim.',
      ),
      controls,
      refusal,
      table(
        'Standard error, variance inflation and power of each term',
        [
          'Term',
          'Power',
          'Standard error',
          'Variance inflation',
          ...(isSplit ? ['Tested between'] : []),
        ],
        diagnostics.terms.map(({ name, standardError, inflation, stratum, errorFreedom }, a) => [
          name,
          cells[a],
          fixed(standardError, 4),
          inflation === null ? '–' : fixed(inflation, 2),
          ...(isSplit ? [`${stratum} (${figure(errorFreedom, 3)})`] : []),
        ]),
      ),
      el(
        'p',
        { class: 'small' },
        'Standard errors are of the coded coefficients, in standard deviations of one run. A variance inflation of 1 is ideal; above 10, a term is hard to tell from the others.',
        isSplit
          ? ' In brackets are the degrees of freedom for the noise that a term is tested against.'
          : '',
      ),
    ),
    correlations,
  );
}
