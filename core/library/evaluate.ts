import { parseCriterion, type Criterion } from '../criteria/criterion.ts';
import {
  checkKind,
  checkOptions,
  NUMBER,
  OBJECT,
  pick,
  RUNS,
  SWITCH,
  TEXT,
  type Shape,
} from '../fields.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { detailsOf, type Details } from '../report/details.ts';
import { USUAL_POWER_OPTIONS, type PowerOptions } from '../report/power.ts';
import type { FactorOption } from '../study/factors.ts';
import { PROBLEM_OPTIONS, type ProblemOptions } from '../study/problem.ts';
import { ROLE_FIELDS, type Description, type Roles } from '../study/schema.ts';
import { parseStudy } from '../study/stored.ts';
import { SHIPPED_CATALOG } from './catalog.ts';
import { assess, judge, toJudge, type Assessment, type Evaluation, type Judged } from './judge.ts';
import { frameDescribed, type Described } from './legacy/described.ts';
import { openStudy, readRuns } from './open.ts';
import { sourceOf } from './read.ts';
import { referencesFor, type ReferenceOptions, type References } from './reference.ts';

export interface EvaluateOptions extends ProblemOptions<FactorOption>, Roles {
  /**
   * Judge the design with all that it shows: its file's categories and groups, its round region,
   * and the first of the quadratic, interactions and linear models that it can fit.
   */
  readonly asRun?: boolean;
  /** The column of blocks or whole plots, for what `readDesign` returns. */
  readonly groupColumn?: string;
  /** Take all but the runs from this study. `readDesign` takes a workbook's or a JSON file's too. */
  readonly study?: Description;
  /** The goal that the headline answers for. Default: the one that it was searched for, or I. */
  readonly criterion?: Criterion;
}

const OPTIONS: Shape<EvaluateOptions> = {
  ...PROBLEM_OPTIONS,
  asRun: SWITCH,
  groupColumn: TEXT,
  ...ROLE_FIELDS,
  criterion: TEXT,
  study: OBJECT,
};

/**
 * How good a design is: its values, its efficiency against the bound and against the best known
 * design of its size, and what they mean. Takes coded points, or what `readDesign`, `search` or
 * `findChampion` returns. The problem is by default the one that the design was made for.
 *
 * @throws {CannotFit} If the design cannot fit the model. The message says why, and what to add.
 */
export function evaluate(design: Points | Described, options?: EvaluateOptions): Evaluation {
  // As released, `{}` asks for the usual problem in place of the design's own.
  const isEmpty = options !== undefined && Object.keys(Object(options) as object).length === 0;
  return assessed(framed(design, checkOptions(options ?? {}, OPTIONS), isEmpty)).evaluation;
}

/**
 * As `evaluate`, but where the catalog has no design of the same size, model, region and groups, it
 * searches for one under each criterion to compare with.
 */
export async function evaluateWithReference(
  design: Points | Described,
  options: EvaluateOptions & Pick<ReferenceOptions, 'effort'> = {},
): Promise<Evaluation> {
  const { effort, ...others } = checkOptions(options, { ...OPTIONS, effort: NUMBER });
  const judged = framed(design, others);
  return assessed(judged, await referencesFor(assessed(judged), { effort })).evaluation;
}

/**
 * Each term's standard error, variance inflation and power, each run's leverage, the degrees of
 * freedom, and what the worst loss of a run would cost. Takes and throws what `evaluate` does.
 */
export function diagnostics(
  design: Points | Described,
  options: EvaluateOptions & Partial<PowerOptions> = {},
): Details {
  const given = checkOptions(options, { ...OPTIONS, effectSize: NUMBER, alpha: NUMBER });
  const { effectSize, alpha, ...others } = { ...USUAL_POWER_OPTIONS, ...given };
  return detailsOf(assessed(framed(design, others)), { effectSize, alpha });
}

function assessed(judged: Judged, references?: References): Assessment {
  return judge(judged, { catalog: SHIPPED_CATALOG, ...references }, assess);
}

function framed(design: Points | Described, options: EvaluateOptions, isEmpty = false): Judged {
  const described: Described =
    'points' in Object(design) ? (design as Described) : { points: design as Points };
  checkKind('The design', described.points, RUNS);
  const { model, region, constraints, asRun, groupColumn } = options;
  const study = options.study && parseStudy({ table: [], ...options.study });
  const criterion = options.criterion && parseCriterion(options.criterion);
  const readAgain = (asRun?: boolean): Judged | undefined => {
    const source = sourceOf(described);
    if (!source) return undefined;
    const { columns, study: paired, asRun: before } = source.edits;
    const given = { columns, study: study ?? paired, asRun: asRun ?? before, criterion };
    const edits = { ...source.edits, ...options, ...given, fitBall: undefined };
    return toJudge(openStudy(readRuns(source.tables, edits)));
  };
  const needsTable =
    (groupColumn ?? study ?? Object.values(pick(options, ROLE_FIELDS)).at(0)) !== undefined;
  // As run, what was set aside may count, so the table is read again.
  const again = asRun || needsTable ? readAgain(asRun) : undefined;
  if (again) return again;
  if (needsTable) {
    throw new Refusal(
      'A group column, a study, repeats, nuisances and noise factors are for what readDesign returns. Give each run\'s group as "groups".',
    );
  }
  const judged = frameDescribed(
    described,
    options,
    isEmpty || (model ?? region ?? constraints) !== undefined,
  );
  const { asRun: plain } = judged;
  return { ...judged, asRun: plain && (() => readAgain(true) ?? plain()) };
}
