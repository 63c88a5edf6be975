import { list } from '../../../core/words.ts';
import { button } from '../controls.ts';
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
  const note = el(
    'p',
    { id: 'results-offer', class: 'note no-print' },
    `The file holds results, in ${list(outcome.measured)}. `,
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
  // A link could be opened in another tab, where the file would not follow.
  note.append(button('Find the best settings', () => void handOver(), 'link'));
  return [note];
}
