// All that the pages keep in the browser. A browser may refuse any of it, so nothing here throws.

/** A file as plain data: the file itself may be gone or changed by the time of a reload. */
export interface HeldFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** One value in storage. Another release may have written it, so its reader checks it. */
export interface Slot<Value> {
  read(): Value | undefined;
  /** False if the browser would not keep it; the value before it is gone either way. */
  write(value: Value | undefined): boolean;
}

/** Browsers keep about five million characters for a site. */
const MOST_STORED_BYTES = 3_000_000;

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

function packBytes(_: string, value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  if (value.length > MOST_STORED_BYTES) throw new RangeError('Too large to store.');
  return { $bytes: toBase64(value) };
}

function unpackBytes(_: string, value: { $bytes?: unknown } | null): unknown {
  return typeof value?.$bytes === 'string' ? fromBase64(value.$bytes) : value;
}

/** `sessionStorage` lasts as long as the tab, and `localStorage` until it is cleared. */
export function slot<Value>(area: 'sessionStorage' | 'localStorage', key: string): Slot<Value> {
  return {
    read() {
      try {
        return JSON.parse(window[area].getItem(key) ?? '', unpackBytes) as Value;
      } catch {
        return undefined;
      }
    },
    write(value) {
      try {
        window[area].removeItem(key);
        if (value !== undefined) window[area].setItem(key, JSON.stringify(value, packBytes));
        return true;
      } catch {
        return false;
      }
    },
  };
}

/** Safari allows 100 changes of the history in 30 s. Past this many, they are made once a second. */
const FREE_CHANGES = 50;
const WINDOW_MILLISECONDS = 30_000;
const PAUSE_MILLISECONDS = 1000;

let recentChanges = 0;
let waiting: (() => void) | undefined;

function replaceEntry(fragment: string, states: readonly unknown[]): void {
  recentChanges++;
  setTimeout(() => recentChanges--, WINDOW_MILLISECONDS);
  for (const state of [...states, null]) {
    try {
      return history.replaceState(state, '', location.pathname + location.search + fragment);
    } catch {
      continue;
    }
  }
}

/**
 * Puts the fragment in the address, and keeps the first state that the browser has room for in this
 * entry of the history, for a reload. No link carries a state.
 */
export function record(fragment: string, ...states: unknown[]): void {
  if (!waiting && recentChanges < FREE_CHANGES) return replaceEntry(fragment, states);
  if (!waiting) {
    setTimeout(() => {
      waiting?.();
      waiting = undefined;
    }, PAUSE_MILLISECONDS);
  }
  const { href } = location;
  // By then the user may have gone to another entry.
  waiting = () => location.href === href && replaceEntry(fragment, states);
}

/** Tells the fragment and the recorded state, if any: now, and whenever the user changes the address. */
export function followAddress<State>(open: (fragment: string, state: State | null) => void): void {
  const tell = (): void => open(location.hash, history.state as State | null);
  // The event comes a moment after the change, and the page may have recorded over the address by then.
  addEventListener('hashchange', ({ newURL }) =>
    newURL === location.href ? tell() : open(new URL(newURL).hash, null),
  );
  tell();
}
