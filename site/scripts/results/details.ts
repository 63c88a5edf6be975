import type { Fit, ResponseFit } from '../../../core/analysis/answer.ts';
import {
  anovaTable,
  coefficientsTable,
  describeFit,
  effectsTable,
  naturalTable,
  type TextTable,
} from '../../../core/analysis/tables.ts';
import { residualsPlot } from '../../plots/residuals.ts';
import { button, table } from '../controls.ts';
import { download, el } from '../dom.ts';
import { signedAll } from './best.ts';
import { scaleOffer, type Choose } from './trust.ts';

/** A longer script is only offered as a file. */
const LONGEST_SHOWN = 20_000;
/** More coefficients would take the printed report past two pages. */
const MOST_PRINTED = 10;

/** Its content is made when it is first opened. */
function folded(title: string, content: () => (Node | string)[]): HTMLElement {
  const details = el('details', {}, el('summary', {}, title));
  details.addEventListener('toggle', () => details.append(...content()), { once: true });
  return details;
}

function figures(label: string, { headings, rows }: TextTable): HTMLElement {
  return table(
    label,
    headings,
    rows.map(([name, ...cells]) => [name, ...cells.map(signedAll)]),
  );
}

function coefficients({ columns }: Fit, response: ResponseFit): HTMLElement {
  const has = (kind: 'component' | 'categories'): boolean => columns.some((factor) => factor[kind]);
  const coded = [
    'Coded: each numeric factor runs from −1 to 1.',
    has('component') ? 'A component is its share of what the low bounds leave.' : '',
    has('categories') ? 'A category is set against those before it.' : '',
  ];
  const natural = `In your own units.${has('categories') ? ' A bracket is 1 where it holds, and else 0.' : ''}`;
  return el(
    'div',
    { class: 'columns' },
    el(
      'div',
      {},
      el('p', { class: 'small' }, coded.join(' ')),
      figures('Coefficients in coded units', coefficientsTable(response)),
    ),
    el(
      'div',
      {},
      el('p', { class: 'small' }, natural),
      figures('Coefficients in your units', naturalTable(response)),
    ),
  );
}

function residuals(response: ResponseFit): HTMLElement[] {
  if (response.residuals.every(({ studentised }) => studentised === null))
    return [el('p', {}, 'Too few runs are to spare for residuals to be judged.')];
  const thinned =
    response.residuals.length < response.runs ? ' Only some of the runs are drawn.' : '';
  return [
    el(
      'div',
      { class: 'columns' },
      residualsPlot(response, 'fitted', document),
      residualsPlot(response, 'row', document),
    ),
    el(
      'p',
      { class: 'small' },
      `They should scatter evenly, mostly within ±3. A funnel calls for a logarithm; a slope along the rows is a drift.${thinned}`,
    ),
  ];
}

export function detailsOf(
  fit: Fit,
  response: ResponseFit,
  choose: Choose,
): (HTMLElement | string)[] {
  const { rCode } = fit;
  return [
    el(
      'p',
      { class: 'small' },
      [...fit.notes, `${response.name}: ${describeFit(response)}`].join(' '),
    ),
    response.coefficients.length <= MOST_PRINTED && !response.halfNormal
      ? el('div', { class: 'printed' }, coefficients(fit, response))
      : '',
    folded('Effects', () => [figures('Effects', effectsTable(response))]),
    folded('Coefficients', () => [coefficients(fit, response)]),
    folded('Analysis of variance', () => [figures('Analysis of variance', anovaTable(response))]),
    folded('Residuals', () => [
      ...residuals(response),
      el('p', { class: 'small no-print' }, scaleOffer(fit, response, choose)),
    ]),
    folded('R code', () => [
      rCode.length <= LONGEST_SHOWN
        ? el('pre', { tabindex: 0, role: 'region', 'aria-label': 'R code' }, el('code', {}, rCode))
        : '',
      button('Download fit.R', () => download('fit.R', rCode)),
    ]),
  ];
}
