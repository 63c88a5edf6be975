// Times the library's `search` on the listed problems with categories, groups or a mixture.
import { search, type SearchOptions } from '../core/index.ts';
import grouped from '../data/grouped-targets.json' with { type: 'json' };
import mixtures from '../data/mixture-targets.json' with { type: 'json' };
import { stopwatch, verdict } from './race.ts';
import { median, printTable } from './table.ts';

interface Listed {
  readonly name: string;
  readonly request: SearchOptions;
  readonly target: number;
  readonly peers: Readonly<Record<string, { readonly value: number; readonly cpuSeconds: number }>>;
}

export const GROUPED = grouped as unknown as readonly Listed[];
export const MIXTURES = mixtures as unknown as readonly Listed[];

export const SEEDS = [1, 2, 3, 4, 5];
/** The listed values have eight figures, and designs are rounded to six decimals. */
export const TIE = 1e-6;
const WITHIN = { gap: 0.003, seconds: 5 };

interface Timed {
  readonly value: number;
  readonly seconds: number;
  /** When it first held a design as good as `mark`. Infinity if it never did. */
  readonly secondsToMark: number;
}

/** One search. It is stopped at `enough`, which is safe since a search never loses its best design. */
export async function timed(
  options: SearchOptions,
  enough = Infinity,
  mark = enough,
): Promise<Timed> {
  const elapsed = stopwatch();
  const stop = new AbortController();
  let reachedAt = Infinity;
  const { values } = await search({
    ...options,
    signal: stop.signal,
    onProgress: ({ value }) => {
      if (value >= mark * (1 - TIE)) reachedAt = Math.min(reachedAt, elapsed());
      if (value >= enough * (1 - TIE / 2)) stop.abort();
    },
  });
  const [value, seconds] = [values[options.criterion], elapsed()];
  const secondsToMark = value < mark * (1 - TIE) ? Infinity : Math.min(reachedAt, seconds);
  return { value, seconds, secondsToMark };
}

export function percentAbove(value: number, other: number): string {
  const percent = 100 * (value / other - 1);
  return Math.abs(percent) < 100 * TIE ? 'tie' : `${percent > 0 ? '+' : ''}${percent.toFixed(3)}%`;
}

/** Prints the table, and returns the seconds to the best peer's value, summed: ours and the peers'. */
export async function againstListed(
  title: string,
  problems: readonly Listed[],
): Promise<{ ours: number; theirs: number }> {
  const total = { ours: 0, theirs: 0 };
  const rows = [];
  for (const { name, request, target, peers } of problems) {
    const best = Math.max(0, ...Object.values(peers).map(({ value }) => value));
    const level = Object.values(peers).filter(({ value }) => value >= best * (1 - TIE));
    // Every seed has the same work, so one is timed to its end, and the others stop at the target.
    const all: Timed[] = [];
    for (const seed of SEEDS)
      all.push(await timed({ ...request, seed }, all.length === 0 ? Infinity : target, best));
    const [{ seconds }] = all;
    const value = median(all.map((one) => one.value));
    const secondsToPeer = median(all.map((one) => one.secondsToMark));
    const isGood = value >= Math.max(best * (1 - TIE), target * (1 - WITHIN.gap));
    total.ours += secondsToPeer;
    total.theirs += level.length > 0 ? Math.min(...level.map(({ cpuSeconds }) => cpuSeconds)) : 0;
    rows.push({
      Problem: name,
      'Over best peer': best > 0 ? percentAbove(value, best) : '',
      'Over target': percentAbove(value, target),
      Seconds: seconds.toFixed(1),
      'Seconds to peer': best > 0 ? secondsToPeer.toFixed(3) : '',
      Result: verdict(isGood && seconds < WITHIN.seconds),
    });
  }
  printTable(`${title}: a default search's least value, median of ${SEEDS.length} seeds`, rows);
  return total;
}
