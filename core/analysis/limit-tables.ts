// The tables of limits, trade-offs and predictions, for the command and the page alike.
import { headingOf, labelOf } from '../problem/factor.ts';
import { paragraph } from '../words.ts';
import type { Fit, Outlook, Prediction, Spec } from './answer.ts';
import type { TextTable } from './words.ts';
import { describeSettings, formatChance, withInterval } from './words.ts';

/** `98 to 102`, `at most 0.5`. */
export function describeSpec({ low, high }: Spec): string {
  if (low !== null && high !== null) return `${low} to ${high}`;
  return low === null ? `at most ${high}` : `at least ${low}`;
}

function shown({ expected, interval }: Prediction): { value: string; interval: string } {
  return withInterval(expected, interval);
}

/** A table of predictions with each response's limits and chance, if any has them. */
export function withLimits(
  { specs }: Fit,
  predictions: readonly Outlook[],
  { headings, rows }: TextTable,
): TextTable {
  if (specs.length === 0) return { headings, rows };
  return {
    headings: [...headings, 'Limits', 'Chance'],
    rows: predictions.map(({ name, chance }, i) => {
      const spec = specs.find(({ response }) => response === name);
      return [...rows[i], ...(spec ? [describeSpec(spec), formatChance(chance)] : ['', ''])];
    }),
  };
}

/** Null unless a goal gives way to another, or to a limit. */
export function tradeOffTable({ best, columns }: Fit): TextTable | null {
  if (!best || best.alone.length === 0) return null;
  return {
    headings: ['Response', 'Here', 'Alone', 'At'],
    rows: best.alone.map(({ settings, ...alone }) => [
      alone.name,
      shown(best.responses.find(({ name }) => name === alone.name) ?? alone).value,
      shown(alone).value,
      describeSettings(columns, settings),
    ]),
  };
}

export function describeTradeOff({ best, specs }: Fit): string {
  return paragraph([
    best?.heldBackBy ? `The limit on ${best.heldBackBy} holds the settings back.` : false,
    `This is what each response could reach alone, with no other goal${specs.length > 0 ? ' and no limit' : ''}:`,
  ]);
}

export function windowTable({ window, columns }: Fit): TextTable | null {
  return (
    window && {
      headings: ['Factor', 'Range'],
      rows: window.map((range, i) => [
        headingOf(columns[i]),
        'categories' in range
          ? range.categories.join(' or ')
          : [...new Set([range.low, range.high])].join(' to '),
      ]),
    }
  );
}

export function describeWindow(fit: Fit): string {
  const { window, windowUnlikeRuns, columns, best, chanceWanted } = fit;
  const holdsBest = window?.every((range, i) => {
    const setting = best?.rounded[i] ?? NaN;
    return 'categories' in range
      ? range.categories.includes(String(labelOf(columns[i], setting)))
      : setting >= range.low && setting <= range.high;
  });
  return paragraph([
    `Anywhere within these ranges, with all factors moving together, one run meets the limits with a chance of at least ${formatChance(chanceWanted)}.`,
    columns.some(({ component }) => component) && 'The amounts must still make the total.',
    windowUnlikeRuns &&
      'No run was made near some of its corners, so try those before relying on them.',
    !holdsBest && 'The best settings lie outside this window, where there is less room to stray.',
  ]);
}

export const UNLIKE_RUNS =
  'No run was made near these settings, so the prediction leans hard on the model’s shape.';

/** A row for each of `predictions`. Those marked with * are `UNLIKE_RUNS`. */
export function predictionsAtTable({ predictions, columns, responses, specs }: Fit): TextTable {
  const hasRows = predictions.some(({ row }) => row !== undefined);
  const ifLimited = (cell: string): string[] => (specs.length > 0 ? [cell] : []);
  return {
    headings: [
      ...(hasRows ? ['Row'] : []),
      ...columns.map(headingOf),
      ...responses.map(({ name }) => `${name} (one run, 95%)`),
      ...ifLimited('Chance'),
      '',
    ],
    rows: predictions.map(({ row, settings, outside, chance, responses: own }) => [
      ...(hasRows ? [String(row ?? '')] : []),
      ...settings.map((setting, i) => String(labelOf(columns[i], setting))),
      ...own.map(shown).map(({ value, interval }) => (interval ? `${value} (${interval})` : value)),
      ...ifLimited(formatChance(chance)),
      outside ? '*' : '',
    ]),
  };
}
