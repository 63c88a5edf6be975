import type { Design } from '../../core/catalog/catalog.ts';
import { optimalityOf, type Optimality } from '../../core/catalog/ceilings.ts';

/** How near a design is known to be to the best possible, by this site's ceilings. */
export function optimalityIn({ ceilings }: App.Locals, design: Design): Optimality {
  return optimalityOf(design, design.values[design.criterion], ceilings);
}

export function isProvedIn(locals: App.Locals, design: Design): boolean {
  return optimalityIn(locals, design).tolerance !== null;
}
