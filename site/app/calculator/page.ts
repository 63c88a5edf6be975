import { pairsInLink, sourcesInLink } from '../../../core/library/link.ts';
import { messageOf } from '../../../core/library/present/words.ts';
import { mountWithSource } from '../source/source.tsx';
import { change, failure, isEmpty, open, source, type Work } from '../source/store.ts';
import { followAddress } from '../storage.ts';
import { Calculator } from './calculator.tsx';

/** What this entry of the history held, or else what its address does. */
function openAddress(fragment: string, state: { work?: Work } | null): void {
  if (state?.work) return open(state.work.sources, state.work);
  try {
    const sources = sourcesInLink(fragment);
    if (sources.length > 0)
      open(sources, { pairs: pairsInLink(fragment), criterion: sources[0].edits.criterion });
    // A jump to an anchor takes the design out of the address, so it is put back.
    else if (!isEmpty(source.value)) change({});
  } catch (error) {
    failure.value = messageOf(error);
  }
}

// One design prints in full. A comparison prints only what the user has unfolded.
addEventListener('beforeprint', () => {
  if (document.querySelector('#comparison')) return;
  const folds = document.querySelectorAll<HTMLDetailsElement>('#report details:not([open])');
  folds.forEach((fold) => (fold.open = true));
  addEventListener('afterprint', () => folds.forEach((fold) => (fold.open = false)), {
    once: true,
  });
});

mountWithSource(Calculator, () => followAddress(openAddress));
