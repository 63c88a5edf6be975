// Parsers for the values of flags.
import { InvalidArgumentError } from 'commander';
import { readNames, readSizes } from '../core/library/typed/lists.ts';
import { notesOnNumbers, readNumber } from '../core/library/typed/numbers.ts';
import { nearestName } from '../core/library/present/words.ts';
import { warn } from './output.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && least <= Number(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function numberThat(
  isValid: (number: number) => boolean,
  remedy: string,
): (text: string) => number {
  return (text) => {
    const number = readNumber(text);
    if (!isValid(number)) throw new InvalidArgumentError(remedy);
    warn(notesOnNumbers([text]));
    return number;
  };
}

export const positiveNumber = numberThat(
  (number) => number > 0,
  'Give a number above 0, such as 0.5 or 10.',
);
export const numberFromZero = numberThat(
  (number) => number >= 0,
  'Give a number from 0 up, such as 0.5 or 1.',
);
export const significanceLevel = numberThat(
  (level) => level > 0 && level < 1,
  'Give a level between 0 and 1, such as 0.05.',
);

/** `3`, or `6,6,4`. */
export function countOrSizes(text: string): number | number[] {
  const sizes = readSizes(text);
  const numbers = [sizes].flat();
  if (numbers.length > 0 && numbers.every((size) => Number.isInteger(size) && size > 0))
    return sizes;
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

export function commaList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...readNames(text)];
}
