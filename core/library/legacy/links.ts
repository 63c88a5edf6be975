// The links that releases 1.0 and 1.1 made. Their keys are the command's flags.
import { parseCriterion, type Criterion } from '../../criteria/criterion.ts';
import { checkOptions, defined } from '../../fields.ts';
import { categoricalFactor, type Factor } from '../../problem/factor.ts';
import { Refusal } from '../../refusal.ts';
import type { Points } from '../../region/points.ts';
import { AIM_FIELDS, READ_FIELDS, type Edits, type Source } from '../../study/edits.ts';
import { PROBLEM_FIELDS, type Draft, type ProblemFields, type Study } from '../../study/schema.ts';
import { newStudy } from '../../study/study.ts';
import { withRuns } from '../../study/table.ts';
import { quote } from '../../words.ts';
import { readRange } from '../typed/flags.ts';

export function queryOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, ''));
}

export function bytesOf(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

export function damaged(cause: string): Refusal {
  return new Refusal(`The link is damaged: ${cause}. Ask for it again.`);
}

/** The values under a link's keys. */
class Keys extends URLSearchParams {
  text(key: string): string | undefined {
    return this.get(key) ?? undefined;
  }

  texts(key: string): string[] | undefined {
    return this.has(key) ? this.getAll(key) : undefined;
  }

  switch(key: string): true | undefined {
    return this.has(key) || undefined;
  }

  numbers(key: string, length?: number, text = this.text(key)): number[] | undefined {
    const numbers = text?.split(',').map((item) => (item.trim() === '' ? NaN : Number(item)));
    if (
      !numbers ||
      (numbers.every(Number.isFinite) && numbers.length === (length ?? numbers.length))
    )
      return numbers;
    throw damaged(`${quote(text ?? '')} cannot be its ${key}`);
  }

  number(key: string): number | undefined {
    return this.numbers(key, 1)?.[0];
  }

  /** A comma tells a list of one size from a count. */
  sizes(key: string): number | number[] | undefined {
    const text = this.text(key);
    return text?.includes(',')
      ? this.numbers(key, undefined, text.replace(/,$/, ''))
      : this.number(key);
  }

  runs(key: string, factors: number): Points | undefined {
    const runs = this.text(key)?.split(';');
    return runs?.map((run) => this.numbers(key, factors, run) ?? []);
  }

  /** Each occurrence of `leader`, with the keys that follow it. */
  groups(leader: string): Keys[] {
    const groups: Keys[] = [];
    this.forEach((value, key) => {
      if (key === leader) groups.push(new Keys());
      groups.at(-1)?.append(key, value);
    });
    return groups;
  }
}

function problemIn(keys: Keys): ProblemFields & { criterion?: Criterion } {
  const [region, criterion] = [keys.text('region'), keys.text('criterion')];
  if (region !== undefined && region !== 'cube' && region !== 'ball')
    throw damaged(`there is no region ${quote(region)}`);
  return defined({
    model: keys.text('model'),
    region,
    constraints: keys.texts('constraint'),
    varianceRatio: keys.number('variance-ratio'),
    criterion: criterion === undefined ? undefined : parseCriterion(criterion),
  });
}

function designIn(keys: Keys, problem: Edits): Source {
  // Beside a group column, no role was left to be inferred.
  const roles = (key: string): string[] | undefined =>
    keys.has('group-column') ? keys.getAll(key) : keys.texts(key);
  const edits = defined({
    ...problem,
    asRun: keys.has('as-run'),
    columns: keys.texts('column'),
    ranges: keys.texts('range')?.map((text) => readRange(text)),
    factorialAsCube: keys.text('cube') === 'factorial' || undefined,
    categorical: roles('categorical'),
    components: roles('component')?.map((text) => readRange(text)),
    total: keys.number('total'),
    hardToChange: roles('hard-to-change'),
    groupColumn: keys.text('group-column'),
  });
  return { input: keys.text('design') ?? '', name: keys.text('name'), edits };
}

function resultsIn(keys: Keys): Source {
  try {
    const options = { ...(JSON.parse(keys.text('options') ?? '{}') as object) };
    const edits = checkOptions(options, { ...READ_FIELDS, ...PROBLEM_FIELDS, ...AIM_FIELDS });
    const input = keys.text('table') ?? bytesOf(keys.text('file') ?? '');
    return { input, name: keys.text('name'), edits };
  } catch {
    throw damaged('it may have been cut short');
  }
}

/** The calculator's designs, or the results page's table. */
export function releasedSources(query: URLSearchParams): Source[] {
  const keys = new Keys(query);
  if (keys.has('table') || keys.has('file')) return [resultsIn(keys)];
  return keys.groups('design').map((design) => designIn(design, problemIn(keys)));
}

function factorIn(keys: Keys): Factor {
  const name = keys.text('factor') ?? '';
  const [low, high] = keys.numbers('range', 2) ?? [-1, 1];
  const categories = keys.texts('category');
  return defined({
    ...(categories ? categoricalFactor(name, categories) : { name, low, high }),
    unit: keys.text('unit'),
    step: keys.number('step'),
    levels: keys.numbers('levels'),
    component: keys.switch('component'),
    hardToChange: keys.switch('hard-to-change'),
  });
}

function sheetIn(keys: Keys): { factors: Factor[]; draft: Draft } {
  const draft = { shuffle: keys.number('seed'), fullPrecision: keys.switch('full-precision') };
  return { factors: keys.groups('factor').map(factorIn), draft: defined(draft) };
}

function draftIn(keys: Keys, factors: number): Draft {
  const settings = keys.runs('found', factors);
  const groups = keys.numbers('found-groups');
  const design = settings && {
    ...{ settings, groups },
    costOfRepeats: keys.number('cost-of-repeats'),
    cutShort: keys.switch('stopped'),
  };
  return defined<Draft>({
    runs: keys.number('runs'),
    blocks: keys.sizes('blocks'),
    wholePlots: keys.sizes('whole-plots'),
    groups: keys.numbers('groups'),
    start: keys.runs('start', factors),
    centreRuns: keys.number('centre-runs'),
    replicates: keys.number('replicates'),
    definitiveScreening: keys.switch('definitive-screening'),
    seed: keys.number('seed'),
    effort: keys.text('effort') === 'Infinity' ? 'endless' : keys.number('effort'),
    design: design && defined(design),
    numbersShuffled: groups && true,
  });
}

/** The search page's request with any design that was found, or a catalog design's run sheet. */
export function releasedPlan(query: URLSearchParams): Study | null {
  const keys = new Keys(query);
  const own = sheetIn(keys);
  if (own.factors.length === 0) return keys.has('seed') ? newStudy(own) : null;
  const sheet = sheetIn(new Keys(keys.text('sheet')));
  const factors = sheet.factors.length === own.factors.length ? sheet.factors : own.factors;
  const { groups, ...draft } = {
    ...own.draft,
    ...draftIn(keys, factors.length),
    ...sheet.draft,
  };
  const study = newStudy(defined({ ...problemIn(keys), factors, total: keys.number('total') }));
  const keep = keys.runs('keep', factors.length);
  if (!keep) return { ...study, draft: defined({ ...draft, groups }) };
  // Kept runs that are all one group were to be followed by a new block.
  const isOneGroup = new Set(groups).size === 1;
  return {
    ...withRuns(study, keep, isOneGroup ? undefined : groups?.slice(0, keep.length)),
    draft: isOneGroup ? { ...draft, inBlocks: true } : draft,
  };
}
