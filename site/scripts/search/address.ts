// The address holds the request and its design, for links. The tab's history entry holds what only
// a reload needs: the form as it is typed, and the kept runs' results, which no link should carry.
import {
  findingFragment,
  parseFinding,
  type LinkedFinding,
} from '../../../core/library/links/found-link.ts';
import { parseSearchFragment, searchFragment } from '../../../core/library/links/search-link.ts';
import type { FoundDesign } from '../../../core/library/request/finish.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import {
  parseRunSheetFragment,
  runSheetFragment,
  type SheetLink,
} from '../../lib/run-sheet-link.ts';
import type { Draft } from './form.ts';

export interface Linked {
  readonly request: OpenRequest;
  readonly linked: LinkedFinding | null;
  readonly sheet: SheetLink | null;
}

export interface Kept {
  readonly draft?: Draft;
  readonly made?: MadeRuns;
  /** The form has changed since the design was found. */
  readonly isStale?: boolean;
}

export function resultFragment(request: OpenRequest, found: FoundDesign, sheet: SheetLink): string {
  const isChanged = runSheetFragment(sheet.factors) !== runSheetFragment(found.columns);
  const chosen = runSheetFragment(isChanged ? sheet.factors : [], sheet.seed, sheet.fullPrecision);
  const asked = searchFragment({ ...request, runs: found.runs });
  return `${asked}&${String(new URLSearchParams({ sheet: chosen.slice(1) }))}${findingFragment(found)}`;
}

/** Null if the address holds no request. */
export function readAddress(): Linked | null {
  const { hash } = location;
  const request = parseSearchFragment(hash);
  if (!request) return null;
  const sheet = new URLSearchParams(hash.slice(1)).get('sheet') ?? '';
  return { request, linked: parseFinding(hash), sheet: parseRunSheetFragment(`#${sheet}`) };
}

export function readKept(): Kept {
  return (history.state as Kept | null) ?? {};
}

export function keep(kept: Kept, fragment: string): void {
  const address = location.pathname + location.search + fragment;
  // A browser limits the size of an entry, and how often it is replaced.
  for (const state of [kept, { ...kept, draft: undefined }, null]) {
    try {
      return history.replaceState(state, '', address);
    } catch {
      continue;
    }
  }
}
