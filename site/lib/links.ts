// Addresses that hold a study. They are apart from paths.ts, as the codec is too heavy for most pages.
import type { Design } from '../../core/catalog/catalog.ts';
import { linkTo } from '../../core/library/link.ts';
import { codedFactors, countQuadraticTerms } from '../../core/library/present/words.ts';
import type { Criterion, Factor, Points } from '../../core/library/present/words.ts';
import { USUAL_REPEATS } from '../../core/study/limits.ts';
import type { Study } from '../../core/study/schema.ts';
import { newStudy } from '../../core/study/study.ts';
import { withRuns } from '../../core/study/table.ts';

/** As the catalog judges its designs. */
export const CATALOG_PROBLEM = { model: 'quadratic', region: 'cube' };

/** The part of an address from `#` on. */
export function fragmentOf(study: Partial<Study>): string {
  return linkTo([newStudy(study)]).fragment;
}

/** Opens a coded design in the calculator. */
export function calculatorPath(points: Points, name?: string, criterion?: Criterion): string {
  const study = newStudy({ name, factors: codedFactors(points[0].length), criterion });
  return `/calculator/${fragmentOf({ ...withRuns(study, points), ...CATALOG_PROBLEM })}`;
}

/** Asks the search page for a design like this one with repeats, in more runs only if it must. */
export function repeatsPath(
  { points, criterion }: Pick<Design, 'points' | 'criterion'>,
  factors: readonly Factor[] = codedFactors(points[0].length),
): string {
  const runs = Math.max(points.length, countQuadraticTerms(factors.length) + USUAL_REPEATS);
  return `/search/${fragmentOf({ factors, criterion, draft: { runs, replicates: USUAL_REPEATS } })}`;
}
