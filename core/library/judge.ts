// How good a study's design is.
import type { Catalog } from '../catalog/catalog.ts';
import { isStandard, type Problem } from '../problem/problem.ts';
import { CUBE } from '../region/region.ts';
import { Refusal } from '../refusal.ts';
import { CannotFit } from '../report/diagnosis.ts';
import type { EvaluationOptions } from '../report/evaluate.ts';
import type { Experiment } from '../report/experiment.ts';
import { fitsSoundly, nameOfModel } from '../report/models.ts';
import { accountOf, AS_RUN } from '../sheets/account.ts';
import type { Framed } from './frame.ts';
import { openStudy, readRuns, type Opened, type Reading } from './open.ts';
import type { References } from './reference.ts';

export { CannotFit };
export { detailsOf } from '../report/details.ts';

export { sideBySide } from '../report/side-by-side.ts';
export { assess, type Assessment, type Evaluation } from '../report/evaluate.ts';

export interface Judged extends Framed {
  readonly reading?: Reading;
  /** The same design as run, if it was not framed so. */
  readonly asRun?: () => Framed;
}

export function toJudge(opened: Opened): Judged {
  const { table, reading, edits } = opened;
  const asRun = (): Framed =>
    openStudy(readRuns([table], { ...edits, sheet: undefined, asRun: true }));
  return reading.asRun ? opened : { ...opened, asRun };
}

/** Whether the catalog can hold its rivals. A round design is judged on the cube too. */
export function needsCatalog({ roundness }: Experiment, problem: Problem): boolean {
  return isStandard(roundness ? { ...problem, region: CUBE } : problem);
}

function adviseAsRun(asRun: () => Framed): string[] {
  try {
    const { experiment, problem } = asRun();
    if (!fitsSoundly(problem, experiment.points)) return [];
    const model = nameOfModel(problem);
    return [`Judged ${AS_RUN}, it gets an answer${model ? ` for the ${model} model` : ''}.`];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/**
 * Judges a design against these rivals, with `assess` or `reportOn`. If it cannot fit the model, the
 * refusal says what was read, and what judging it as run would do.
 */
export function judge<Answer>(
  judged: Judged,
  rivals: References & { readonly catalog?: Catalog },
  how: (experiment: Experiment, options: EvaluationOptions) => Answer,
): Answer {
  const { experiment, problem, criterion, reading, asRun } = judged;
  const ifAsRun = (): string[] => (asRun ? adviseAsRun(asRun) : []);
  try {
    return how(experiment, { problem, criterion, ifAsRun, ...rivals });
  } catch (error) {
    if (!(error instanceof CannotFit)) throw error;
    const { diagnosis } = error;
    throw new CannotFit({
      ...diagnosis,
      remedies: [...diagnosis.remedies, ...ifAsRun()],
      ...(reading && { account: accountOf(reading) }),
    });
  }
}
