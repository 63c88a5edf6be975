import { CUBE, type Region } from '../region/region.ts';
import { numericAxes, type Axis } from './axes.ts';
import type { Groups } from './groups.ts';
import {
  countQuadraticTerms,
  degreeOf,
  quadraticModel,
  type Model,
  type QuadraticModel,
} from './terms.ts';

/** A column that is adjusted for and never set. */
export interface Nuisance {
  readonly name: string;
  /** Without them it is a covariate. */
  readonly categories?: readonly string[];
  /** For each run, its category's index or the covariate's value; NaN where the cell is empty. */
  readonly values: readonly number[];
  /** For a term of a noise factor, the name of this column of it, which averages 0 over the noise. */
  readonly noiseColumn?: string;
}

/** What a design is for. It is plain data, so that it can be posted to a worker. */
export interface Problem {
  readonly axes: readonly Axis[];
  readonly model: Model;
  /** Over the free axes alone. */
  readonly region: Region;
  readonly groups: Groups | null;
  /** Of runs that are judged or fitted. A search takes none. */
  readonly nuisances?: readonly Nuisance[];
}

/** What the tuned search and the proofs of G take. Only `asQuadratic` vouches for a user's. */
export interface QuadraticProblem extends Problem {
  readonly model: QuadraticModel;
  readonly groups: null;
}

/** The tuned code lists 3^k points. */
export const MAX_QUADRATIC_FACTORS = 10;

export function asQuadratic(problem: Problem): QuadraticProblem | null {
  const { axes, model, groups } = problem;
  const qualifies =
    groups === null &&
    !problem.nuisances?.length &&
    axes.length <= MAX_QUADRATIC_FACTORS &&
    axes.every(({ kind }) => kind === 'numeric') &&
    degreeOf(model) <= 2;
  return qualifies ? (problem as QuadraticProblem) : null;
}

/** Numeric factors that can take any setting, with no groups. */
export function numericProblem<Own extends Model>(
  model: Own,
  region: Region = CUBE,
): Problem & { readonly model: Own; readonly groups: null } {
  return { axes: numericAxes(model.factors), model, region, groups: null };
}

/** The paper's problem and the catalog's: the full quadratic on the cube. */
export function standardProblem(factors: number): QuadraticProblem {
  return numericProblem(quadraticModel(factors));
}

/** Whether the catalog's designs are rivals. Levels do not matter: they only narrow the choice. */
export function isStandard(problem: Problem): boolean {
  const { model, region } = problem;
  return (
    asQuadratic(problem) !== null &&
    region.kind === 'cube' &&
    new Set(model.terms.map(String)).size === countQuadraticTerms(model.factors)
  );
}
