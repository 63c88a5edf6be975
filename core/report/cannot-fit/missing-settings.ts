// Terms that are lost because a factor lacks a level, a category or a combination of categories.
import { isSquare, type Term } from '../../problem/terms.ts';
import { fullFactorial } from '../../region/points.ts';
import { list } from '../../words.ts';
import type { Experiment } from '../experiment.ts';
import { countLevels } from '../replicates.ts';

interface Missing {
  readonly sentences: readonly string[];
  /** Whether they explain the loss of a term that is aliased with terms of these factors. */
  readonly explains: (term: Term, involved: readonly number[]) => boolean;
}

export function missingSettings(
  experiment: Experiment,
  lost: readonly Term[],
  name: (term: Term) => string,
): Missing {
  const { factors, points } = experiment;
  const levels = countLevels(points);
  const sentences: string[] = [];
  const used = [...new Set(lost.flat())].sort((a, b) => a - b);

  const fixed = used.filter((i) => levels[i] === 1);
  if (fixed.length > 0) {
    const [varies, its] = fixed.length === 1 ? ['varies', 'its effect'] : ['vary', 'their effects'];
    const names = list(fixed.map((i) => name([i])));
    sentences.push(`${names} never ${varies}, so ${its} cannot be estimated.`);
  }

  /** The factor of a term whose power needs more levels than it has. */
  const overreaching = (term: Term): number | undefined =>
    term.find((i) => !factors[i].component && term.filter((j) => j === i).length >= levels[i]);
  for (const [number, word, need] of [
    [2, 'two', 'a curve needs a third level'],
    [3, 'three', 'a cubic needs a fourth level'],
  ] as const) {
    const terms = lost.filter((term) => levels[overreaching(term) ?? -1] === number);
    const few = [...new Set(terms.flatMap((term) => overreaching(term) ?? []))];
    if (few.length === 0) continue;
    const have = `${list(few.map((i) => name([i])))} ${few.length === 1 ? 'has' : 'have'}`;
    const subject = few.length === factors.length && few.length > 1 ? 'Every factor has' : have;
    sentences.push(
      `${subject} only ${word} levels, so ${list(terms.map(name))} cannot be estimated: ${need}.`,
    );
  }

  const categoricalIn = (term: Term): number[] => term.filter((i) => factors[i].categories);
  const incomplete = new Set<Term>();
  const told: number[][] = fixed.map((i) => [i]);
  for (const term of lost.filter((one) => !isSquare(one) && categoricalIn(one).length > 0)) {
    const own = categoricalIn(term);
    const empty = emptyCells(experiment, own);
    if (empty.length === 0) continue;
    incomplete.add(term);
    if (told.some((earlier) => earlier.every((i) => own.includes(i)))) continue;
    told.push(own);
    sentences.push(`No run has ${list(empty)}, so ${name(term)} cannot be estimated.`);
  }

  return {
    sentences,
    explains: (term, involved) =>
      involved.some((i) => levels[i] === 1) ||
      overreaching(term) !== undefined ||
      incomplete.has(term),
  };
}

/** The combinations of some factors' categories that no run has, in words. */
function emptyCells({ factors, points }: Experiment, chosen: readonly number[]): string[] {
  const present = new Set(points.map((point) => chosen.map((i) => point[i]).join()));
  const labels = chosen.map((i) => factors[i].categories ?? []);
  return fullFactorial(labels.map((own) => [...own.keys()]))
    .filter((cell) => !present.has(cell.join()))
    .map((cell) =>
      cell.map((c, j) => `${factors[chosen[j]].name} = ${labels[j][c]}`).join(' with '),
    );
}
