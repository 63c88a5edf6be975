// What follows a screening: a new study that can find a peak, in the few factors that matter.
import { ALPHA } from '../analysis/regression/regression.ts';
import type { ResponseSurface } from '../analysis/surface.ts';
import { canBend } from '../problem/terms.ts';
import type { Study } from '../study/schema.ts';
import { newStudy } from '../study/study.ts';
import type { StudyAnalysis } from './fit-study.ts';

function axesThatMatter(surface: ResponseSurface): number[] {
  return surface.basis.effects
    .filter((effect) => !surface.isLevel(effect))
    .filter((effect) => (surface.regression.test(surface.contrastsOf(effect))?.p ?? 1) < ALPHA)
    .flatMap(({ term }) => term);
}

/** Null unless some factors can be left out. Those tied by a total or a constraint cannot. */
export function closerStudy({ fit, design, surfaces, opened }: StudyAnalysis): Study | null {
  const { model, region } = design.problem;
  const areTied = region.kind === 'cut' || design.factors.some(({ component }) => component);
  if (!fit.best || areTied || canBend(model)) return null;
  const aimed = surfaces.filter((_, i) =>
    fit.goals.some(({ response }) => response === fit.responses[i].name),
  );
  const axes = new Set(aimed.flatMap(axesThatMatter));
  const factors = design.factors.filter((_, axis) => axes.has(axis));
  const isWorthIt =
    factors.length < design.factors.length && factors.some((one) => !one.categories);
  return isWorthIt ? newStudy({ factors, responses: opened.description.responses }) : null;
}
