// The one codec for links. A link is the part of an address from `#` on, which no server is sent.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Source } from '../study/edits.ts';
import type { Study } from '../study/schema.ts';
import { parseStudy } from '../study/stored.ts';
import { withoutResults } from '../study/withheld.ts';
import { quoted } from '../words.ts';
import { bytesOf, damaged, queryOf, releasedPlan, releasedSources } from './legacy/links.ts';

export type { Source };

export interface Link {
  /** Empty if the studies are too large for a link. */
  readonly fragment: string;
  /** What its sender must be told that it holds. */
  readonly holds: string;
}

interface LinkOptions {
  readonly withResults?: boolean;
  /** `A=B` for two names of one factor in a comparison. */
  readonly pairs?: readonly string[];
}

/** Far below the million characters that every browser takes. */
const LONGEST = 300_000;
const MOST_CELLS = 100_000;
/** A short link must not unpack to more than a page can hold. */
const MOST_BYTES = 5_000_000;
const TOO_LARGE: Link = {
  fragment: '',
  holds: 'This is too large for a link. Send its file instead.',
};

function encode(bytes: Uint8Array): string {
  const binary = Array.from(deflateSync(bytes), (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function decode(text: string): Study {
  let value: unknown;
  try {
    const packed = bytesOf(text.replaceAll('-', '+').replaceAll('_', '/'));
    value = JSON.parse(strFromU8(inflateSync(packed, { out: new Uint8Array(MOST_BYTES) })));
  } catch {
    throw damaged('it may have been cut short');
  }
  return parseStudy(value);
}

function describe(studies: readonly Study[], withResults: boolean): string {
  const withheld = new Set(studies.flatMap((study) => study.withheld?.columns ?? []));
  if (withheld.size > 0)
    return `The link holds the runs’ settings, but not the results or notes in ${quoted([...withheld])}.`;
  return withResults
    ? 'Whoever has the link can read your whole table, results included.'
    : 'The link holds the factors and their settings, and no results.';
}

/** Results and notes are left out unless they are asked for. */
export function linkTo(
  studies: readonly Study[],
  { withResults = false, pairs = [] }: LinkOptions = {},
): Link {
  const linked = withResults ? studies : studies.map(withoutResults);
  if (linked.some(({ table }) => table.length * (table.at(0)?.length ?? 0) > MOST_CELLS))
    return TOO_LARGE;
  const texts = linked.map((study) => strToU8(JSON.stringify(study)));
  const query = new URLSearchParams([
    ...texts.map((bytes) => ['study', encode(bytes)]),
    ...pairs.map((pair) => ['pair', pair]),
  ]);
  const fragment = `#${String(query)}`;
  const isTooLarge = fragment.length > LONGEST || texts.some(({ length }) => length > MOST_BYTES);
  return isTooLarge ? TOO_LARGE : { fragment, holds: describe(linked, withResults) };
}

/** What a link to the calculator or the results page holds. Empty for a plain anchor. */
export function sourcesInLink(fragment: string): Source[] {
  const query = queryOf(fragment);
  const studies = query.getAll('study').map(decode);
  if (studies.length === 0) return releasedSources(query);
  return studies.map((study) => ({ input: study, name: study.name, edits: {} }));
}

export function pairsInLink(fragment: string): string[] {
  return queryOf(fragment).getAll('pair');
}

/** What a link to the search page or to a run sheet holds. Null for a plain anchor. */
export function studyInLink(fragment: string): Study | null {
  const query = queryOf(fragment);
  const text = query.get('study');
  return text === null ? releasedPlan(query) : decode(text);
}
