import { contains } from '../../region/region.ts';
import type { Model } from '../../problem/terms.ts';
import { runNumbers } from '../../report/words.ts';
import type { Factor } from '../../problem/factor.ts';
import { count, quoted } from '../../words.ts';
import { WRITING_ERROR } from './feasible.ts';
import { settableAround, warnOfSteps } from '../../problem/levels.ts';
import type { RequestOptions, SearchRequest } from './request.ts';

/** What may make the result other than its user expects. */
export function warningsFor(request: SearchRequest, options: RequestOptions): string[] {
  return [
    ...warnOfSteps(request.factors),
    ...warnOfModel(request.factors, options.model),
    ...warnOfStart(request, options),
  ];
}

function warnOfModel(factors: readonly Factor[], { terms }: Model): string[] {
  const lacking = factors
    .filter((_, i) => !terms.some((term) => term.length === 1 && term[0] === i))
    .map(({ name }) => name);
  if (lacking.length === 0) return [];
  return [
    `The model has no main effect of ${quoted(lacking)}, so the design may not vary ${lacking.length === 1 ? 'it' : 'them'} enough to show one. List every term that you will fit.`,
  ];
}

/** Why the result might not be as good as the design to improve: it cannot be returned as it is. */
function warnOfStart(request: SearchRequest, options: RequestOptions): string[] {
  const { factors, runs, start = [], keep = [] } = request;
  const [coded = []] = options.starts ?? [];
  const offLevels = start.map((run) =>
    factors.some((factor, i) => {
      const nearest = settableAround(factor, run[i])?.[0] ?? run[i];
      return Math.abs(nearest - run[i]) > 1e-9 * (factor.high - factor.low);
    }),
  );
  const faults: [boolean[], string][] = [
    [coded.map((point) => !contains(options.region, point, WRITING_ERROR)), 'outside the region'],
    [offLevels, 'off the levels that can be set'],
  ];
  const warnings = faults
    .filter(([flags]) => flags.includes(true))
    .map(([flags, fault]) => {
      const named = runNumbers([...flags.keys()].filter((run) => flags[run]));
      return `The design to improve has ${named} ${fault}, so the result may score below it.`;
    });
  if (start.length > 0 && start.length !== runs && start.length + keep.length !== runs) {
    warnings.push(
      `The design to improve has ${count(start.length, 'run')}, not ${runs}, so the result may score below it.`,
    );
  }
  return warnings;
}
