// Lists typed into a field or a flag, where a comma may part two items or belong to one.
import { count, quote, quoted } from '../../words.ts';
import { readNumber, type Typed } from './numbers.ts';

const QUOTED = String.raw`\s*"((?:[^"]|"")*)"\s*(?=,|$)`;
const BRACKETED = String.raw`\([^()]*\)|\[[^[\]]*\]`;
const LOCANT = String.raw`(?:\d{1,2}|[NOSαβ])['′’]*`;
/** As in 1,4-dioxane and N,N-dimethylformamide. */
const LOCANTS = String.raw`(?<![\p{L}\d.])${LOCANT}(?:,${LOCANT}){1,9}-(?=[\p{L}([])`;
/** As in 0,5 mm. */
const AMOUNT = String.raw`(?<![\p{L}\d.,])\d+,\d+(?= ?[\p{L}%°])`;

function splitAt(text: string, separator: string | RegExp): string[] {
  return text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** The 000 of 1,000 or 1 000 is no number of its own. */
export function areNumbers(items: readonly string[]): boolean {
  return items.every((item) => !/^0\d/.test(item) && !Number.isNaN(readNumber(item)));
}

function areAscending(items: readonly string[]): boolean {
  return items.slice(1).every((item, i) => readNumber(item) > readNumber(items[i]));
}

/** The numbers of `10,20,50`, `0,5; 1,5` or `1,000, 2,000`, each as it was typed. */
export function splitNumbers(text: string): string[] {
  if (text.includes(';')) return splitAt(text, ';');
  const [atCommas, atSpaces] = [splitAt(text, ','), splitAt(text, /,?\s+/)];
  if (atSpaces.length < 2 || !areNumbers(atSpaces)) return atCommas;
  if (atCommas.length < 2 || !areNumbers(atCommas)) return atSpaces;
  // Both make numbers, as for `10,20, 30` and `0,5, 1,5`.
  const isRegular = areAscending(atSpaces) || atSpaces.every((item) => item.includes(','));
  return isRegular && !areAscending(atCommas) ? atSpaces : atCommas;
}

/** A count, as `3`, or sizes, as `6,6,4`; `6,` is one size. What is not a number comes back as NaN. */
export function readSizes(text: string): number | number[] {
  const separator = /[\s,;]+/;
  return separator.test(text.trim()) ? splitAt(text, separator).map(readNumber) : readNumber(text);
}

/** Splits at commas, but not at those in quotes, in brackets, or within a name such as 1,4-dioxane. */
export function readNames(text: string): string[] {
  const whole = [BRACKETED, LOCANTS, ...(/,\s/.test(text) ? [AMOUNT] : [])].join('|');
  return [...text.matchAll(new RegExp(`${QUOTED}|(?:${whole}|[^,])+`, 'gu'))]
    .map(([item, inQuotes]) => (inQuotes?.replaceAll('""', '"') ?? item).trim())
    .filter(Boolean);
}

/** What `readNames` reads back. */
export function writeNames(names: readonly string[]): string {
  return names
    .map((name) =>
      /[,"]|\([^)]*$|\[[^\]]*$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name,
    )
    .join(', ');
}

export function readCategories(text: string): Typed<string[]> {
  const numbers = splitNumbers(text);
  const hasCommaWithin = areNumbers(numbers) && numbers.some((number) => number.includes(','));
  const value = hasCommaWithin && !text.includes(';') ? numbers : readNames(text);
  const isDoubtful = value.some((label) => label.includes(',') && !text.includes(`"${label}"`));
  const note = `${quote(text.trim())} was read as ${count(value.length, 'name')}: ${quoted(value)}.`;
  return { value, notes: isDoubtful ? [note] : [] };
}
