import { parseCriterion } from '../../criteria/criterion.ts';
import type { Points } from '../../region/points.ts';
import { Refusal } from '../../refusal.ts';
import { categoricalFactor, type Factor } from '../../problem/factor.ts';
import { quote } from '../../words.ts';
import { fragmentOf, groupsOf } from './fragment.ts';
import type { OpenRequest } from '../request/request.ts';

/** The options that are one number, under the names of their flags. */
const NUMBER_KEYS = {
  total: 'total',
  varianceRatio: 'variance-ratio',
  centreRuns: 'centre-runs',
  replicates: 'replicates',
  seed: 'seed',
  effort: 'effort',
} as const;
const SIZE_KEYS = { blocks: 'blocks', wholePlots: 'whole-plots' } as const;
const DEFINITIVE_KEY = 'definitive-screening';
const ENDLESS = 'Infinity';

function entriesOf<Name extends string>(keys: Record<Name, string>): [Name, string][] {
  return Object.entries(keys) as [Name, string][];
}

/** The search page's address from `#` on. */
export function searchFragment(request: OpenRequest): string {
  const query = new URLSearchParams();
  if (Number.isFinite(request.runs)) query.append('runs', `${request.runs}`);
  query.append('criterion', request.criterion);
  appendFactors(query, request.factors);
  if (request.model) query.append('model', request.model);
  if (request.region) query.append('region', request.region);
  for (const constraint of request.constraints ?? []) query.append('constraint', constraint);
  for (const [name, key] of entriesOf({ ...SIZE_KEYS, ...NUMBER_KEYS })) {
    const value = request[name];
    // A comma tells a list of one size from a count.
    const comma = typeof value === 'object' && value.length === 1 ? ',' : '';
    if (value !== undefined) query.append(key, `${String(value)}${comma}`);
  }
  if (request.definitiveScreening) query.append(DEFINITIVE_KEY, 'yes');
  if (request.groups?.length) query.append('groups', request.groups.join());
  if (request.keep?.length) query.append('keep', request.keep.join(';'));
  if (request.start?.length) query.append('start', request.start.join(';'));
  return fragmentOf(query);
}

/** The keys of a factor follow its `factor`. */
export function appendFactors(query: URLSearchParams, factors: readonly Factor[]): void {
  for (const { name, low, high, unit, step, levels, categories, ...kind } of factors) {
    query.append('factor', name);
    if (!categories) query.append('range', `${low},${high}`);
    for (const category of categories ?? []) query.append('category', category);
    if (unit) query.append('unit', unit);
    if (step) query.append('step', `${step}`);
    if (levels) query.append('levels', levels.join());
    if (kind.component) query.append('component', 'yes');
    if (kind.hardToChange) query.append('hard-to-change', 'yes');
  }
}

/** Null if the fragment holds no request, as a plain anchor does not. */
export function parseSearchFragment(fragment: string): OpenRequest | null {
  const query = new URLSearchParams(fragment.replace(/^#/, ''));
  const factors = readFactors(query);
  if (factors.length === 0) return null;
  const read = <Value>(key: string, parse: (text: string) => Value): Value | undefined => {
    const text = query.get(key);
    return text === null ? undefined : parse(text);
  };
  const runsOf = (text: string): Points => linkedRuns(text, factors.length);
  const sizesOf = (text: string): number | number[] => {
    const sizes = linkedNumbers(text.replace(/,$/, ''), 'a count or a list of sizes');
    return text.includes(',') ? sizes : sizes[0];
  };
  const numberOf = (text: string): number =>
    text === ENDLESS ? Infinity : linkedNumbers(text, 'a number', 1)[0];
  return {
    factors,
    runs: read('runs', (text) => linkedNumbers(text, 'a number of runs', 1)[0]),
    criterion: parseCriterion(query.get('criterion') ?? 'I'),
    model: query.get('model') ?? undefined,
    region: query.get('region') ?? undefined,
    constraints: query.getAll('constraint'),
    ...Object.fromEntries(entriesOf(NUMBER_KEYS).map(([name, key]) => [name, read(key, numberOf)])),
    ...Object.fromEntries(entriesOf(SIZE_KEYS).map(([name, key]) => [name, read(key, sizesOf)])),
    definitiveScreening: query.has(DEFINITIVE_KEY) || undefined,
    groups: read('groups', (text) => linkedNumbers(text, "a list of the runs' groups")),
    keep: read('keep', runsOf),
    start: read('start', runsOf),
  };
}

export function readFactors(query: URLSearchParams): Factor[] {
  return groupsOf(query, 'factor').map(factorOf);
}

function factorOf(group: URLSearchParams): Factor {
  const name = group.get('factor') ?? '';
  const [low, high] = linkedNumbers(group.get('range') ?? '-1,1', 'a range', 2);
  const [step, levels] = [group.get('step'), group.get('levels')];
  return {
    ...{ name, low, high },
    ...(group.has('category') && categoricalFactor(name, group.getAll('category'))),
    unit: group.get('unit') ?? undefined,
    step: step === null ? undefined : linkedNumbers(step, 'a step', 1)[0],
    levels: levels === null ? undefined : linkedNumbers(levels, 'a list of levels'),
    ...(group.has('component') && { component: true }),
    ...(group.has('hard-to-change') && { hardToChange: true }),
  };
}

export function linkedRuns(text: string, factors: number): Points {
  return text.split(';').map((run) => linkedNumbers(run, `a run of ${factors} factors`, factors));
}

export function linkedNumbers(text: string, meaning: string, count?: number): number[] {
  const values = text.split(',').map((item) => (item.trim() === '' ? NaN : Number(item)));
  if (values.every(Number.isFinite) && values.length === (count ?? values.length)) return values;
  throw new Refusal(
    `The link is damaged: ${quote(text)} is not ${meaning}. Ask for it again, or fill in the form.`,
  );
}
