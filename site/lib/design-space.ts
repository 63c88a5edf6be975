import type { Design } from '../../core/catalog/catalog.ts';
import { memoise } from '../../core/memo.ts';
import { standardProblem } from '../../core/problem/problem.ts';
import { countQuadraticTerms } from '../../core/problem/terms.ts';
import { fractionOfDesignSpace } from '../../core/report/design-space.ts';

/** A champion's curve, which four pages show. Its stored G gives the curve's end. */
export const designSpaceOf = memoise(({ factors, points, values }: Design) =>
  fractionOfDesignSpace(
    points,
    standardProblem(factors),
    (100 * countQuadraticTerms(factors)) / values.G,
  ),
);
