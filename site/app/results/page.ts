import { sourcesInLink } from '../../../core/library/link.ts';
import { messageOf } from '../../../core/library/present/words.ts';
import { handedOver } from '../hand-over.ts';
import { mountWithSource } from '../source/source.tsx';
import { failure, isEmpty, open, source } from '../source/store.ts';
import { followAddress, record } from '../storage.ts';
import { Results } from './results.tsx';

function openAddress(fragment: string): void {
  try {
    const linked = sourcesInLink(fragment).at(0);
    // A link's results leave the address at once, so that they reach no bookmark or history unasked.
    if (linked) record('');
    const own = linked ?? (isEmpty(source.value) ? handedOver('results') : undefined);
    if (own) open([own]);
  } catch (error) {
    failure.value = messageOf(error);
  }
}

mountWithSource(Results, () => followAddress(openAddress));
