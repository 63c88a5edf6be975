import { Refusal } from '../../refusal.ts';
import { fragmentOf, groupsOf } from './fragment.ts';
import { guardText } from '../../sheets/text-guard.ts';
import { parseRange, type Range } from '../../sheets/range.ts';

/** A design as a link carries it: the table, and the choices made in reading it. */
export interface LinkedDesign {
  readonly text: string;
  readonly name?: string;
  readonly columns?: readonly string[];
  readonly ranges?: readonly Range[];
  /** Read a composite design with its factorial levels, not its extremes, as the cube. */
  readonly factorialAsCube?: boolean;
}

/** All that the calculator needs to repeat an evaluation. */
export interface Link {
  readonly designs: readonly LinkedDesign[];
  readonly model?: string;
  readonly region?: 'cube' | 'ball';
  readonly constraints?: readonly string[];
}

/** A table of settings as CSV that the calculator reads back exactly. */
export function designText(names: readonly string[], rows: readonly (readonly number[])[]): string {
  const header = names
    .map(guardText)
    .map((name) => (/^\w+$/.test(name) ? name : `"${name.replace(/"/g, '""')}"`));
  return [header, ...rows].map((cells) => cells.join(',')).join('\n');
}

/**
 * The calculator's address from `#` on.
 * Its keys are the flags of `evaluate`; those of a design follow its `design`.
 */
export function calculatorFragment({ designs, model, region, constraints = [] }: Link): string {
  const query = new URLSearchParams();
  for (const { text, name, columns = [], ranges = [], factorialAsCube } of designs) {
    query.append('design', text);
    if (name) query.append('name', name);
    for (const column of columns) query.append('column', column);
    for (const range of ranges) query.append('range', `${range.name}=${range.low}:${range.high}`);
    if (factorialAsCube) query.append('cube', 'factorial');
  }
  if (model) query.append('model', model);
  if (region) query.append('region', region);
  for (const constraint of constraints) query.append('constraint', constraint);
  return fragmentOf(query);
}

/** Null if the fragment holds no design, as a plain anchor does not. */
export function parseFragment(fragment: string): Link | null {
  const query = new URLSearchParams(fragment.replace(/^#/, ''));
  const groups = groupsOf(query, 'design');
  if (groups.length === 0) return null;
  const region = query.get('region') ?? undefined;
  if (region !== undefined && region !== 'cube' && region !== 'ball') {
    throw new Refusal(`The link is damaged: there is no region "${region}". Ask for it again.`);
  }
  return {
    designs: groups.map((group) => ({
      text: group.get('design') ?? '',
      name: group.get('name') ?? undefined,
      columns: group.has('column') ? group.getAll('column') : undefined,
      ranges: group.getAll('range').map(parseRange),
      factorialAsCube: group.get('cube') === 'factorial',
    })),
    model: query.get('model') ?? undefined,
    region,
    constraints: query.getAll('constraint'),
  };
}
