// Refuses, in the user's names, levels and regions on which no design can fit the model.
import { invertInformation } from '../../criteria/information.ts';
import { levelsOf } from '../../problem/axes.ts';
import { basisOf } from '../../problem/basis.ts';
import type { Factor } from '../../problem/factor.ts';
import type { Problem } from '../../problem/problem.ts';
import { isInside, landmarksOf, spreadOver } from '../../problem/space.ts';
import { termName } from '../../problem/terms.ts';
import { Refusal } from '../../refusal.ts';
import { fullFactorial, type Points } from '../../region/points.ts';
import { count, quoted } from '../../words.ts';
import { describeModelSize } from './enough-runs.ts';
import { rankOf } from './rank.ts';
import type { SearchRequest } from './request.ts';

const MOST_COMBINATIONS = 5000;
/** In coded units: levels that sum to a total do so to within this. */
const ON_TOTAL = 1e-9;
const NUMBERS = ['no', 'one', 'two', 'three', 'four'];

/** `keep` is coded, and the problem has no groups. */
export function checkLevels(factors: readonly Factor[], problem: Problem, keep: Points): void {
  const levels = problem.axes.map(levelsOf);
  checkPowers(factors, problem, levels, keep, '');
  const combinations = levels.reduce((product, own) => product * (own?.length ?? Infinity), 1);
  if (combinations > MOST_COMBINATIONS) return;
  const inside = fullFactorial(levels.map((own) => own ?? [])).filter((point) =>
    isInside(problem, point, ON_TOTAL),
  );
  if (inside.length === 0) {
    const isMixture = factors.some(({ component }) => component);
    throw new Refusal(
      `No combination of the levels lies inside the region${isMixture ? ' and makes up the total' : ''}. Allow more levels.`,
    );
  }
  const left = factors.map((_, i) => [...new Set(inside.map((point) => point[i]))]);
  checkPowers(factors, problem, left, keep, ' inside the region');
  // Every combination of enough levels fits any model.
  if (inside.length === combinations && problem.region.kind === 'cube') return;
  const rank = rankOf(problem, [...keep, ...inside]);
  if (rank < basisOf(problem).p) {
    throw new Refusal(
      `The region holds only ${count(inside.length, 'combination')} of the levels, enough for ` +
        `${rank} of the model's ${describeModelSize(problem)}. Allow more levels, or fit fewer terms.`,
    );
  }
}

function checkPowers(
  factors: readonly Factor[],
  { axes, model }: Problem,
  levels: readonly (readonly number[] | null)[],
  keep: Points,
  where: string,
): void {
  const names = factors.map(({ name }) => name);
  levels.forEach((own, i) => {
    const terms = model.terms.filter((term) => term.every((factor) => factor === i));
    const highest = terms.at(-1) ?? [];
    if (!own || axes[i].kind !== 'numeric' || highest.length < 2) return;
    const alone = [...own, ...keep.map((point) => point[i])].map((x) =>
      names.map((_, factor) => (factor === i ? x : 0)),
    );
    if (rankOf({ axes, model: { ...model, terms } }, alone) === terms.length) return;
    const needed = NUMBERS[highest.length + 1];
    const lack = where ? `fewer than ${needed}` : `only ${NUMBERS[own.length]}`;
    throw new Refusal(
      `"${names[i]}" has ${lack} levels${where}, and the term ${termName(highest, names)} needs ${needed}. ` +
        'Allow another level, or leave that term out of the model.',
    );
  });
}

/** In a sliver of a region the terms are all but equal, however many runs there are. */
export function checkRoom(request: SearchRequest, problem: Problem, keep: Points): void {
  if (problem.region.kind !== 'cut') return;
  const sample = 3 * basisOf(problem).p;
  const spread = [...keep, ...spreadOver(problem, sample)];
  if (invertInformation(problem, spread)) return;
  if (invertInformation(problem, [...spread, ...landmarksOf(problem, sample)])) return;
  const written = request.constraints?.filter((text) => text.trim() !== '') ?? [];
  const limits = written.length > 0 ? `under ${quoted(written)}` : "within the components' bounds";
  throw new Refusal(
    `The region is too thin to fit the model: ${limits} its terms can hardly vary separately, ` +
      'however many runs there are. Loosen a limit, or fit fewer terms.',
  );
}
