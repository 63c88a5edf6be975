// Numbers typed into a field or a flag.
import { ambiguousMark, parseNumber } from '../../sheets/number.ts';
import { quote } from '../../words.ts';

/** What was read, with a sentence for each part of the text that can be read another way. */
export interface Typed<Value> {
  readonly value: Value;
  readonly notes: readonly string[];
}

type Reader = (text: string) => number;

/** A number on its own, where 1,500 is fifteen hundred and 1,5 is one and a half; otherwise NaN. */
export const readNumber: Reader = (text) => parseNumber(text.trim(), ',');
const readWithDecimalComma: Reader = (text) => parseNumber(text.trim());

/** As in 0,125 or 1,5, where it cannot set off thousands. */
export function hasDecimalComma(text: string): boolean {
  return /^[^,]*,\d+\s*$/.test(text) && !ambiguousMark(text) && !Number.isNaN(readNumber(text));
}

/**
 * How to read the numbers of one quantity. The comma of 1,250 sets off thousands, unless a
 * neighbour has a decimal comma, or only a decimal comma `fits`.
 */
export function readerFor(neighbours: readonly string[], fits: (read: Reader) => boolean): Reader {
  const readers = neighbours.some(hasDecimalComma)
    ? [readWithDecimalComma, readNumber]
    : [readNumber, readWithDecimalComma];
  return readers.find(fits) ?? readers[0];
}

export function notesOnNumbers(texts: readonly string[], read = readNumber): string[] {
  return texts
    .filter((text) => ambiguousMark(text) === ',')
    .map((text) => `${quote(text.trim())} was read as ${read(text)}.`);
}
