import { Refusal } from '../refusal.ts';
import { checkFactors, type Factor } from '../problem/factor.ts';
import { parseTyped } from './number.ts';

/** The settings of a named factor that are coded as -1 and 1. */
export type Range = Pick<Factor, 'name' | 'low' | 'high'>;

/** Reads `NAME=LOW:HIGH`. The name may itself hold `=` and `:`. */
export function parseRange(text: string): Range {
  const split = text.lastIndexOf('=');
  const name = text.slice(0, Math.max(split, 0)).trim();
  const ends = text
    .slice(split + 1)
    .split(':')
    .map(parseTyped);
  if (name === '' || ends.length !== 2 || ends.some(Number.isNaN)) {
    throw new Refusal(`"${text}" is not a range. Write NAME=LOW:HIGH, as in Temp=150:200.`);
  }
  const range = { name, low: ends[0], high: ends[1] };
  checkFactors([range]);
  return range;
}
