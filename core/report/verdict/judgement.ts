// A design's values in one region, and how they compare.
import type { Design } from '../../catalog/catalog.ts';
import { isProvedOptimal } from '../../catalog/ceilings.ts';
import { boundsOfAny } from '../../criteria/bounds.ts';
import { byCriterion, CRITERIA, percentOf, type Values } from '../../criteria/criterion.ts';
import { invertInformation, type Information } from '../../criteria/information.ts';
import type { WorstPrediction } from '../../criteria/maximum/peak.ts';
import { valuesFrom } from '../../criteria/values.ts';
import { worstPrediction } from '../../criteria/worst-prediction.ts';
import { isStandard, type Problem } from '../../problem/problem.ts';
import { runsOutside } from '../../problem/space.ts';
import { spareOf, standings } from './comparison.ts';
import { CannotFit, diagnose } from '../diagnosis.ts';
import type { Experiment } from '../experiment.ts';
import type { Findings } from './summary.ts';

export interface Rivals {
  /** Compared with only where the problem is the catalog's own. */
  readonly catalog?: { readonly designs: readonly Design[] };
  /** Designs that a search found for this very problem and size, one for each criterion. */
  readonly reference?: readonly Design[];
}

export interface Judgement extends Findings {
  readonly information: Information;
  readonly worst: WorstPrediction;
  readonly values: Values;
  readonly relative: Values | null;
  readonly runsOutside: readonly number[];
  /** The designs of as many runs that it was compared with. */
  readonly rivals: readonly Design[];
}

const OUTSIDE =
  'This design has runs outside the region, so it cannot be ranked against designs that stay inside.';

/** Throws `CannotFit`, with the causes and what to add, if the design cannot fit the model. */
export function judge(experiment: Experiment, problem: Problem, known: Rivals): Judgement {
  const { points } = experiment;
  const information = invertInformation(problem, points);
  if (!information) throw new CannotFit(diagnose(experiment, problem));
  const [runs, coefficients] = [points.length, information.inverse.length];
  const worst = worstPrediction(information);
  const values = valuesFrom(information, worst);
  const outside = runsOutside(problem, points);
  const unranked = outside.length > 0 ? OUTSIDE : (experiment.unranked ?? null);
  // The bound knows nothing of the variance between random groups, so no design could come near it.
  const isRandom =
    problem.groups !== null && problem.groups.ratio !== 'fixed' && problem.groups.ratio > 0;
  const bounds = unranked === null && !isRandom ? boundsOfAny(problem) : null;
  const champions = unranked === null ? championsFor(problem, known) : [];
  const standing = standings({ values, runs, coefficients }, champions, (rival) =>
    known.reference ? false : isProvedOptimal(rival, rival.values[rival.criterion]),
  );
  const compared = CRITERIA.every((criterion) => standing[criterion].relative !== null);
  return {
    information,
    worst,
    values,
    runs,
    isGrouped: problem.groups !== null,
    spare: spareOf(points, coefficients),
    source: known.reference ? 'search' : 'catalog',
    standings: standing,
    efficiency: bounds && percentOf(values, bounds),
    relative: compared ? byCriterion((criterion) => standing[criterion].relative ?? 0) : null,
    unranked,
    runsOutside: outside,
    rivals: compared ? champions.filter((champion) => champion.runs === runs) : [],
  };
}

function championsFor(problem: Problem, { catalog, reference }: Rivals): Design[] {
  const known = isStandard(problem) ? (catalog?.designs ?? []) : [];
  return [...(reference ?? known)].filter(({ factors }) => factors === problem.model.factors);
}
