import { alignDecimals, count } from '../../core/library/present/words.ts';

/** With a true minus sign, and none before a zero. */
export function signed(number: number | string): string {
  return String(number).replace(/^-/, Number(number) === 0 ? '' : '−');
}

/** Fixed decimals for figures of ordinary size, and an exponent for the rest. */
export function fixed(number: number, decimals: number): string {
  const size = Math.abs(number);
  const ordinary = size === 0 || (size >= 10 ** (1 - decimals) && size < 1e6);
  return ordinary ? number.toFixed(decimals) : number.toExponential(2);
}

export function formatPercent(percent: number, decimals = 1): string {
  return `${signed(percent.toFixed(decimals))}%`;
}

let longDate: Intl.DateTimeFormat | undefined;

/** `2026-12-21` as `21 December 2026`. */
export function formatDate(date: string): string {
  return (longDate ??= new Intl.DateTimeFormat('en-GB', {
    dateStyle: 'long',
    timeZone: 'UTC',
  })).format(new Date(date));
}

/** A change in percent, with its sign and enough decimals to show it. */
export function formatGain(percent: number): string {
  if (Math.abs(percent) < 0.0005) return percent < 0 ? '> −0.001%' : '< +0.001%';
  return `${percent > 0 ? '+' : ''}${formatPercent(percent, 3)}`;
}

/** `3 factors in 14 runs`. */
export function sizeName({ factors, runs }: { factors: number; runs: number }): string {
  return `${count(factors, 'factor')} in ${runs} runs`;
}

/** A column's numbers, padded with spaces as wide as a point or a digit so that their units align. */
export function alignedColumn(numbers: readonly number[]): string[] {
  return alignDecimals(numbers.map(signed), '\u2008', '\u2007');
}
