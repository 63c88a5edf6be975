import { parseCriterion, type Criterion } from '../criteria/criterion.ts';
import { Refusal } from '../refusal.ts';
import { countFactors, type Points } from '../region/points.ts';
import { detailsOf, type Details } from '../report/details.ts';
import { assess, type Assessment, type Evaluation } from '../report/evaluate.ts';
import { USUAL_POWER_OPTIONS, type PowerOptions } from '../report/power.ts';
import type { Reading } from '../sheets/reading.ts';
import { frame, frameFile, withAccount, type Framed, type FramedFile } from './as-run.ts';
import { SHIPPED_CATALOG } from './catalog.ts';
import { toFactors, type FactorOption } from './factors.ts';
import type { ProblemOptions } from './problem.ts';
import { referencesFor, type ReferenceOptions } from './reference.ts';
import { sourceOf } from './sources.ts';
import {
  checkKind,
  checkOptions,
  NUMBER,
  PROBLEM_OPTIONS,
  RUNS,
  SWITCH,
  TEXT,
  type Shape,
} from './schema.ts';

/** Coded points, with their factors if those have names and units. */
type Described = {
  readonly points: Points;
  readonly warnings?: readonly string[];
  readonly problem?: ProblemOptions<FactorOption>;
  readonly groups?: readonly number[] | Reading['groups'];
  readonly criterion?: Criterion;
} & (
  | { readonly factors: readonly FactorOption[] }
  | { readonly factors?: number; readonly columns?: readonly FactorOption[] }
);

export interface EvaluateOptions extends ProblemOptions<FactorOption> {
  /**
   * Judge the design with all that it shows: its file's categories and groups, its round region,
   * and the first of the quadratic, interactions and linear models that it can fit.
   */
  readonly asRun?: boolean;
  /** The column of blocks or whole plots, for what `readDesign` returns. */
  readonly groupColumn?: string;
  /** The goal that the headline answers for. Default: the one that it was searched for, or I. */
  readonly criterion?: Criterion;
}

const OPTIONS: Shape<EvaluateOptions> = {
  ...PROBLEM_OPTIONS,
  asRun: SWITCH,
  groupColumn: TEXT,
  criterion: TEXT,
};

/**
 * How good a design is: its values, its efficiency against the bound and against the best known
 * design of its size, and what they mean. Takes coded points, or what `readDesign`, `search` or
 * `findChampion` returns. The problem is by default the one that the design was made for.
 *
 * @throws {CannotFit} If the design cannot fit the model. The message says why, and what to add.
 */
export function evaluate(design: Points | Described, options?: EvaluateOptions): Evaluation {
  checkOptions(options ?? {}, OPTIONS);
  return assessDesign(design, options).assessment.evaluation;
}

/**
 * As `evaluate`, but where the catalog has no design of the same size, model, region and groups, it
 * searches for one under each criterion to compare with.
 */
export async function evaluateWithReference(
  design: Points | Described,
  options: EvaluateOptions & Pick<ReferenceOptions, 'effort'> = {},
): Promise<Evaluation> {
  checkOptions(options, { ...OPTIONS, effort: NUMBER });
  const { effort, ...others } = options;
  const { framed, assessment } = assessDesign(design, orNothing(others));
  const references = await referencesFor(assessment, { effort });
  return assess(framed.experiment, { ...framed, catalog: SHIPPED_CATALOG, ...references })
    .evaluation;
}

/**
 * Each term's standard error, variance inflation and power, each run's leverage, the degrees of
 * freedom, and what the worst loss of a run would cost. Takes and throws what `evaluate` does.
 */
export function diagnostics(
  design: Points | Described,
  options: EvaluateOptions & Partial<PowerOptions> = {},
): Details {
  checkOptions(options, { ...OPTIONS, effectSize: NUMBER, alpha: NUMBER });
  const usual = USUAL_POWER_OPTIONS;
  const { effectSize = usual.effectSize, alpha = usual.alpha, ...others } = options;
  return detailsOf(assessDesign(design, orNothing(others)).assessment, { effectSize, alpha });
}

function orNothing(options: EvaluateOptions): EvaluateOptions | undefined {
  return Object.keys(options).length > 0 ? options : undefined;
}

function assessDesign(
  design: Points | Described,
  options?: EvaluateOptions,
): { framed: Framed; assessment: Assessment } {
  const described: Described =
    'points' in Object(design) ? (design as Described) : { points: design as Points };
  checkKind('The design', described.points, RUNS);
  const answer = (framed: Framed): { framed: Framed; assessment: Assessment } => ({
    framed,
    assessment: withAccount(framed, () =>
      assess(framed.experiment, { ...framed, catalog: SHIPPED_CATALOG }),
    ),
  });
  const source = sourceOf(described);
  if (options?.groupColumn !== undefined && !source) {
    throw new Refusal(
      'A group column is for what readDesign returns. Give each run\'s group as "groups".',
    );
  }
  if (!source) return answer(frameDescribed(described, options));
  // As run, what was set aside may count, so the table is read again.
  const request = { ...source.choices, ...options, columns: source.choices.columns };
  const readAgain = (): FramedFile => frameFile(source.tables, request);
  if (options?.asRun || options?.groupColumn !== undefined) return answer(readAgain());
  const asRead = { reading: described as Reading, ifAsRun: () => readAgain().ifAsRun() };
  return answer({ ...frameDescribed(described, options), ...asRead });
}

function frameDescribed(design: Described, options?: EvaluateOptions): Framed {
  const { points, problem: own = {}, groups } = design;
  checkOptions(own, PROBLEM_OPTIONS);
  const listed = typeof design.factors === 'object' ? design.factors : undefined;
  const columns = 'columns' in design ? design.columns : undefined;
  const factors = toFactors(
    listed ?? columns ?? options?.columns ?? own.columns ?? countFactors(points),
  );
  const { model, region, constraints, ...structure } = own;
  // Any of these three stands in place of all of the design's own; and so, as released, does `{}`.
  const keys = Object.keys(options ?? { asRun: false });
  const isRestated =
    keys.length === 0 || keys.some((key) => ['model', 'region', 'constraints'].includes(key));
  const isRegrouped = (options?.groups ?? options?.blocks ?? options?.wholePlots) !== undefined;
  const [numbered, read] = groups && 'of' in groups ? [undefined, groups] : [groups, undefined];
  const reading = 'sheets' in design ? (design as unknown as Reading) : {};
  const criterion = options?.criterion ?? design.criterion;
  return frame(
    { ...reading, points, warnings: design.warnings, factors, groups: read },
    {
      ...(isRestated ? {} : { model, region, constraints }),
      ...(isRegrouped ? { total: own.total } : { ...structure, groups: numbered ?? own.groups }),
      ...options,
      criterion: criterion && parseCriterion(criterion),
    },
  );
}
