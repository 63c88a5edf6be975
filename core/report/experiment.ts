import { toCoded, toNatural, type Factor } from '../problem/factor.ts';
import type { Problem } from '../problem/problem.ts';
import { Refusal } from '../refusal.ts';
import { countFactors, type Points } from '../region/points.ts';
import type { Question } from '../study/question.ts';
import { runNumbers } from './words.ts';

/** A user's design: its coded runs, and the factors that give them names and units. */
export interface Experiment {
  readonly factors: readonly Factor[];
  readonly points: Points;
  /** What its reader has to say. The evaluation passes these on. */
  readonly warnings?: readonly string[];
  readonly questions?: readonly Question[];
  /** Sentences on the categories, groups, mixture, model and region that were found in it. */
  readonly found?: readonly string[];
  /** What the user calls its blocks or whole plots. */
  readonly groupNames?: { readonly column: string | null; readonly labels: readonly string[] };
  /** Set for a design that is made for a round region, which is judged on the cube as well. */
  readonly roundness?: Roundness;
  /** A sentence on why no comparison in its region would be fair. It stands for the verdict. */
  readonly unranked?: string;
}

export interface Roundness {
  /** As in "a composite design". */
  readonly kind: string;
  /** The factors with the ranges of each region. */
  readonly ball: readonly Factor[];
  readonly cube: readonly Factor[];
}

/** The same runs, coded over other ranges. */
export function recode({ factors, points }: Experiment, others: readonly Factor[]): Points {
  const isSame = factors.map(
    ({ low, high }, i) => low === others[i].low && high === others[i].high,
  );
  return points.map((point) =>
    point.map((x, i) => (isSame[i] ? x : toCoded(others[i], toNatural(factors[i], x)))),
  );
}

/** In coded units: a factor that moves by less within a whole plot has only been rounded. */
const HELD = 0.02;

/** Refuses runs that do not suit their factors or their whole plots. */
export function checkRuns({ factors, points }: Experiment, { model, groups }: Problem): void {
  const width = countFactors(points);
  if (model.factors !== width || factors.length !== width) {
    throw new Refusal(
      `The design has ${width} settings in a run, but ${factors.length} named factors and a model in ${model.factors}.`,
    );
  }
  factors.forEach(({ name, categories }, i) => {
    const run = categories ? points.findIndex((point) => !(point[i] in categories)) : -1;
    if (!categories || run < 0) return;
    throw new Refusal(
      `Run ${run + 1} has ${points[run][i]} for "${name}", whose categories are numbered from 0 to ${categories.length - 1}.`,
    );
  });
  if (!groups) return;
  const firstRuns = new Map<number, number>();
  groups.of.forEach((group, run) => {
    const first = firstRuns.get(group) ?? run;
    firstRuns.set(group, first);
    const moved = groups.held.find((i) => Math.abs(points[run][i] - points[first][i]) > HELD);
    if (moved === undefined) return;
    throw new Refusal(
      `"${factors[moved].name}" is hard to change, but differs between ${runNumbers([first, run])}, which are in one whole plot.`,
    );
  });
}
