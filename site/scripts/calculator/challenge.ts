import { beats } from '../../../core/catalog/margins.ts';
import { CRITERIA } from '../../../core/criteria/criterion.ts';
import { designText } from '../../../core/library/links/calculator-link.ts';
import { defaultFactorNames } from '../../../core/problem/terms.ts';
import type { Report } from '../../../core/report/report.ts';
import { list } from '../../../core/words.ts';
import { button } from '../controls.ts';
import { download, el } from '../dom.ts';
import { siteUrl } from '../site-url.ts';

/** Where the page's foot says to write, if it does. */
function recipient(): Node | string {
  const contact = document.querySelector('#contact');
  if (!(contact instanceof HTMLAnchorElement)) return 'whoever runs this site';
  return el('a', { href: contact.href }, contact.title);
}

/** Invites the owner of a design that beats the catalog to send it in. */
export function challengeOffer({ evaluation, picture }: Report): HTMLElement[] {
  const { factors, runs, relative, comparedWith } = evaluation;
  if (!relative || comparedWith !== 'catalog') return [];
  const won = CRITERIA.filter((criterion) => beats(relative[criterion], 100, criterion));
  if (won.length === 0) return [];
  // A design of the catalog's sizes is small enough for its picture to mark every run.
  const text = designText(defaultFactorNames(factors), picture.marks);
  const save = (): void => download(`challenge-${factors}-${runs}.csv`, text);
  return [
    el(
      'div',
      { id: 'challenge', class: 'note no-print' },
      el(
        'p',
        {},
        `Your design beats the catalog under ${list(won)}. To have it entered with your name, send this file to `,
        recipient(),
        '. It holds only the coded settings: no names, ranges or results. ',
        el('a', { href: siteUrl('/method/#challenge').href }, 'How it is entered'),
      ),
      el('div', { class: 'actions' }, button('Download the file to send', save)),
    ),
  ];
}
