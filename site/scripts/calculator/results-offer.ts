import { list } from '../../../core/words.ts';
import { el } from '../dom.ts';
import { keep } from '../results/hand-over.ts';
import { siteUrl } from '../site-url.ts';
import type { Entry } from './entries.ts';
import type { ProblemChoices } from './problem-panel.ts';

/** For a file that holds results: the way to their analysis, which takes the file along. */
export function resultsOffer(
  { input, choices, outcome }: Entry,
  problem: ProblemChoices,
): HTMLElement[] {
  if (!outcome?.measured?.length) return [];
  const { href } = siteUrl('/results/');
  const link = el('a', { href }, 'Find the best settings');
  const note = el(
    'p',
    { id: 'results-offer', class: 'note no-print' },
    `The file holds results, in ${list(outcome.measured)}. `,
    link,
  );
  const handOver = async (): Promise<void> => {
    const request = { ...choices, asRun: undefined, ...problem };
    if (await keep({ input, request })) return location.assign(href);
    note.replaceChildren(
      'The browser could not carry the file over. ',
      el('a', { href }, 'Open the results page'),
      ', and choose it again there.',
    );
  };
  link.addEventListener('click', (event) => {
    event.preventDefault();
    void handOver();
  });
  return [note];
}
