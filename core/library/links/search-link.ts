import { parseCriterion } from '../../criteria/criterion.ts';
import type { Points } from '../../region/points.ts';
import { Refusal } from '../../refusal.ts';
import type { Factor } from '../../problem/factor.ts';
import { fragmentOf, groupsOf } from './fragment.ts';
import type { SearchRequest } from '../request/request.ts';

/** The search page's address from `#` on. */
export function searchFragment(request: SearchRequest): string {
  const query = new URLSearchParams({ runs: `${request.runs}`, criterion: request.criterion });
  appendFactors(query, request.factors);
  if (request.model) query.append('model', request.model);
  if (request.region) query.append('region', request.region);
  for (const constraint of request.constraints ?? []) query.append('constraint', constraint);
  if (request.keep) query.append('keep', request.keep.join(';'));
  if (request.start) query.append('start', request.start.join(';'));
  return fragmentOf(query);
}

/** The keys of a factor follow its `factor`. */
export function appendFactors(query: URLSearchParams, factors: readonly Factor[]): void {
  for (const { name, low, high, unit, step, levels } of factors) {
    query.append('factor', name);
    query.append('range', `${low},${high}`);
    if (unit) query.append('unit', unit);
    if (step) query.append('step', `${step}`);
    if (levels) query.append('levels', levels.join());
  }
}

/** Null if the fragment holds no request, as a plain anchor does not. */
export function parseSearchFragment(fragment: string): SearchRequest | null {
  const query = new URLSearchParams(fragment.replace(/^#/, ''));
  const factors = readFactors(query);
  if (factors.length === 0) return null;
  const runsOf = (key: string): Points | undefined =>
    query
      .get(key)
      ?.split(';')
      .map((run) => numbers(run, `a run of ${factors.length} factors`, factors.length));
  return {
    factors,
    runs: numbers(query.get('runs') ?? '', 'a number of runs', 1)[0],
    criterion: parseCriterion(query.get('criterion') ?? 'I'),
    model: query.get('model') ?? undefined,
    region: query.get('region') ?? undefined,
    constraints: query.getAll('constraint'),
    keep: runsOf('keep'),
    start: runsOf('start'),
  };
}

export function readFactors(query: URLSearchParams): Factor[] {
  return groupsOf(query, 'factor').map(factorOf);
}

function factorOf(group: URLSearchParams): Factor {
  const [low, high] = numbers(group.get('range') ?? '-1,1', 'a range', 2);
  const [step, levels] = [group.get('step'), group.get('levels')];
  return {
    name: group.get('factor') ?? '',
    low,
    high,
    unit: group.get('unit') ?? undefined,
    step: step === null ? undefined : numbers(step, 'a step', 1)[0],
    levels: levels === null ? undefined : numbers(levels, 'a list of levels'),
  };
}

function numbers(text: string, meaning: string, count?: number): number[] {
  const values = text.split(',').map((item) => (item.trim() === '' ? NaN : Number(item)));
  if (values.every(Number.isFinite) && values.length === (count ?? values.length)) return values;
  throw new Refusal(
    `The link is damaged: "${text}" is not ${meaning}. Ask for it again, or fill in the form.`,
  );
}
