import { diagnosticsOf, type Diagnostics, type TermDiagnostics } from './diagnostics.ts';
import type { Assessment } from './evaluate.ts';
import { inOtherPrograms, type ProgramFigures } from './precision/other-programs.ts';
import { powerOfTerms, type PowerOptions } from './power.ts';

export interface TermDetails extends Omit<TermDiagnostics, 'term' | 'noncentrality'> {
  /** From 0 to 1. Null for the intercept, and if the term cannot be tested. */
  readonly power: number | null;
}

/** The diagnostics with the power of each test: what `evaluate --details` adds. */
export interface Details extends Omit<Diagnostics, 'terms'>, PowerOptions {
  readonly terms: readonly TermDetails[];
  readonly otherPrograms: readonly ProgramFigures[];
}

export function detailsOf(assessment: Assessment, { effectSize, alpha }: PowerOptions): Details {
  const diagnostics = diagnosticsOf(assessment);
  const powers = powerOfTerms(diagnostics, { effectSize, alpha });
  return {
    ...diagnostics,
    terms: diagnostics.terms.map(
      ({ name, coefficients, standardError, inflation, stratum, errorFreedom }, i) => ({
        ...{ name, coefficients, standardError, inflation, stratum, errorFreedom },
        power: powers[i],
      }),
    ),
    effectSize,
    alpha,
    otherPrograms: inOtherPrograms(assessment, diagnostics.leverages),
  };
}
