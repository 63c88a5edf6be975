// Parsers for the values of flags.
import { InvalidArgumentError } from 'commander';
import { nearestName } from '../core/names.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && least <= Number(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function positiveNumber(text: string): number {
  const number = Number(text);
  if (number > 0 && Number.isFinite(number)) return number;
  throw new InvalidArgumentError('Give a number above 0, such as 0.5 or 10.');
}

export function numberFromZero(text: string): number {
  const number = Number(text);
  if (text.trim() !== '' && number >= 0 && Number.isFinite(number)) return number;
  throw new InvalidArgumentError('Give a number from 0 up, such as 0.5 or 1.');
}

export function significanceLevel(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a level between 0 and 1, such as 0.05.');
}

/** `3`, or `6,6,4`. */
export function countOrSizes(text: string): number | number[] {
  const numbers = text.split(',').map((item) => (/^\s*\d+\s*$/.test(item) ? Number(item) : 0));
  if (!numbers.includes(0)) return numbers.length > 1 ? numbers : numbers[0];
  throw new InvalidArgumentError('Give a count such as 3, or sizes such as 6,6,4.');
}

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    const nearest = nearestName(text, choices);
    throw new InvalidArgumentError(
      nearest ? `Did you mean ${nearest}?` : `Choose ${choices.join(' or ')}.`,
    );
  };
}

export function webAddress(text: string): string {
  if (/^https?:\/\/[^?#]+$/.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new InvalidArgumentError('Give an address such as https://example.org/designs/.');
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Splits at commas, but not at those in brackets or quotes: `Temp,"Time, total"`. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  const items = text.match(/(?:"[^"]*"|\([^()]*\)|\[[^[\]]*\]|[^,])+/g) ?? [];
  return [...earlier, ...items.map((item) => item.trim().replace(/^"(.*)"$/, '$1'))];
}
