// Limits and settings, as flags give them.
import { Refusal } from '../../refusal.ts';
import type { Aims } from '../../study/edits.ts';
import { splitNamed } from './flags.ts';
import { readerFor, readNumber } from './numbers.ts';

/** Reads each `NAME=LOW:HIGH`, of which either end may be left out. With neither, there are no limits. */
export function readSpecs(texts: readonly string[]): Aims['specs'] {
  const specs = new Map<string, { low?: number; high?: number }>();
  for (const text of texts) {
    const [name, value] = splitNamed(text);
    const ends = value.split(':');
    const read = readerFor(ends, (own) => !(own(ends[0]) >= own(ends.at(1) ?? '')));
    const [low, high] = ends.map((end) => (end.trim() === '' ? undefined : read(end)));
    if (name === '' || ends.length !== 2 || [low, high].some(Number.isNaN))
      throw new Refusal(
        `--spec cannot read "${text}". Write it as in --spec Assay=98:102, --spec Haze=:0.5 or --spec Purity=99:`,
      );
    if (specs.has(name))
      throw new Refusal(`--spec is given twice for "${name}". Give both ends in one, as LOW:HIGH.`);
    specs.set(name, { low, high });
  }
  return Object.fromEntries(specs);
}

/** Reads `0.95` or `95%`. */
export function readChance(text: string): number {
  const number = readNumber(text.replace(/%\s*$/, ''));
  if (Number.isNaN(number))
    throw new Refusal(`--chance cannot read "${text}". Write it as in --chance 0.95.`);
  return text.includes('%') ? Number((number / 100).toPrecision(14)) : number;
}

/** Reads `Temp=62,Time=4`. A comma that no `=` follows belongs to a value, or between digits. */
export function readSettings(text: string): Record<string, string> {
  const pairs = text
    .split(/[,;](?=[^,;=]*=)/)
    .map((pair) => splitNamed(pair, pair.indexOf('=')))
    .map(([name, value]) => [name, value.trim()]);
  if (pairs.flat().includes('') || new Map(pairs.map(([name]) => [name, 0])).size < pairs.length)
    throw new Refusal(
      `--at cannot read "${text}". Name each factor once, as in --at Temp=62,Time=4.`,
    );
  return Object.fromEntries(pairs) as Record<string, string>;
}
