import type { Choices } from '../sheets/reading.ts';
import type { Table } from '../sheets/table.ts';

/** What a reading was made from, so that it can be made again with other choices. */
interface Source {
  readonly tables: readonly Table[];
  readonly choices: Choices;
}

const sources = new WeakMap<object, Source>();

export function withSource<Read extends object>(reading: Read, source: Source): Read {
  sources.set(reading, source);
  return reading;
}

/** Undefined for anything but the very object that `readDesign` returned. */
export function sourceOf(design: object): Source | undefined {
  return sources.get(design);
}
