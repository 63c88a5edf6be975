// What the plots of a comparison and of a fit are drawn from.
import type { Fit } from '../analysis/answer.ts';
import { middleOf } from '../analysis/lines.ts';
import type { Predictor } from '../analysis/predictor/predictor.ts';
import { roundSettings } from '../analysis/optimum/round.ts';
import type { Point, Points } from '../region/points.ts';
import { fractionOfDesignSpace, type Quantile } from '../report/design-space.ts';
import { sideBySide, type SideBySide } from '../report/side-by-side.ts';
import type { Entrant } from '../report/verdict/align.ts';
import { commonGround } from '../report/verdict/common-ground.ts';
import type { StudyAnalysis } from './fit-study.ts';

export interface Comparison extends SideBySide {
  /** Each design's fraction of design space, over the common region if there is one. */
  readonly curves: readonly (readonly Quantile[])[] | null;
}

export function pictureComparison(
  entrants: readonly Entrant[],
  pairs?: readonly string[],
): Comparison {
  const [comparison, ground] = [sideBySide(entrants, pairs), commonGround(entrants, pairs)];
  const { values, coefficients } = comparison;
  if (!('designs' in ground) || !values || !coefficients) return { ...comparison, curves: null };
  const curves = ground.designs.map(({ points, problem }, i) =>
    fractionOfDesignSpace(points, problem, (100 * coefficients) / values[i].G),
  );
  return { ...comparison, curves };
}

interface ResponsePicture {
  readonly points: Points;
  /** The factor whose square stands for a bend that may be any factor's. */
  readonly bend?: number;
}

export interface PicturedFit {
  /** A long file's residuals are thinned. */
  readonly fit: Fit;
  /** The best settings, or else the middle of the region; coded. */
  readonly at: Point;
  /** The same in the factors' own units, rounded. */
  readonly settings: readonly number[];
  readonly predictor: Predictor;
  readonly pictures: readonly ResponsePicture[];
}

const MOST_DRAWN = 500;

function thinned<Item>(items: readonly Item[], isKept?: (item: Item) => boolean): Item[] {
  const stride = Math.ceil(items.length / MOST_DRAWN);
  return items.filter((item, i) => i % stride === 0 || isKept?.(item));
}

export function pictureFit({
  fit,
  design,
  surfaces,
  point,
  predictor,
}: StudyAnalysis): PicturedFit {
  const at = point ?? middleOf(design.problem);
  const responses = fit.responses.map((response) => {
    const outliers = new Set(response.outliers);
    return { ...response, residuals: thinned(response.residuals, ({ row }) => outliers.has(row)) };
  });
  const pictures = surfaces.map(({ sample: { design: own } }) => ({
    points: thinned(own.points),
    bend: own.bend,
  }));
  const settings = fit.best?.rounded ?? roundSettings(design.factors, design.problem, at);
  return { fit: { ...fit, responses }, at, settings, predictor, pictures };
}
