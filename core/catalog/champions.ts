import { byCriterion, CRITERIA, type Criterion, type Values } from '../criteria/criterion.ts';
import { groupBy } from '../lists.ts';
import type { Points } from '../region/points.ts';
import { findChampion, type Catalog, type Champion, type Provenance } from './catalog.ts';
import { compareCells, sizeKey, type Size } from './cells.ts';
import { mergeLedgers } from './ledger.ts';
import { beats, reaches, ties } from './margins.ts';

/** A design that competes under all four criteria, whichever it was made for. */
export interface Contender extends Size {
  readonly points: Points;
  readonly values: Values;
  readonly found: Provenance;
}

/** A tie goes against the champion only for this much on the other criteria together. */
const TIE_BREAK_GAIN = 1 + 1e-3;

function onOthers({ values }: Contender, criterion: Criterion): number {
  return CRITERIA.reduce((product, c) => (c === criterion ? product : product * values[c]), 1);
}

function winsTie(contender: Contender, holder: Contender, criterion: Criterion): boolean {
  return onOthers(contender, criterion) > onOthers(holder, criterion) * TIE_BREAK_GAIN;
}

function highest(designs: readonly Contender[], criterion: Criterion): number {
  return designs.reduce((top, { values }) => Math.max(top, values[criterion]), 0);
}

/** Of contenders of one size, the few that could win a cell whatever the catalog holds. */
export function shortlist(contenders: readonly Contender[]): Contender[] {
  const kept = new Set<Contender>();
  for (const criterion of CRITERIA) {
    const top = highest(contenders, criterion);
    const tied = contenders.filter(({ values }) => ties(values[criterion], top, criterion));
    let bestOnOthers = 0;
    for (const contender of tied.sort((a, b) => b.values[criterion] - a.values[criterion])) {
      if (onOthers(contender, criterion) <= bestOnOthers) continue;
      bestOnOthers = onOthers(contender, criterion);
      kept.add(contender);
    }
  }
  return contenders.filter((contender) => kept.has(contender));
}

/** The winner of one cell. It is never below any of the size's present winners. */
function choose(
  field: readonly Contender[],
  winners: Readonly<Partial<Record<Criterion, Contender>>>,
  criterion: Criterion,
): Contender {
  const top = highest(field, criterion);
  const floor = highest(Object.values(winners), criterion);
  const tied = field.filter(
    ({ values }) => values[criterion] >= floor && ties(values[criterion], top, criterion),
  );
  const best = tied.reduce((a, b) => (onOthers(b, criterion) > onOthers(a, criterion) ? b : a));
  const holder = winners[criterion];
  return holder && tied.includes(holder) && !winsTie(best, holder, criterion) ? holder : best;
}

function crown(winner: Contender, holder: Champion | undefined, criterion: Criterion): Champion {
  const { factors, runs, points, values, found } = winner;
  const design = { factors, runs, criterion, points, values };
  if (!holder || beats(values[criterion], holder.values[criterion], criterion)) {
    const coldStarts = { reached: 0, tried: holder?.coldStarts.tried ?? 0 };
    return { ...design, found, replaced: holder?.values[criterion] ?? null, coldStarts };
  }
  // The value is the old one, so its history stands; only another design has another origin.
  const isAnother = winsTie(winner, holder, criterion) || winsTie(holder, winner, criterion);
  return { ...holder, ...design, found: isAnother ? found : holder.found };
}

function competeInSize(holders: readonly Champion[], contenders: readonly Contender[]): Champion[] {
  const field = [...holders, ...contenders];
  const held: Partial<Record<Criterion, Champion>> = {};
  for (const holder of holders) held[holder.criterion] = holder;

  // A tie-break in one cell can raise the floor of another. Values only rise, so this ends.
  let winners = byCriterion((criterion) => choose(field, held, criterion));
  for (let settled = false; !settled;) {
    const previous = winners;
    winners = byCriterion((criterion) => choose(field, previous, criterion));
    settled = CRITERIA.every((criterion) => winners[criterion] === previous[criterion]);
  }
  return CRITERIA.map((criterion) => crown(winners[criterion], held[criterion], criterion));
}

/** The champions after contenders have challenged them. No cell's value falls. */
export function compete(
  champions: readonly Champion[],
  contenders: readonly Contender[],
): Champion[] {
  const challenged = groupBy(contenders, sizeKey);
  const held = groupBy(champions, sizeKey);
  const decided = [...challenged].flatMap(([size, own]) =>
    competeInSize(held.get(size) ?? [], own),
  );
  const others = champions.filter((champion) => !challenged.has(sizeKey(champion)));
  return [...others, ...decided].sort(compareCells);
}

/**
 * The better design of two catalogs in each cell. Their histories may overlap, so counts of cold
 * starts take the larger of the two, never the sum.
 */
export function mergeCatalogs(own: Catalog, other: Catalog): Catalog {
  const gained = other.designs.filter((design) => !findChampion(own, design));
  const designs = compete([...own.designs, ...gained], other.designs).map((champion) => {
    const theirs = findChampion(other, champion);
    if (!theirs) return champion;
    const { criterion, values, coldStarts } = champion;
    const agrees = reaches(theirs.values[criterion], values[criterion], criterion);
    return {
      ...champion,
      coldStarts: {
        reached: Math.max(coldStarts.reached, agrees ? theirs.coldStarts.reached : 0),
        tried: Math.max(coldStarts.tried, theirs.coldStarts.tried),
      },
    };
  });
  return { ...own, designs, rebuilds: mergeLedgers(other.rebuilds ?? [], own.rebuilds ?? []) };
}
