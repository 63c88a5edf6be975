// A file with responses goes from page to page, and through a reload, in the tab's own storage.
// It enters an address only when the user asks for a link.
import { Refusal } from '../../../core/refusal.ts';

/** A table, and the options of `fit` for it. */
export interface Given {
  readonly input: string | File;
  readonly request: object;
}

const KEY = 'results';
/** Browsers keep about five million characters for a tab. */
const MOST_KEPT_BYTES = 3_000_000;

export function sizeOf(input: string | File): number {
  return typeof input === 'string' ? input.length : input.size;
}

export async function encode({ input, request }: Given): Promise<URLSearchParams> {
  const query = new URLSearchParams({ options: JSON.stringify(request) });
  if (typeof input === 'string') query.set('table', input);
  else {
    const bytes = new Uint8Array(await input.arrayBuffer());
    query.set('name', input.name);
    query.set('file', btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')));
  }
  return query;
}

/** Null if the text holds no table, as a plain anchor does not. */
export function decode(text: string): Given | null {
  const query = new URLSearchParams(text.replace(/^#/, ''));
  const [table, file] = [query.get('table'), query.get('file')];
  if (table === null && file === null) return null;
  try {
    const bytes = Uint8Array.from(atob(file ?? ''), (character) => character.charCodeAt(0));
    const request: unknown = JSON.parse(query.get('options') ?? '{}');
    return {
      input: table ?? new File([bytes], query.get('name') ?? 'The file'),
      request: { ...(request as object) },
    };
  } catch {
    throw new Refusal('The link is damaged or cut short. Ask for it again, or for the file.');
  }
}

/** False if the file is too large, or the browser keeps nothing. */
export async function keep(given: Given): Promise<boolean> {
  try {
    const text = sizeOf(given.input) > MOST_KEPT_BYTES ? '' : String(await encode(given));
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, text);
    return text !== '';
  } catch {
    return false;
  }
}

export function kept(): Given | null {
  try {
    return decode(sessionStorage.getItem(KEY) ?? '');
  } catch {
    return null;
  }
}
