// What a design suffers when one of its runs fails.
import type { Information } from '../../criteria/information.ts';
import { quadraticForm, VarianceSurface } from '../../criteria/variance.ts';
import { worstPrediction } from '../../criteria/worst-prediction.ts';
import { basisOf } from '../../problem/basis.ts';
import { groupSizes } from '../../problem/groups.ts';
import { landmarksOf } from '../../problem/space.ts';
import { dot } from '../../region/half-spaces.ts';
import type { Point, Points } from '../../region/points.ts';
import { influences, type Influence } from './influence.ts';

/** The run whose loss raises the worst standard error of a prediction the most. */
export interface WorstLoss {
  /** Counted from 0. */
  readonly run: number;
  /** The worst standard error without it, in standard deviations of one run. */
  readonly standardError: number;
  /** If not, the true figure may be higher. */
  readonly certified: boolean;
}

export interface Losses {
  /** The diagonal of the hat matrix, with the groups' effects among what is fitted. */
  readonly leverages: readonly number[];
  /** The runs, counted from 0, without any one of which the model could not be fitted. */
  readonly essentialRuns: readonly number[];
  /** Null if some run is essential. */
  readonly worstLoss: WorstLoss | null;
}

/** Losing a run leaves a share of det M. Less than this is nothing. */
const NOTHING_LEFT = 1e-7;
/** Losses are first ranked at some points of the region, and the worst few are then worked out. */
const MOST = { ranked: 200, points: 1000, workedOut: 3 };
/** A search for the worst prediction was measured at 10 ms for 28 coefficients, and 3 s for 211. */
const MOST_COEFFICIENTS = { forSeveral: 28, forOne: 66 };

/** `worst` is the point where the whole design predicts worst. */
export function lossesOf(information: Information, points: Points, worst: Point): Losses {
  const { problem, inverse } = information;
  const { groups } = problem;
  const influenceOf = influences(problem, points);
  const form = Float64Array.from(inverse.flat());
  const sizes = groups ? groupSizes(groups) : [];
  const leverages: number[] = [];
  const left = points.map((_, run) => {
    const { row, weight } = influenceOf(run);
    const residual = Math.max(0, weight - quadraticForm(form, row));
    leverages.push(1 - residual);
    // A run alone in a fixed block tells of nothing but that block.
    const isAlone = groups?.ratio === 'fixed' && sizes[groups.of[run]] === 1;
    return isAlone ? null : residual / weight;
  });
  const telling = left.flatMap((share, run) => (share === null ? [] : [{ run, share }]));
  const essentialRuns = telling.filter(({ share }) => share < NOTHING_LEFT).map(({ run }) => run);
  if (essentialRuns.length > 0) return { leverages, essentialRuns, worstLoss: null };
  const suspects = telling
    .sort((a, b) => a.share - b.share)
    .slice(0, MOST.ranked)
    .map(({ run }) => run)
    .sort((a, b) => a - b);
  const worstLoss = worstOf(suspects, information, { points, worst }, influenceOf);
  return { leverages, essentialRuns, worstLoss };
}

function worstOf(
  suspects: readonly number[],
  information: Information,
  { points, worst }: { points: Points; worst: Point },
  influenceOf: (run: number) => Influence,
): WorstLoss {
  const { problem, inverse, runs } = information;
  const basis = basisOf(problem);
  const surface = new VarianceSurface(information);
  const probes = [worst, ...landmarksOf(problem, MOST.points)].map((point) => ({
    f: basis.rowOf(point),
    variance: surface.at(point) / runs,
  }));
  const ranked = suspects.map((run) => {
    const rise = riseOfInverse(inverse, influenceOf(run));
    const atRun = surface.at(points[run]) / runs + dot(rise, basis.rowOf(points[run])) ** 2;
    const atProbes = Math.max(...probes.map(({ f, variance }) => variance + dot(rise, f) ** 2));
    return { run, rise, rank: Number(Math.max(atProbes, atRun).toPrecision(8)) };
  });
  // Runs that a symmetry exchanges cost the same, and the first stands for them all.
  const different = ranked.filter(
    ({ rank }, i) => ranked.findIndex((one) => one.rank === rank) === i,
  );
  const [first] = different.sort((a, b) => b.rank - a.rank);
  if (basis.p > MOST_COEFFICIENTS.forOne) {
    return { run: first.run, standardError: Math.sqrt(first.rank), certified: false };
  }
  return different
    .slice(0, basis.p <= MOST_COEFFICIENTS.forSeveral ? MOST.workedOut : 1)
    .map(({ run, rise }) => {
      const without = inverse.map((row, a) => row.map((entry, b) => entry + rise[a] * rise[b]));
      const { variance, ceiling } = worstPrediction({ ...information, inverse: without });
      return { run, standardError: Math.sqrt(variance / runs), certified: ceiling !== null };
    })
    .reduce((worst, loss) => (loss.standardError > worst.standardError ? loss : worst));
}

/** Losing a run adds u u' to M⁻¹ (Sherman and Morrison). This is u. */
function riseOfInverse(inverse: Information['inverse'], { row, weight }: Influence): number[] {
  const f = Array.from(row);
  const pull = inverse.map((own) => dot(own, f));
  const residual = weight - dot(pull, f);
  return pull.map((entry) => entry / Math.sqrt(residual));
}
