import { CRITERIA } from '../../../core/criteria/criterion.ts';
import type { Report } from '../../../core/report/report.ts';
import { table } from '../controls.ts';
import { el } from '../dom.ts';

export function otherProgramsSection({ otherPrograms }: Report): HTMLElement {
  return el(
    'div',
    { class: 'programs' },
    el(
      'p',
      {},
      'Programs use the same letters for different quantities. These are this design’s figures as each of them defines and names them.',
    ),
    table(
      'The figures on other programs’ scales',
      ['Program', ...CRITERIA],
      otherPrograms.map(({ program, figures }) => [
        program,
        ...CRITERIA.map((criterion) =>
          el(
            'td',
            {},
            figures[criterion].figure,
            ' ',
            el('span', { class: 'small' }, figures[criterion].name),
          ),
        ),
      ]),
    ),
    el('ul', { class: 'small' }, ...otherPrograms.map(({ note }) => el('li', {}, note))),
  );
}
