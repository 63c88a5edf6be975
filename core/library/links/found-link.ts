// A design that was found, after its request in the search page's address. A search that was
// stopped, or made by another version, would not find it again.
import type { Points } from '../../region/points.ts';
import type { FoundDesign } from '../request/finish.ts';
import { fragmentOf } from './fragment.ts';
import { linkedNumbers, linkedRuns } from './search-link.ts';

export interface LinkedFinding extends Pick<FoundDesign, 'groups' | 'costOfRepeats' | 'cutShort'> {
  /** The runs after any kept ones, in the factors' own units. */
  readonly added: Points;
}

/** What to append to the request's fragment. */
export function findingFragment(found: FoundDesign): string {
  const { settings, kept, groups, costOfRepeats, cutShort } = found;
  const query = new URLSearchParams({ found: settings.slice(kept).join(';') });
  if (groups) query.append('found-groups', groups.join());
  if (costOfRepeats !== undefined) query.append('cost-of-repeats', costOfRepeats.toFixed(3));
  if (cutShort) query.append('stopped', 'yes');
  return fragmentOf(query).replace('#', '&');
}

/** Null if the fragment holds a request alone. */
export function parseFinding(fragment: string): LinkedFinding | null {
  const query = new URLSearchParams(fragment.replace(/^#/, ''));
  const [runs, groups, cost] = ['found', 'found-groups', 'cost-of-repeats'].map((key) =>
    query.get(key),
  );
  if (runs === null) return null;
  return {
    added: linkedRuns(runs, query.getAll('factor').length),
    groups: groups === null ? undefined : linkedNumbers(groups, "a list of the runs' groups"),
    costOfRepeats: cost === null ? undefined : linkedNumbers(cost, 'a number', 1)[0],
    cutShort: query.has('stopped'),
  };
}
