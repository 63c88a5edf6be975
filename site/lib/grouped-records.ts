// Published designs with categories or groups, beside those that `npm run data:grouped` found.
import { standing, type Standing } from '../../core/catalog/published.ts';
import { parseCriterion, type Criterion } from '../../core/criteria/criterion.ts';
import type { Points } from '../../core/region/points.ts';
import { count } from '../../core/words.ts';
import designs from '../../data/grouped-designs.json' with { type: 'json' };
import problems from '../../data/grouped-targets.json' with { type: 'json' };

interface Request {
  readonly factors: readonly {
    readonly name: string;
    readonly categories?: readonly string[];
    readonly hardToChange?: boolean;
  }[];
  readonly runs: number;
  readonly criterion: string;
  readonly model: string;
  readonly blocks?: readonly number[];
  readonly wholePlots?: readonly number[];
  readonly varianceRatio?: number;
}

export interface GroupedRecord {
  readonly name: string;
  readonly request: Request;
  readonly criterion: Criterion;
  readonly published: { readonly value: number; readonly by: string };
  readonly ours: {
    readonly value: number;
    readonly settings: Points;
    readonly groups?: readonly number[];
  };
  readonly standing: Standing;
}

export const GROUPED_RECORDS: readonly GroupedRecord[] = problems.flatMap(
  ({ name, request, published }) => {
    const ours = designs.find((design) => design.name === name);
    if (!ours || !published) return [];
    const criterion = parseCriterion(request.criterion);
    return [
      {
        name,
        request,
        criterion,
        published,
        ours,
        standing: standing(ours.value, published.value),
      },
    ];
  },
);

/** `4 factors (1 hard to change), quadratic` */
export function describeFactors({ factors, model }: Request): string {
  const categorical = factors.filter(({ categories }) => categories).length;
  const hard = factors.filter(({ hardToChange }) => hardToChange).length;
  const kinds = [categorical && `${categorical} categorical`, hard && `${hard} hard to change`];
  const aside = kinds.filter(Boolean).join(', ');
  return `${count(factors.length, 'factor')}${aside && ` (${aside})`}, ${model}`;
}

/** `28 runs in 7 fixed blocks` */
export function describeRuns({ runs, blocks, wholePlots, varianceRatio }: Request): string {
  if (wholePlots) return `${runs} runs in ${count(wholePlots.length, 'whole plot')}`;
  const kind = varianceRatio === undefined ? 'fixed block' : 'random block';
  return blocks ? `${runs} runs in ${count(blocks.length, kind)}` : `${runs} runs`;
}
