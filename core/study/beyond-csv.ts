import { isBall } from './edits.ts';
import { SCALE_NOUNS } from './scales.ts';
import type { Description } from './schema.ts';
import { leavesRanges } from './study.ts';

/** What a study holds that its runs do not show, and that would change a later answer. */
export function beyondCsv(study: Description): string[] {
  const { factors, responses, constraints = [], model = 'quadratic', region } = study;
  const written = constraints.filter((text) => text.trim() !== '');
  return [
    written.length > 0 && `constraints (${written.join('; ')})`,
    isBall(region) && 'round region',
    model !== 'quadratic' && `model (${model})`,
    factors.some(({ step, levels }) => step ?? levels) && 'steps',
    (Object.keys(study.repeats ?? {}).length > 0 || Boolean(study.repeatRows)) && 'repeats',
    [...(study.nuisance ?? []), ...(study.covariates ?? [])].length > 0 && 'nuisances',
    Boolean(study.noise?.length) && 'noise factors',
    study.varianceRatio !== undefined && 'variance ratio',
    responses.some(({ goal }) => goal !== undefined) && 'goals',
    responses.some(({ weight }) => weight) && 'weights',
    responses.some(({ limits }) => limits) && 'limits',
    study.rounds.some(leavesRanges) && 'record of which runs a fit must leave out',
    ...new Set(responses.map(({ scale }) => scale && `${SCALE_NOUNS[scale]}s`)),
    study.simplify && 'choice of the simpler model',
  ].filter((part) => typeof part === 'string');
}
