// How well a fit predicts. Leaving out each run in turn is unfair to an optimal design, which has no
// run to spare: the fit without one is far worse than the fit with all.
import { dot } from '../region/half-spaces.ts';
import { exploredBy } from './explored.ts';
import { shrunkenOf } from './shrunken.ts';
import type { ResponseSurface } from './surface.ts';

/**
 * The R² to expect of fresh runs all over the explored region, if the model has the right shape.
 * Null where nothing measures the noise.
 */
export function expectedRSquared(surface: ResponseSurface): number | null {
  const { regression } = surface;
  const shrunken = shrunkenOf(surface);
  if (!regression.noise) return null;
  const { mean, departures } = exploredBy(surface);
  const share = 1 + regression.fit.ratio;
  // A weak fit is noticed only when its noise came out small, which the shrunken fit allows for.
  const noise = Math.max(share * regression.noise.sigma ** 2, (shrunken?.noise.sigma ?? 0) ** 2);
  const errorOf = (row: Float64Array): number => {
    const z = regression.whiten(row);
    return (noise / share) * dot(z, z);
  };
  const error = departures.reduce((sum, row) => sum + errorOf(row), 0);
  const fitted = departures.reduce((sum, row) => sum + dot(regression.coefficients, row) ** 2, 0);
  // The fit varies over the region by the truth's variance and its own error together.
  return 1 - (noise + error + errorOf(mean)) / (noise + Math.max(0, fitted - error));
}
