// Which factor of one design is which of another's.
import { withoutUnit } from '../../names.ts';
import { headingOf, type Factor } from '../../problem/factor.ts';

/** A factor that its name does not pair beyond doubt. Factors go by their headings. */
export interface Pairing {
  readonly design: string;
  readonly factor: string;
  /** The other design's factors that it may be. */
  readonly choices: readonly string[];
  /** The user's choice among them, and the pair that made it. */
  readonly chosen: string | null;
  readonly pair: string | null;
}

export interface Match {
  /** For each wanted factor, the index of the one that stands for it, or -1. */
  readonly order: readonly number[];
  readonly doubts: readonly Omit<Pairing, 'design'>[];
}

function plain(text: string): string {
  return text.normalize('NFKC').replace(/\s+/g, '');
}

function bareName(factor: Factor): string {
  return plain(withoutUnit(headingOf(factor))).toLowerCase();
}

/** That of `Time (s)` as well as of `Time [s]`. Its case counts: mW is not MW. */
export function unitOf(factor: Factor): string | undefined {
  const heading = headingOf(factor);
  return plain(heading.slice(withoutUnit(heading).length)).slice(1, -1) || undefined;
}

export function differInUnit(a: Factor, b: Factor): boolean {
  return (unitOf(a) ?? unitOf(b)) !== (unitOf(b) ?? unitOf(a));
}

export function haveOneName(a: Factor, b: Factor): boolean {
  return bareName(a) === bareName(b);
}

/** Whether `A=B` names these two, in either order. A name may hold `=` itself. */
function joins(pair: string, a: Factor, b: Factor): boolean {
  const spellings = (factor: Factor): string[] => [
    headingOf(factor),
    factor.name,
    bareName(factor),
  ];
  const written = spellings(a).flatMap((x) =>
    spellings(b).flatMap((y) => [`${x}=${y}`, `${y}=${x}`]),
  );
  return written.some((text) => plain(text).toLowerCase() === plain(pair).toLowerCase());
}

/** By name where that is beyond doubt, and then by the user's pairs. Coded settings have no unit. */
export function matchFactors(
  own: readonly Factor[],
  wanted: readonly Factor[],
  { pairs, isCoded }: { readonly pairs: readonly string[]; readonly isCoded: boolean },
): Match {
  const order = wanted.map(() => -1);
  const openOwn = (): number[] => [...own.keys()].filter((from) => !order.includes(from));
  const openWanted = (): number[] => [...wanted.keys()].filter((i) => order[i] < 0);
  /** Pairs the factors that suit each other and no third. */
  const pairBy = (suit: (a: Factor, b: Factor) => boolean): void => {
    const suited = openOwn().flatMap((from) =>
      openWanted().flatMap((i) => (suit(own[from], wanted[i]) ? [[from, i]] : [])),
    );
    for (const [from, i] of suited)
      if (suited.filter(([a, b]) => a === from || b === i).length === 1) order[i] = from;
  };
  pairBy((a, b) => headingOf(a) === headingOf(b));
  pairBy((a, b) => haveOneName(a, b) && unitOf(a) === unitOf(b));
  pairBy((a, b) => haveOneName(a, b) && (isCoded || !differInUnit(a, b)));
  // `Flow (A) [ml]` is `Flow (A)`.
  pairBy((a, b) => a.name === b.name && !(a.unit && b.unit));

  const [doubtful, choices] = [openOwn(), openWanted().map((i) => headingOf(wanted[i]))];
  const madeBy = new Map<number, string>();
  for (const pair of pairs) {
    const before = openOwn();
    pairBy((a, b) => joins(pair, a, b));
    for (const from of before) if (order.includes(from)) madeBy.set(from, pair);
  }
  const doubts = doubtful.map((from) => ({
    factor: headingOf(own[from]),
    choices,
    chosen: order.includes(from) ? headingOf(wanted[order.indexOf(from)]) : null,
    pair: madeBy.get(from) ?? null,
  }));
  return { order, doubts };
}
