// What follows a screening: a new study that can find a peak, in the few factors that matter.
import { defined } from '../fields.ts';
import { hasPower } from '../problem/terms.ts';
import type { Study } from '../study/schema.ts';
import { newStudy } from '../study/study.ts';
import type { StudyAnalysis } from './fit-study.ts';

/** Null unless some factors can be left out. Those tied by a total or a constraint cannot. */
export function closerStudy({ fit, design, opened }: StudyAnalysis): Study | null {
  const { model, region } = design.problem;
  const areTied = region.kind === 'cut' || design.factors.some(({ component }) => component);
  if (!fit.best || areTied) return null;
  const aimed = fit.responses.filter(({ name }) =>
    fit.goals.some(({ response }) => response === name),
  );
  // A planned model with products and squares has had its chance to find a peak.
  const isSurface =
    model.terms.some(hasPower) && model.terms.some((term) => new Set(term).size > 1);
  if (isSurface) return null;
  const factors = design.factors.filter(({ name }) =>
    aimed.some(({ activeFactors }) => activeFactors.includes(name)),
  );
  const isWorthIt =
    factors.length < design.factors.length && factors.some((one) => !one.categories);
  if (!isWorthIt) return null;
  const { responses, repeats, noise } = opened.description;
  const varied = opened.experiment.factors.filter(({ name }) => noise?.includes(name));
  return newStudy(defined({ factors: [...factors, ...varied], responses, repeats, noise }));
}
