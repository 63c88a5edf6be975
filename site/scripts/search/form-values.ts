// The form's fields, but for the factors and the given runs, as a request and back.
import { parseCriterion } from '../../../core/criteria/criterion.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import { readSizes } from '../../../core/library/typed/lists.ts';
import type { Factor } from '../../../core/problem/factor.ts';
import { totalOf } from '../../../core/problem/mixture.ts';
import { modelNameOf } from '../../../core/problem/parse-model.ts';
import type { ProblemText } from '../../../core/problem/parse-problem.ts';
import { Refusal, refusalOf } from '../../../core/refusal.ts';
import type { Points } from '../../../core/region/points.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import { quote } from '../../../core/words.ts';
import type { FieldValues } from './field-values.ts';

export const LISTED = 'listed';
const DEFINITIVE = 'definitive';
/** For several days or batches, if the user does not say how many. */
export const USUAL_BLOCKS = 2;

interface Given {
  readonly settings: Points;
  readonly groups?: readonly number[];
}

/** Undefined for an empty field. */
function readField<Value extends number | number[]>(
  values: FieldValues,
  name: string,
  read: (text: string) => Value,
): Value | undefined {
  const text = String(values[name]).trim();
  if (text === '') return undefined;
  const value = read(text);
  if ([value].flat().some(Number.isNaN)) throw refusalOf(name, `${quote(text)} is not a number.`);
  return value;
}

function numberIn(values: FieldValues, name: string): number | undefined {
  return readField(values, name, readNumber);
}

function groupingOf(
  values: FieldValues,
  factors: readonly Factor[],
  given?: Given,
): Pick<OpenRequest, 'blocks' | 'wholePlots' | 'groups' | 'varianceRatio'> {
  const { task, hasBlocks, hasHard } = values;
  if (hasHard && !factors.some(({ hardToChange }) => hardToChange)) {
    throw refusalOf('factors.0.hard', 'Tick each factor that is hard to change.');
  }
  if (!hasBlocks && !hasHard) return {};
  const wholePlots = hasHard ? readField(values, 'wholePlots', readSizes) : undefined;
  const typed = hasBlocks ? readField(values, 'blocks', readSizes) : undefined;
  const isRegrouped = task === 'start' && (typed ?? wholePlots) !== undefined;
  const isNewBlock = task === 'keep' && !hasHard && typed === undefined;
  const groups = isRegrouped
    ? undefined
    : (given?.groups ?? (isNewBlock ? given?.settings.map(() => 0) : undefined));
  const blocks = typed ?? (hasBlocks && !groups ? USUAL_BLOCKS : undefined);
  return { blocks, wholePlots, groups, varianceRatio: numberIn(values, 'varianceRatio') };
}

/** What is not ticked is not asked for, whatever its hidden fields hold. */
export function requestFrom(
  values: FieldValues,
  factors: readonly Factor[],
  given?: Given,
): OpenRequest {
  const { task, hasLimits, hasRepeats } = values;
  const model = String(values.model === LISTED ? values.terms : values.model).trim();
  if (model === '') throw refusalOf('model', 'List the effects to fit, or choose another model.');
  const region = hasLimits ? String(values.region) : 'cube';
  const lines = hasLimits && region === 'cube' ? String(values.constraints).split('\n') : [];
  return {
    factors,
    runs: numberIn(values, 'runs'),
    criterion: parseCriterion(String(values.criterion)),
    ...(values.model === DEFINITIVE ? { definitiveScreening: true } : { model }),
    region,
    constraints: lines.filter((line) => line.trim() !== ''),
    total: factors.some(({ component }) => component) ? numberIn(values, 'total') : undefined,
    keep: task === 'keep' ? given?.settings : undefined,
    start: task === 'start' ? given?.settings : undefined,
    ...groupingOf(values, factors, given),
    centreRuns: hasRepeats ? numberIn(values, 'centreRuns') : undefined,
    replicates: hasRepeats ? numberIn(values, 'replicates') : undefined,
    effort: Number(values.effort),
    seed: numberIn(values, 'seed'),
  };
}

function written(value: number | readonly number[] | undefined): string {
  // A comma tells a list of one size from a count.
  if (typeof value === 'object') return value.join(', ') + (value.length === 1 ? ',' : '');
  return String(value ?? '');
}

export function valuesOfProblem({
  model = '',
  region,
  constraints = [],
}: ProblemText): FieldValues {
  const name = modelNameOf(model);
  return {
    model: name ?? LISTED,
    terms: name ? '' : model,
    hasLimits: region === 'ball' || constraints.length > 0,
    region: region === 'ball' ? 'ball' : 'cube',
    constraints: constraints.join('\n'),
  };
}

export function valuesOfFactors(factors: readonly Factor[], total?: number): FieldValues {
  const isMixture = factors.some(({ component }) => component);
  return {
    hasKinds: isMixture || factors.some(({ categories }) => categories),
    hasHard: factors.some(({ hardToChange }) => hardToChange),
    ...(isMixture && { total: written(total ?? totalShown(factors)) }),
  };
}

function totalShown(factors: readonly Factor[]): number | undefined {
  try {
    return totalOf(factors) ?? undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function valuesOfRequest(request: OpenRequest): FieldValues {
  const { factors, keep, start, blocks, groups, centreRuns, replicates } = request;
  const ofFactors = valuesOfFactors(factors, request.total);
  const hasRepeats = Boolean(centreRuns || replicates);
  return {
    ...valuesOfProblem(request),
    ...ofFactors,
    ...(request.definitiveScreening && { model: DEFINITIVE }),
    task: keep ? 'keep' : start ? 'start' : 'new',
    criterion: request.criterion,
    runs: written(request.runs),
    hasBlocks: blocks !== undefined || (groups !== undefined && !ofFactors.hasHard),
    blocks: written(blocks),
    wholePlots: written(request.wholePlots),
    varianceRatio: written(request.varianceRatio),
    hasRepeats,
    ...(hasRepeats && { centreRuns: written(centreRuns), replicates: written(replicates) }),
    seed: written(request.seed ?? 1),
    effort: written(request.effort ?? 1),
  };
}
