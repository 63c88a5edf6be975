// A design's blocks or whole plots, and what they cost.
import { byCriterion, type Values } from '../../criteria/criterion.ts';
import { invertInformation, type Information } from '../../criteria/information.ts';
import { valuesFrom } from '../../criteria/values.ts';
import { basisOf } from '../../problem/basis.ts';
import { groupSizes } from '../../problem/groups.ts';
import { capitalise, figure, paragraph } from '../../words.ts';
import { AS_GOOD } from './comparison.ts';
import { marginOf, widthAt } from './margins.ts';
import { isBaseline } from '../precision/effect-size.ts';
import type { Experiment } from '../experiment.ts';

export interface Grouping {
  readonly kind: 'fixed blocks' | 'random blocks' | 'whole plots';
  /** The column of the file that told them. */
  readonly column: string | null;
  readonly labels: readonly string[];
  readonly sizes: readonly number[];
  /** Null for fixed blocks. */
  readonly varianceRatio: number | null;
  /**
   * The values as percentages of those of the same runs without groups. For random groups, each of
   * those runs has a group's variance too, as it would if it were set up on its own.
   */
  readonly retained: Values;
  /** That, in words. */
  readonly cost: string;
}

/** A term whose standard error grows by less than this factor is not worth naming. */
const NOTICEABLE = 1.05;

/** Null without groups. `terms` are the names of the model's terms. */
export function groupingOf(
  { points, groupNames }: Experiment,
  information: Information,
  values: Values,
  terms: readonly string[],
): Grouping | null {
  const { problem } = information;
  const { groups } = problem;
  const free = groups && invertInformation({ ...problem, groups: null }, points);
  if (!groups || !free) return null;
  const varianceRatio = groups.ratio === 'fixed' ? null : groups.ratio;
  const noise = 1 + (varianceRatio ?? 0);
  const freeValues = valuesFrom(free);
  const retained = byCriterion((c) => (100 * noise * values[c]) / freeValues[c]);
  const blocks = varianceRatio === null ? 'fixed blocks' : 'random blocks';
  const kind = groups.held.length > 0 ? 'whole plots' : blocks;
  const sizes = groupSizes(groups);

  const [worst] = basisOf(problem)
    .effects.flatMap(({ term, columns }, e) => {
      const variance = ({ inverse }: Information): number =>
        columns.reduce((sum, a) => sum + inverse[a][a], 0);
      const growth = Math.sqrt(variance(information) / (noise * variance(free)));
      return isBaseline(term, problem.axes) ? [] : [{ name: terms[e], growth }];
    })
    .sort((a, b) => Number(figure(b.growth, 8)) - Number(figure(a.growth, 8)));
  return {
    kind,
    column: groupNames?.column ?? null,
    labels: groupNames?.labels ?? sizes.map((_, group) => String(group + 1)),
    sizes,
    varianceRatio,
    retained,
    cost: paragraph([
      describeCost(kind, retained),
      worst?.growth >= NOTICEABLE &&
        `${worst.name} suffers most: its standard error is ${figure(worst.growth, 3)} times as large.`,
    ]),
  };
}

const ALTERNATIVES: Readonly<Record<Grouping['kind'], string>> = {
  'fixed blocks': 'with no blocks to allow for',
  'random blocks': 'each made in a block of its own',
  'whole plots': 'in a random order, with every factor reset for each',
};

function describeCost(kind: Grouping['kind'], { D, I }: Values): string {
  const subject = kind === 'whole plots' ? 'the restricted order costs' : 'the blocks cost';
  if ([D, I].every((share) => Math.abs(share - 100) < 100 - AS_GOOD)) {
    return `Against the same runs ${ALTERNATIVES[kind]}, ${subject} nothing.`;
  }
  const opening = Math.min(D, I) > 100 ? `${capitalise(subject)} nothing here` : `What ${subject}`;
  return `${opening}: against the same runs ${ALTERNATIVES[kind]}, ${marginOf('I')} is ${widthAt(I)}, and ${marginOf('D')} is ${widthAt(D)}.`;
}
