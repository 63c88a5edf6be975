// Regular designs from a design key (Patterson, 1976), found by backtracking. Runs and columns are
// vectors over a prime field, and a run's level in a column is their dot product. A factor of
// prime^m levels has m columns. The lowest digits of a run are its group, so a vector below the
// number of groups is constant within each.
import type { Term } from '../../problem/terms.ts';
import { Random } from '../../random.ts';
import { addDigits, dotDigits, largestPower, primeOf } from './digits.ts';
import { countProducts, resolutionOf } from './fractions.ts';

export interface Layout {
  /** How many levels each factor has. */
  readonly levels: readonly number[];
  /** Products of different factors. */
  readonly terms: readonly Term[];
  /** Each run's group. The groups are of one size, and may be just one. */
  readonly groupOf: readonly number[];
  /** The factors that stay put within a group. */
  readonly held: readonly number[];
}

/** In vectors looked at. Measured: a search that fails takes about a tenth of a second. */
const MOST_WORK = 4e6;
/** Backtracking seldom mends an early mistake, so it starts afresh this often. */
const ATTEMPTS = 16;
/** Of the columns that will do, it prefers those that are the sum of the fewest sets of up to so many others. */
const LONGEST_SUM = 4;

/** Each factor's columns. */
type Key = readonly (readonly number[])[];

/** The runs and groups that one copy of the design has: powers of the prime. */
interface Copy {
  readonly prime: number;
  readonly size: number;
  readonly groups: number;
}

/** Each run's levels, from 0, with no term aliased with another or with the groups. Null if none is found. */
export function keyedDesign(layout: Layout): number[][] | null {
  const { levels, terms, groupOf, held } = layout;
  const prime = primeOf(levels[0]);
  if (!prime || levels.some((own) => primeOf(own) !== prime)) return null;
  const size = largestPower(prime, groupOf.length);
  const copy = { prime, size, groups: largestPower(prime, new Set(groupOf).size) };
  const widths = terms.map((term) => term.reduce((width, i) => width * (levels[i] - 1), 1));
  if (widths.reduce((sum, width) => sum + width) > size) return null;

  const key = findKey(layout, copy, () => true);
  if (!key) return null;
  // No three columns of odd weight cancel, so those keep main effects clear of interactions.
  const counted = held.length > 0 ? size - 1 : size - copy.groups;
  const isOdd = (column: number): boolean => dotDigits(2, column, counted) === 1;
  const mayGain = levels.every((own) => own === 2) && 2 * levels.length <= size;
  const clear = mayGain && resolutionOf(key.flat(), size) === 3 && findKey(layout, copy, isOdd);
  return runsOf(layout, copy, clear || key);
}

function findKey(layout: Layout, copy: Copy, allows: (column: number) => boolean): Key | null {
  const random = new Random(1);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const search = new KeySearch(layout, copy, allows, random);
    if (search.extend(0, 1)) return search.key;
    if (search.work > 0) break;
  }
  return null;
}

/** Each copy has its own shift of the levels, so that copies do not repeat each other's aliases. */
function runsOf({ groupOf, held }: Layout, { prime, size, groups }: Copy, key: Key): number[][] {
  const random = new Random(1);
  const shifts = Array.from({ length: groupOf.length / size }, () =>
    key.map((columns, i) => columns.map(() => (held.includes(i) ? 0 : random.below(prime)))),
  );
  const groupSize = groupOf.length / new Set(groupOf).size;
  const placed: number[] = [];
  return groupOf.map((group) => {
    placed[group] = (placed[group] ?? -1) + 1;
    const run =
      (group % groups) + groups * (placed[group] + groupSize * Math.floor(group / groups));
    const shift = shifts[Math.floor(run / size)];
    return key.map((columns, i) =>
      columns.reduce(
        (level, column, c) =>
          level * prime + ((dotDigits(prime, run, column) + shift[i][c]) % prime),
        0,
      ),
    );
  });
}

class KeySearch {
  readonly key: number[][];
  /** What is left. If some is left after a failure, there is no key. */
  work = MOST_WORK / ATTEMPTS;
  private readonly layout: Layout;
  private readonly prime: number;
  private readonly groups: number;
  private readonly allows: (column: number) => boolean;
  private readonly random: Random;
  /** The factor of each column, in the order in which they are chosen. */
  private readonly order: readonly number[];
  /** For each factor, the terms of which it is the last to be chosen. */
  private readonly completed: readonly (readonly Term[])[];
  /** Which vectors are some term's contrast. */
  private readonly taken: Uint8Array;

