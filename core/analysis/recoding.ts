// A factor's range sets its coding, and with that what a main effect beside a product means. The
// checks are of the runs, so they use a coding that follows from the runs alone.
import { basisOf } from '../problem/basis.ts';
import type { Term } from '../problem/terms.ts';
import { extremesOf } from '../sheets/coding.ts';
import type { DesignAsRun, Measured } from './design.ts';
import type { Noise } from './regression/regression.ts';
import { sampleOf } from './sample.ts';
import { ResponseSurface } from './surface.ts';

const ROUNDING = 1e-9;

/** Whether the terms fit the same surfaces wherever this factor's coding has its centre. */
function survivesShift(terms: readonly Term[], axis: number): boolean {
  const known = new Set(terms.map(String));
  return terms.every(
    (term) => !term.includes(axis) || known.has(String(term.toSpliced(term.indexOf(axis), 1))),
  );
}

/**
 * The design with each numeric factor's runs from -1 to 1, where that does not change its model.
 * It is for fitting only: its ranges and region are not recoded.
 */
export function codedByRuns(design: DesignAsRun): DesignAsRun {
  const { problem, points, noise } = design;
  const codings = problem.axes.map(({ kind }, axis) => {
    const { low, high } = extremesOf(points.map((point) => point[axis]));
    const [centre, half] = [(low + high) / 2, (high - low) / 2];
    const isOff = Math.abs(centre) + Math.abs(half - 1) > ROUNDING && half > 0;
    return kind === 'numeric' && isOff && survivesShift(problem.model.terms, axis)
      ? { centre, half }
      : null;
  });
  // The terms of noise factors were made from the coding as it is.
  if (noise || codings.every((coding) => coding === null)) return design;
  const recode = (x: number, axis: number): number => {
    const coding = codings[axis];
    return coding ? Number(((x - coding.centre) / coding.half).toFixed(12)) : x;
  };
  return { ...design, points: points.map((point) => point.map(recode)) };
}

/** The same fit in the design's own coding. `assumed` is the noise that stood in for the residuals. */
export function inCodingOf(
  design: DesignAsRun,
  measured: Measured,
  {
    problem: { model },
    sample: {
      design: { bend },
    },
  }: ResponseSurface,
  assumed: Noise | null,
): ResponseSurface {
  const sample = sampleOf({ ...design, problem: { ...design.problem, model }, bend }, measured);
  return new ResponseSurface(sample, basisOf(sample.design.problem).effects, assumed);
}
