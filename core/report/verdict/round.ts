// A design that is made for a round region is good there and poor in the cube's corners.
import type { Values } from '../../criteria/criterion.ts';
import type { Factor } from '../../problem/factor.ts';
import type { Problem } from '../../problem/problem.ts';
import { BALL, CUBE } from '../../region/region.ts';
import { recode, type Experiment, type Roundness } from '../experiment.ts';
import { judge, type Judgement, type Rivals } from './judgement.ts';
import type { RoundFindings, Source } from './summary.ts';

/** How a round design fares in one of its two regions. */
export interface RegionVerdict {
  /** The factors, with this region's ranges. */
  readonly columns: readonly Factor[];
  readonly values: Values;
  readonly efficiency: Values | null;
  readonly relative: Values | null;
  readonly comparedWith: Source | null;
}

export interface RoundVerdicts {
  readonly kind: string;
  /** Which question each of the headline's two figures answers. */
  readonly guide: string;
  readonly ball: RegionVerdict;
  readonly cube: RegionVerdict;
}

const GUIDE =
  'The round region asks whether the runs could be better placed without going farther from the centre. The cube asks the same if all factors may be at their extremes at once.';

/** The problem on the cube for one on the ball, and the other way round. */
export function inOtherRegion(problem: Problem): Problem {
  return { ...problem, region: problem.region.kind === 'ball' ? CUBE : BALL };
}

/** `own` is the judgement for the experiment's own problem; `known` are the other region's rivals. */
export function judgeBoth(
  experiment: Experiment,
  round: Roundness,
  own: Judgement,
  known: Rivals,
): { findings: RoundFindings; verdicts: RoundVerdicts } {
  const { problem } = own.information;
  const isOnBall = problem.region.kind === 'ball';
  const factors = isOnBall ? round.cube : round.ball;
  const other = judge(
    { factors, points: recode(experiment, factors) },
    inOtherRegion(problem),
    known,
  );
  const findings = { kind: round.kind, ball: isOnBall ? own : other, cube: isOnBall ? other : own };
  const verdictIn = (region: 'ball' | 'cube'): RegionVerdict => {
    const { values, efficiency, relative, source } = findings[region];
    return {
      columns: round[region],
      values,
      efficiency,
      relative,
      comparedWith: relative && source,
    };
  };
  return {
    findings,
    verdicts: { kind: round.kind, guide: GUIDE, ball: verdictIn('ball'), cube: verdictIn('cube') },
  };
}
