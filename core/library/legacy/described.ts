// A design that a program gives as coded points, with as much of their problem as it knows.
import { parseCriterion, type Criterion } from '../../criteria/criterion.ts';
import { checkOptions } from '../../fields.ts';
import { countFactors, type Points } from '../../region/points.ts';
import type { Reading } from '../../sheets/reading.ts';
import { toFactors, type FactorOption } from '../../study/factors.ts';
import { remarks } from '../../study/notice.ts';
import { PROBLEM_OPTIONS, type ProblemOptions } from '../../study/problem.ts';
import { frame, type Framed, type FrameRequest } from '../frame.ts';
import type { Judged } from '../judge.ts';

/** Coded points, with their factors if those have names and units. */
export type Described = {
  readonly points: Points;
  readonly warnings?: readonly string[];
  readonly problem?: ProblemOptions<FactorOption>;
  readonly groups?: readonly number[] | Reading['groups'];
  readonly criterion?: Criterion;
} & (
  | { readonly factors: readonly FactorOption[] }
  | { readonly factors?: number; readonly columns?: readonly FactorOption[] }
);

/** With `isRestated`, the options stand in place of all the design's own model, region and constraints. */
export function frameDescribed(
  design: Described,
  options: FrameRequest & ProblemOptions<FactorOption>,
  isRestated: boolean,
): Judged {
  const { points, warnings = [], groups } = design;
  const own = checkOptions(design.problem ?? {}, PROBLEM_OPTIONS);
  const listed = typeof design.factors === 'object' ? design.factors : undefined;
  const columns = 'columns' in design ? design.columns : undefined;
  const factors = toFactors(
    listed ?? columns ?? options.columns ?? own.columns ?? countFactors(points),
  );
  const { model, region, constraints, ...structure } = own;
  const isRegrouped = (options.groups ?? options.blocks ?? options.wholePlots) !== undefined;
  const [numbered, read] = groups && 'of' in groups ? [undefined, groups] : [groups, undefined];
  const reading = 'sheets' in design ? (design as unknown as Reading) : undefined;
  const criterion = options.criterion ?? design.criterion;
  const runs = { notices: remarks(warnings), ...reading, points, factors, groups: read };
  const request = {
    ...(isRestated ? {} : { model, region, constraints }),
    ...(isRegrouped ? { total: own.total } : { ...structure, groups: numbered ?? own.groups }),
    ...options,
    criterion: criterion && parseCriterion(criterion),
  };
  const asRun = (): Framed => frame(runs, { ...request, asRun: true });
  return { ...frame(runs, request), reading, ...(!options.asRun && !reading?.asRun && { asRun }) };
}