  constructor(
    layout: Layout,
    { prime, size, groups }: Copy,
    allows: (column: number) => boolean,
    random: Random,
  ) {
    const { levels, terms, held } = layout;
    const load = levels.map((own, i) => own * terms.filter((term) => term.includes(i)).length);
    const isHeld = (i: number): number => Number(held.includes(i));
    const factors = [...levels.keys()].sort((a, b) => isHeld(b) - isHeld(a) || load[b] - load[a]);
    const lastOf = (term: Term): number | undefined => factors.findLast((i) => term.includes(i));
    this.layout = layout;
    this.prime = prime;
    this.groups = groups;
    this.allows = allows;
    this.random = random;
    this.key = levels.map(() => []);
    this.order = factors.flatMap((i) =>
      new Array<number>(Math.round(Math.log(levels[i]) / Math.log(prime))).fill(i),
    );
    this.completed = levels.map((_, i) => terms.filter((term) => lastOf(term) === i));
    this.taken = new Uint8Array(size).fill(1, 0, 1);
  }

  /** Chooses the columns from `at` on. Those before it use only the digits below `unused`. */
  extend(at: number, unused: number): boolean {
    const { key, groups, prime, taken } = this;
    if (at === this.order.length) return true;
    const factor = this.order[at];
    const isHeld = this.layout.held.includes(factor);
    // Digits not yet used are all alike, so only the first is tried.
    const fresh = isHeld ? unused : Math.max(unused, groups);
    const last = Math.min(fresh, (isHeld ? groups : taken.length) - 1);
    const offsets = this.offsetsOf(factor);
    const free = this.inOrderOfMerit(isHeld ? 1 : groups, last);
    for (const column of free) {
      if (this.work <= 0) return false;
      const contrasts = this.take(column, offsets, isHeld ? 0 : groups);
      if (!contrasts) continue;
      key[factor].push(column);
      if (this.extend(at + 1, column === fresh ? prime * fresh : fresh)) return true;
      key[factor].pop();
      for (const contrast of contrasts) taken[contrast] = 0;
    }
    return false;
  }

  /** The contrasts that a factor's next column adds are its multiples plus each of these. */
  private offsetsOf(factor: number): number[] {
    const { key, prime } = this;
    const sums = (these: number[], those: number[]): number[] =>
      these.flatMap((a) => those.map((b) => addDigits(prime, a, 1, b)));
    const multiples = (column: number): number[] =>
      Array.from({ length: prime }, (_, times) => addDigits(prime, 0, times, column));
    const span = (i: number): number[] => key[i].map(multiples).reduce(sums, [0]);
    this.work -= 100 * this.completed[factor].length;
    return this.completed[factor].flatMap((term) =>
      term.map((i) => (i === factor ? span(i) : span(i).slice(1))).reduce(sums),
    );
  }

  /** Marks a column's contrasts, unless one is taken or is below `least`. */
  private take(column: number, offsets: readonly number[], least: number): number[] | null {
    const { prime, taken } = this;
    const contrasts: number[] = [];
    for (let times = 1; times < prime; times++) {
      for (const offset of offsets) {
        const contrast = addDigits(prime, offset, times, column);
        this.work--;
        if (taken[contrast] || contrast < least) {
          for (const own of contrasts) taken[own] = 0;
          return null;
        }
        taken[contrast] = 1;
        contrasts.push(contrast);
      }
    }
    return contrasts;
  }

  /** The free vectors in a range. Those that alias least come first, which keeps the resolution high. */
  private inOrderOfMerit(first: number, last: number): number[] {
    const { prime, taken, random } = this;
    const columns = this.key.flat();
    const counts = countProducts(columns, taken.length, LONGEST_SUM, prime);
    this.work -= columns.length * taken.length * (prime - 1);
    const free = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    return random.shuffle(free.filter((v) => !taken[v] && this.allows(v))).sort((a, b) => {
      const deciding = counts.find((own) => own[a] !== own[b]);
      return deciding ? deciding[a] - deciding[b] : 0;
    });
  }
}
