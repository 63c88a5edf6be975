import { byCriterion, type Criterion, type Values } from '../criteria/criterion.ts';
import { valuesOf } from '../criteria/values.ts';
import { countColumns } from '../problem/basis.ts';
import type { Factor } from '../problem/factor.ts';
import type { Region } from '../region/region.ts';
import { runsOutside } from '../problem/space.ts';
import { count, list, paragraph } from '../words.ts';
import { USUAL_GOAL } from './goals.ts';
import type { Entrant } from './verdict/align.ts';
import { commonGround } from './verdict/common-ground.ts';
import { MARGINS, widthAt } from './verdict/margins.ts';
import type { Pairing } from './verdict/pairing.ts';

export interface SideBySide {
  /** For each criterion, the designs with the highest value; none if there is no fair contest. */
  readonly leaders: Readonly<Record<Criterion, readonly number[]>>;
  readonly sentences: readonly string[];
  /** The factors with the ranges of the common region; null if there is none. */
  readonly columns: readonly Factor[] | null;
  readonly region: Region['kind'] | null;
  /** Those of the common model. */
  readonly coefficients: number | null;
  /** Each design's values over that region, for one model. */
  readonly values: readonly Values[] | null;
  /** The factors whose names do not show which of the others' they are. */
  readonly pairings: readonly Pairing[];
}

interface Ranked {
  readonly name: string;
  readonly runs: number;
  readonly values: Values;
}

const TIE = 1e-5;

/** Ranks designs for one model over one region, and for the first one's goal. Those with runs outside it are left out. */
export function sideBySide(entrants: readonly Entrant[], pairs?: readonly string[]): SideBySide {
  const ground = commonGround(entrants, pairs);
  if (!('designs' in ground)) {
    const leaders = byCriterion(() => []);
    return {
      leaders,
      ...ground,
      columns: null,
      region: null,
      coefficients: null,
      values: null,
    };
  }
  const scored = ground.designs.map(({ points, problem }, i) => ({
    name: entrants[i].name,
    runs: points.length,
    values: valuesOf(points, problem),
    isInside: runsOutside(problem, points).length === 0,
  }));
  const inside = scored.filter(({ isInside }) => isInside);
  const ranked = inside.length > 1 ? inside : [];
  return {
    leaders: byCriterion((criterion) =>
      leading(ranked, ({ values }) => values[criterion]).map((design) => scored.indexOf(design)),
    ),
    sentences: [
      ...(ranked.length > 0 ? [verdictOn(entrants[0].criterion ?? USUAL_GOAL, ranked)] : []),
      ...scored.flatMap(({ name, isInside }) =>
        isInside ? [] : [`${name} has runs outside the region, so it is not ranked.`],
      ),
      ...ground.sentences,
    ],
    columns: ground.factors,
    region: ground.region,
    coefficients: countColumns(ground.designs[0].problem),
    values: scored.map(({ values }) => values),
    pairings: ground.pairings,
  };
}

function leading<One extends Ranked>(ranked: readonly One[], score: (one: One) => number): One[] {
  const best = Math.max(...ranked.map(score));
  return ranked.filter((one) => score(one) >= best * (1 - TIE));
}

/** Which design serves the goal best with all its runs, where the values are per run. */
function verdictOn(goal: Criterion, ranked: readonly Ranked[]): string {
  const precision = ({ runs, values }: Ranked): number => runs * values[goal];
  const label = ({ name, runs }: Ranked): string => `${name} (${count(runs, 'run')})`;
  const { kind, verb, how } = MARGINS[goal];
  const winners = leading(ranked, precision);
  const margins = ranked
    .filter((one) => !winners.includes(one))
    .map((one) => `${widthAt((100 * precision(one)) / precision(winners[0]))} for ${label(one)}`);
  if (margins.length === 0) return `The designs ${verb} ${how('equally well')}.`;
  const perRun = leading(ranked, ({ values }) => values[goal]);
  return paragraph([
    `${list(winners.map(label))} ${verb}${winners.length === 1 ? 's' : ''} ${how('best')}.`,
    `The ${kind} margin of error is ${list(margins)}.`,
    !perRun.some((one) => winners.includes(one)) &&
      `Run for run, ${list(perRun.map(({ name }) => name))} ${perRun.length === 1 ? 'does' : 'do'} better.`,
  ]);
}
