import { setImmediate as yieldToSignals } from 'node:timers/promises';
import { CEILINGS } from '../../core/catalog/annex.ts';
import { findChampion, type Designs } from '../../core/catalog/catalog.ts';
import { faultOfCeiling, optimalityOf, type Ceiling } from '../../core/catalog/ceilings.ts';
import { cellOf, type Cell } from '../../core/catalog/cells.ts';
import { ceilingFrom, startProof } from '../../core/catalog/proof/cell-proof.ts';
import type { Prover } from '../../core/catalog/proof/prover.ts';
import { storedValues } from '../../core/catalog/rescore.ts';
import { standardBounds } from '../../core/library/present/catalog.ts';
import { defaultFactorNames, type Factor, type Points } from '../../core/library/present/words.ts';
import { ANNEX_KEYS } from '../../functions/keys.ts';
import type { Store } from '../../functions/store/store.ts';
import { addToList, readStored } from '../../functions/stored-annex.ts';
import { chosenCatalog, chosenCeilings } from '../chosen-catalog.ts';
import { DEFAULT_PROOF_SECONDS } from '../defaults.ts';
import { printBlocks, printJson, warnOf } from '../output.ts';
import { startProgress } from '../progress.ts';
import { describeProof, type ProofAnswer } from '../proof-summary.ts';
import { openStore } from '../stores.ts';

interface Flags extends Cell {
  readonly seconds?: number;
  readonly nodes?: number;
  readonly value?: number;
  readonly threeLevels?: boolean;
  readonly store?: string;
  readonly json?: boolean;
}

/** Between two looks for Ctrl-C. */
const SLICE_MS = 100;

/** The champion; or, where the catalog has none, what a search finds. */
async function designToProve(
  flags: Flags,
  catalog: Designs,
): Promise<{ points: Points; isChampion: boolean }> {
  const { factors, threeLevels } = flags;
  const champion = !threeLevels && findChampion(catalog, flags);
  if (champion) return { points: champion.points, isChampion: true };
  const { search } = await import('../../core/library/search.ts');
  const onLevels = (name: string): Factor => ({ name, low: -1, high: 1, levels: [-1, 0, 1] });
  const { points } = await search({
    ...cellOf(flags),
    factors: threeLevels ? defaultFactorNames(factors).map(onLevels) : factors,
  });
  return { points, isChampion: false };
}

/** Works until the proof ends, its budget is spent, or the user presses Ctrl-C. */
async function pursue(prover: Prover, flags: Flags): Promise<void> {
  const {
    nodes = Infinity,
    seconds = flags.nodes === undefined ? DEFAULT_PROOF_SECONDS : Infinity,
  } = flags;
  const began = performance.now();
  const share = (): number =>
    Math.max((performance.now() - began) / 1000 / seconds, prover.nodes / nodes);
  const isOver = (): boolean => prover.isFinished() || !(share() < 1);
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  const bar = startProgress();
  process.once('SIGINT', stop);
  while (!isOver() && !interrupt.signal.aborted) {
    const pause = performance.now() + SLICE_MS;
    while (!isOver() && performance.now() < pause) prover.step();
    bar.update(Math.min(1, share()), `ceiling ${prover.ceiling().toPrecision(7)}`);
    await yieldToSignals();
  }
  process.off('SIGINT', stop);
  bar.stop();
}

/** Stores what was proved, and clears away the ceilings that are not believed. */
async function keep(store: Store, proved: readonly Ceiling[], catalog: Designs): Promise<void> {
  const holds = (entry: Ceiling): boolean => !faultOfCeiling(entry, catalog);
  const { entries } = await readStored(store, CEILINGS);
  if (proved.length > 0 || !entries.every(holds)) await addToList(store, CEILINGS, proved, holds);
}

export async function run(flags: Flags): Promise<void> {
  const { factors, criterion, threeLevels = false } = flags;
  const cell = cellOf(flags);
  // A store's ceilings are those of whole cells, which one on three levels is not.
  const place = threeLevels ? undefined : flags.store;
  const store = place === undefined ? null : await openStore(place);
  const catalog = await chosenCatalog(place, factors);
  const { points, isChampion } = await designToProve(flags, catalog);
  const values = storedValues(points);
  const value = values[criterion];
  const inHand = { designs: [...catalog.designs, { ...cell, points, values }] };
  const known = threeLevels ? [] : await chosenCeilings(place, inHand);
  if (place !== flags.store)
    warnOf(`A ceiling on three levels is not the cell's, so nothing is saved in ${flags.store}.`);

  const claim = { ...cell, value: flags.value ?? value, threeLevels };
  const prover = startProof(claim);
  await pursue(prover, flags);
  const proved = ceilingFrom(prover, claim);
  const earlier = optimalityOf(cell, value, known);
  const isNews = proved.ceiling < earlier.ceiling;
  if (store) await keep(store, isNews ? [proved] : [], inHand);

  const better = prover.counterexample();
  const answer: ProofAnswer = {
    ...cell,
    value,
    ...proved,
    bound: standardBounds(factors)[criterion],
    tolerance: optimalityOf(cell, value, [proved]).tolerance,
    threeLevels,
    nodes: prover.nodes,
    points,
    better: better && better.value > value ? better : null,
  };
  if (flags.json) return printJson(answer);
  const savedTo = store && isNews ? store.locate(ANNEX_KEYS.ceilings) : null;
  printBlocks(describeProof(answer, { isChampion, earlier, savedTo }));
}
