import { informationMatrix } from '../criteria/information.ts';
import { VarianceSurface } from '../criteria/variance.ts';
import type { Term } from '../problem/terms.ts';
import { count, grouped } from '../words.ts';
import type { Assessment } from './evaluate.ts';
import { countDistinctRuns } from './experiment.ts';
import { runNumbers } from './words.ts';

export interface TermDiagnostics {
  readonly name: string;
  readonly term: Term;
  /** Of the coefficient in coded units, for a standard deviation of 1. */
  readonly standardError: number;
  /** 1 / (1 - R²) of the term regressed on the others. Null for the intercept. */
  readonly inflation: number | null;
}

export interface Diagnostics {
  readonly terms: readonly TermDiagnostics[];
  /** Between the columns of the terms after the intercept. */
  readonly correlations: readonly (readonly number[])[];
  readonly leverages: readonly number[];
  /** The runs, counted from 0, without any one of which the model could not be fitted. */
  readonly essentialRuns: readonly number[];
  readonly degreesOfFreedom: Readonly<
    Record<'model' | 'residual' | 'lackOfFit' | 'pureError', number>
  >;
  readonly notes: readonly string[];
}

/** Dropping a run multiplies det X'X by one minus its leverage. */
const FULL_LEVERAGE = 1 - 1e-7;

export function diagnosticsOf({ evaluation, experiment, information }: Assessment): Diagnostics {
  const { problem, runs, inverse } = information;
  const { model } = problem;
  const sums = informationMatrix(problem, experiment.points);
  const centred = (a: number, b: number): number =>
    sums.get(a, b) - (sums.get(0, a) * sums.get(0, b)) / runs;
  const effects = model.terms.map((_, a) => a).slice(1);
  const surface = new VarianceSurface(information);
  const leverages = experiment.points.map((point) => Math.min(1, surface.at(point) / runs));
  const essentialRuns = leverages.flatMap((leverage, run) =>
    leverage > FULL_LEVERAGE ? [run] : [],
  );
  const distinct = countDistinctRuns(experiment.points);
  const p = model.terms.length;
  const degreesOfFreedom = {
    model: p - 1,
    residual: runs - p,
    lackOfFit: distinct - p,
    pureError: runs - distinct,
  };
  return {
    terms: model.terms.map((term, a) => ({
      name: evaluation.terms[a],
      term,
      standardError: Math.sqrt(inverse[a][a]),
      inflation: a === 0 ? null : inverse[a][a] * centred(a, a),
    })),
    correlations: effects.map((a) =>
      effects.map((b) => centred(a, b) / Math.sqrt(centred(a, a) * centred(b, b))),
    ),
    leverages,
    essentialRuns,
    degreesOfFreedom,
    notes: [onLackOfFit(degreesOfFreedom), onLostRuns(essentialRuns, runs)],
  };
}

function onLackOfFit({ residual, lackOfFit, pureError }: Diagnostics['degreesOfFreedom']): string {
  if (residual === 0) {
    return 'There are as many terms as runs, so nothing is left to estimate the noise: no term can be tested.';
  }
  if (pureError === 0) {
    return 'No run is repeated, so lack of fit cannot be told from noise. Repeat a run or two to test it.';
  }
  if (lackOfFit === 0) {
    return 'There are as many terms as different settings, so lack of fit cannot be tested. Add a run at a new setting to test it.';
  }
  return `Lack of fit can be tested, with ${count(lackOfFit, 'degree')} of freedom against ${grouped(pureError)} for pure error.`;
}

function onLostRuns(essential: readonly number[], runs: number): string {
  if (essential.length === 0) return 'The model can still be fitted if any one run is lost.';
  if (essential.length === runs) return 'Losing any run would break the model.';
  const any = essential.length > 1 ? 'any of ' : '';
  return `Losing ${any}${runNumbers(essential)} would break the model.`;
}
