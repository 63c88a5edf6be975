// Fixed effects that a fit adjusts for, and that its predictions average out.

/** A column that is adjusted for and never set. */
export interface Nuisance {
  readonly name: string;
  /** Without them it is a covariate. */
  readonly categories?: readonly string[];
  /** For each run, its category's index or the covariate's value; NaN where the cell is empty. */
  readonly values: readonly number[];
}
