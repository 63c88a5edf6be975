import { CUBE, type Region } from '../region/region.ts';
import { countQuadraticTerms, quadraticModel, type Model } from './terms.ts';

/** What a design is judged for. */
export interface Problem {
  readonly model: Model;
  readonly region: Region;
}

/** The paper's problem and the catalog's: the full quadratic on the cube. */
export function standardProblem(factors: number): Problem {
  return { model: quadraticModel(factors), region: CUBE };
}

export function isStandard({ model, region }: Problem): boolean {
  return region.kind === 'cube' && model.terms.length === countQuadraticTerms(model.factors);
}
