import { projector, type Projector } from '../../region/projector.ts';
import type { Region } from '../../region/region.ts';

/**
 * As `projector`, for inner loops. Where the nearest point of the cube meets every cut, that is the
 * answer. Otherwise only the factors that some cut names need the general method.
 */
export function quickProjector(region: Region, factors: number): Projector {
  if (region.kind !== 'cut') return projector(region, factors);
  const named = Array.from({ length: factors }, (_, i) => i).filter((i) =>
    region.constraints.some(({ coefficients }) => coefficients[i] !== 0),
  );
  const cuts = region.constraints.map(({ coefficients, limit }) => ({
    coefficients: named.map((i) => coefficients[i]),
    limit,
  }));
  const project = projector({ kind: 'cut', constraints: cuts }, named.length);
  const clamp = projector({ kind: 'cube' }, factors);
  const part = new Float64Array(named.length);
  return (x, offset) => {
    for (let i = 0; i < named.length; i++) part[i] = x[offset + named[i]];
    clamp(x, offset);
    for (const { coefficients, limit } of cuts) {
      let sum = 0;
      for (let i = 0; i < named.length; i++) sum += coefficients[i] * x[offset + named[i]];
      if (sum <= limit) continue;
      project(part, 0);
      for (let i = 0; i < named.length; i++) x[offset + named[i]] = part[i];
      return;
    }
  };
}
