import { parseCriterion, type Criterion } from '../../criteria/criterion.ts';
import { Refusal } from '../../refusal.ts';
import { fragmentOf, groupsOf } from './fragment.ts';
import { guardText } from '../../sheets/text-guard.ts';
import type { Range } from '../../sheets/range.ts';
import { readRange } from '../typed/flags.ts';

/** A design as a link carries it: the table, and the choices made in reading it. */
export interface LinkedDesign {
  readonly text: string;
  readonly name?: string;
  /** The first release's links have no such key, and so show what they showed. */
  readonly asRun?: boolean;
  readonly columns?: readonly string[];
  readonly ranges?: readonly Range[];
  /** Read a composite design with its factorial levels, not its extremes, as the cube. */
  readonly factorialAsCube?: boolean;
  readonly categorical?: readonly string[];
  readonly components?: readonly Range[];
  readonly total?: number;
  readonly hardToChange?: readonly string[];
  /** Empty if there are no groups. Where it is given, no role is left to be inferred. */
  readonly groupColumn?: string;
}

/** All that the calculator needs to repeat an evaluation. */
export interface Link {
  readonly designs: readonly LinkedDesign[];
  readonly model?: string;
  readonly region?: 'cube' | 'ball';
  readonly constraints?: readonly string[];
  readonly varianceRatio?: number;
  readonly criterion?: Criterion;
  /** `A=B` for two names of one factor in a comparison. */
  readonly pairs?: readonly string[];
}

/** A table of settings as CSV that the calculator reads back exactly. */
export function designText(
  names: readonly string[],
  rows: readonly (readonly (number | string)[])[],
): string {
  const written = (cell: number | string): number | string =>
    typeof cell === 'number' || /^\w+$/.test(cell)
      ? cell
      : `"${guardText(cell).replace(/"/g, '""')}"`;
  return [names, ...rows].map((cells) => cells.map(written).join(',')).join('\n');
}

/**
 * The calculator's address from `#` on.
 * Its keys are the flags of `evaluate`; those of a design follow its `design`.
 */
export function calculatorFragment(link: Link): string {
  const query = new URLSearchParams();
  const add = (
    key: string,
    values: string | number | false | undefined | readonly string[],
  ): void => {
    for (const value of [values].flat()) {
      if (value !== undefined && value !== false) query.append(key, String(value));
    }
  };
  const writeRange = ({ name, low, high }: Range): string => `${name}=${low}:${high}`;
  for (const design of link.designs) {
    add('design', design.text);
    add('name', design.name || undefined);
    add('as-run', design.asRun && 'yes');
    add('column', design.columns);
    add('range', design.ranges?.map(writeRange));
    add('cube', design.factorialAsCube && 'factorial');
    add('categorical', design.categorical);
    add('component', design.components?.map(writeRange));
    add('total', design.total);
    add('hard-to-change', design.hardToChange);
    add('group-column', design.groupColumn);
  }
  add('model', link.model || undefined);
  add('region', link.region);
  add('constraint', link.constraints);
  add('variance-ratio', link.varianceRatio);
  add('criterion', link.criterion);
  add('pair', link.pairs);
  return fragmentOf(query);
}

/** Null if the fragment holds no design, as a plain anchor does not. */
export function parseFragment(fragment: string): Link | null {
  const query = new URLSearchParams(fragment.replace(/^#/, ''));
  const groups = groupsOf(query, 'design');
  if (groups.length === 0) return null;
  const region = query.get('region') ?? undefined;
  if (region !== undefined && region !== 'cube' && region !== 'ball') {
    throw damaged(`there is no region "${region}"`);
  }
  const criterion = query.get('criterion');
  return {
    designs: groups.map(parseDesign),
    model: query.get('model') ?? undefined,
    region,
    constraints: query.getAll('constraint'),
    varianceRatio: numberIn(query, 'variance-ratio'),
    criterion: criterion === null ? undefined : parseCriterion(criterion),
    ...(query.has('pair') && { pairs: query.getAll('pair') }),
  };
}

function parseDesign(group: URLSearchParams): LinkedDesign {
  const roles = (key: string): string[] | undefined =>
    group.has(key) || group.has('group-column') ? group.getAll(key) : undefined;
  return {
    text: group.get('design') ?? '',
    name: group.get('name') ?? undefined,
    asRun: group.has('as-run'),
    columns: group.has('column') ? group.getAll('column') : undefined,
    ranges: group.getAll('range').map((text) => readRange(text)),
    factorialAsCube: group.get('cube') === 'factorial',
    categorical: roles('categorical'),
    components: roles('component')?.map((text) => readRange(text)),
    total: numberIn(group, 'total'),
    hardToChange: roles('hard-to-change'),
    groupColumn: group.get('group-column') ?? undefined,
  };
}

function numberIn(query: URLSearchParams, key: string): number | undefined {
  const text = query.get(key);
  if (text === null) return undefined;
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw damaged(`its ${key} is not a number`);
  return Number(text);
}

function damaged(cause: string): Refusal {
  return new Refusal(`The link is damaged: ${cause}. Ask for it again.`);
}
