import type { CodingChoices } from './coding.ts';
import type { Range } from './range.ts';

/** A categorical factor, with its categories if their order matters or some are not in the file. */
export type CategoricalChoice =
  string | { readonly name: string; readonly categories?: readonly string[] };

/** A mixture's component, with its bounds if they are not the least and most in the file. */
export type ComponentChoice = string | (Pick<Range, 'name'> & Partial<Range>);

/** What the user has decided; the rest is inferred. Columns go by name, or by number from 1. */
export interface Choices extends CodingChoices {
  /** By name, or by number from 1. */
  readonly sheet?: string;
  /** The factors. Those named as categorical, components or hard to change are added. */
  readonly columns?: readonly string[];
  readonly ranges?: readonly Range[];
  /** Read the categories, blocks and whole plots that the file shows. */
  readonly asRun?: boolean;
  /** Beside `columns`, no other column of numbers is categorical. */
  readonly categorical?: readonly CategoricalChoice[];
  /** Empty: there is no mixture. */
  readonly components?: readonly ComponentChoice[];
  readonly total?: number;
  /** Empty: the groups are blocks. */
  readonly hardToChange?: readonly string[];
  /** The column of blocks or whole plots. Empty: there are none. */
  readonly groupColumn?: string;
  readonly responses?: readonly string[];
}
