import type { Check, Fit, ResponseFit } from '../../../core/analysis/answer.ts';
import { describeSimpler } from '../../../core/analysis/tables.ts';
import type { Aims } from '../../../core/library/fit-file.ts';
import { button } from '../controls.ts';
import { el } from '../dom.ts';
import { warnings } from './best.ts';

/** Changes these options, and fits again. */
export type Choose = (options: Aims & { readonly model?: string }) => void;

const SIGNS: Record<Check['outcome'], readonly [sign: string, meaning: string]> = {
  passed: ['✓', 'Good'],
  failed: ['!', 'Warning'],
  unknown: ['?', 'Unknown'],
};

/** Of more responses, only the checks that they did not pass are printed. */
const MOST_PRINTED_IN_FULL = 2;

const VERDICTS: Record<ResponseFit['verdict'], string> = {
  sound: 'Yes, as far as these runs can show.',
  doubtful: 'With care.',
  unchecked: 'There is no telling from these runs.',
  noise: 'Not yet.',
};

/** A button that is found again, by its `data-offer`, after the answer is drawn anew. */
function offer(key: string, label: string, act: () => void): HTMLElement {
  const made = button(label, act, 'link');
  made.dataset.offer = key;
  return made;
}

export function scaleOffer(fit: Fit, response: ResponseFit, choose: Choose): HTMLElement {
  const { name, logarithm } = response;
  const log = fit.responses
    .filter((one) => one.logarithm !== (one === response))
    .map((one) => one.name);
  return offer(`log ${name}`, logarithm ? `Fit ${name} itself` : 'Fit the logarithm', () =>
    choose({ log }),
  );
}

function responseTrust(fit: Fit, response: ResponseFit, choose: Choose): HTMLElement {
  const { name, verdict, checks, simpler } = response;
  const isAlone = fit.responses.length === 1;
  const remedy = (subject: Check['subject']): HTMLElement | '' => {
    const { largerModel: model } = fit;
    if (subject === 'logarithm') return scaleOffer(fit, response, choose);
    return subject === 'missing terms' && model
      ? offer(`terms ${name}`, 'Fit the larger model', () => choose({ model }))
      : '';
  };
  const items = checks.map(({ subject, outcome, text }) => {
    const [sign, meaning] = SIGNS[outcome];
    const mark = el('span', { class: 'sign', role: 'img', 'aria-label': meaning }, sign);
    return el('li', { class: outcome }, mark, `${text} `, remedy(subject));
  });
  const simplify = simpler && [
    `${describeSimpler(response)} `,
    offer(
      `simpler ${name}`,
      simpler.used ? 'Use the full model' : `Use the simpler model${isAlone ? '' : 's'}`,
      () => choose({ simplify: !simpler.used }),
    ),
  ];
  return el(
    'div',
    { class: fit.responses.length > MOST_PRINTED_IN_FULL && 'several' },
    el('p', {}, el('strong', {}, isAlone ? VERDICTS[verdict] : `${name}: ${VERDICTS[verdict]}`)),
    el('ul', { class: 'checks' }, ...items),
    simplify ? el('p', { class: simpler.used ? 'small' : 'small no-print' }, ...simplify) : '',
  );
}

export function trustSection(fit: Fit, choose: Choose): HTMLElement {
  return el(
    'section',
    { class: 'trust' },
    el('h2', {}, 'Can it be trusted?'),
    warnings(fit.warnings),
    el(
      'div',
      { class: fit.responses.length > 1 && 'columns' },
      ...fit.responses.map((response) => responseTrust(fit, response, choose)),
    ),
  );
}
