// What the effects of a model are mixed up with, if interactions that it leaves out are real.
import { romanNumeral } from '../../catalog/naming.ts';
import type { Information } from '../../criteria/information.ts';
import { balanceOf } from '../../problem/axes.ts';
import { basisOf, countColumns, type Basis } from '../../problem/basis.ts';
import type { Problem } from '../../problem/problem.ts';
import { hasPower, namedModel, termName, type Term } from '../../problem/terms.ts';
import type { Points } from '../../region/points.ts';
import { figure, list, paragraph } from '../../words.ts';
import type { Experiment } from '../experiment.ts';
import { influences } from '../precision/influence.ts';
import { countLevels } from '../replicates.ts';

export interface Alias {
  readonly name: string;
  /**
   * How much of it ends up in the effect's estimate: 1 or -1 if the two cannot be told apart. With
   * several coefficients on either side, the root of the sum of squares for each of its own.
   */
  readonly weight: number;
}

export interface Aliasing {
  /** Of a regular two-level fraction. Null for any other design, and for a full factorial. */
  readonly resolution: number | null;
  /** The model's terms that have aliases, each with the strongest first. */
  readonly effects: readonly { readonly name: string; readonly aliases: readonly Alias[] }[];
  /** In a two-level design, interactions of two factors that equal each other but no term. */
  readonly chains: readonly (readonly string[])[];
  /** In a two-level design, interactions that equal a difference between the groups. */
  readonly withGroups: readonly string[];
  readonly summary: string;
}

/** A weaker alias would print as 0.00. */
const FAINTEST = 0.005;
/** Runs times the columns of the model times those left out: measured at about half a second. */
const MOST_WORK = 3e8;

/**
 * The alias matrix of Box and Wilson (1951), for the interactions of two factors that the model
 * leaves out, and of three where a regular fraction keeps those of two clear of the main effects.
 * Null if none is left out, for a mixture, and for a design so large that it would take seconds.
 */
export function aliasingOf(
  { factors, points }: Experiment,
  information: Information,
  resolution: number | null,
): Aliasing | null {
  const { problem } = information;
  const { axes, model } = problem;
  if (balanceOf(axes) >= 0) return null;
  const isTwoLevel = resolution !== null || countLevels(points).every((levels) => levels === 2);
  const deeper = resolution === null ? isTwoLevel && problem.groups !== null : resolution > 3;
  const fitted = new Set(model.terms.map(String));
  const [omitted] = (
    deeper ? (['special cubic', 'interactions'] as const) : (['interactions'] as const)
  )
    .map((name) =>
      namedModel(name, axes).terms.filter(
        (term) => term.length > 1 && !hasPower(term) && !fitted.has(String(term)),
      ),
    )
    .map((terms) => ({ axes, model: { ...model, terms } }))
    .filter((more) => points.length * countColumns(problem) * countColumns(more) <= MOST_WORK);
  if (!omitted || omitted.model.terms.length === 0) return null;

  const names = factors.map(({ name }) => name);
  const name = (term: Term): string => termName(term, names);
  const others = basisOf(omitted);
  const matrix = aliasMatrix(information, others, points);
  const effects = basisOf(problem).effects.flatMap(({ term, columns }) => {
    const aliases = others.effects
      .map((other) => ({
        name: name(other.term),
        weight: weightOf(matrix, columns, other.columns),
      }))
      .filter(({ weight }) => Math.abs(weight) >= FAINTEST)
      .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
    return term.length > 0 && aliases.length > 0 ? [{ name: name(term), aliases }] : [];
  });
  const aliased = new Set(effects.flatMap(({ aliases }) => aliases.map((alias) => alias.name)));
  const unseen = isTwoLevel ? others.effects.filter(({ term }) => !aliased.has(name(term))) : [];
  const signs = unseen.map(({ term, columns: [column] }) => ({ term, column }));
  const { chains, withGroups } = sortOutUnseen(signs, others, problem, points);
  const found = {
    resolution,
    effects,
    chains: chains.map((chain) => chain.map(name)),
    withGroups: withGroups.map(name),
  };
  return { ...found, summary: summarise(found) };
}

/** M⁻¹ X'V⁻¹ X₂: how each column that is left out would bias each coefficient. */
function aliasMatrix(
  { problem, inverse }: Information,
  others: Basis,
  points: Points,
): Float64Array[] {
  const influenceOf = influences(problem, points);
  const products = inverse.map(() => new Float64Array(others.p));
  const g = new Float64Array(others.p);
  const addTo = (sums: Float64Array, multiple: number, row: Float64Array): void => {
    if (multiple !== 0) for (let b = 0; b < row.length; b++) sums[b] += multiple * row[b];
  };
  points.forEach((point, run) => {
    others.row(point, 0, g);
    influenceOf(run).row.forEach((entry, a) => addTo(products[a], entry, g));
  });
  return inverse.map((row) => {
    const sums = new Float64Array(others.p);
    row.forEach((entry, a) => addTo(sums, entry, products[a]));
    return sums;
  });
}

function weightOf(
  matrix: readonly Float64Array[],
  rows: readonly number[],
  columns: readonly number[],
): number {
  const entries = rows.flatMap((a) => columns.map((b) => matrix[a][b]));
  const squares = entries.reduce((sum, entry) => sum + entry ** 2, 0);
  const weight = entries.length === 1 ? entries[0] : Math.sqrt(squares / columns.length);
  return Number(weight.toFixed(6));
}

/** Of a two-level design's interactions that bias no term, those that equal each other or the groups. */
function sortOutUnseen(
  unseen: readonly { term: Term; column: number }[],
  others: Basis,
  { groups }: Problem,
  points: Points,
): { chains: Term[][]; withGroups: Term[] } {
  const rows =
    unseen.length > 0
      ? points.map((point) => Int8Array.from(others.rowOf(point), (x) => Math.sign(x)))
      : [];
  const alike = new Map<string, Term[]>();
  const withGroups: Term[] = [];
  for (const { term, column } of unseen) {
    const signs = rows.map((row) => row[column]);
    const first = signs.find(Boolean) ?? 1;
    if (!signs.includes(-first)) continue;
    // Centre runs, where the sign is 0, say nothing either way.
    const ofGroup = new Map(signs.flatMap((sign, run) => (sign ? [[groups?.of[run], sign]] : [])));
    if (signs.every((sign, run) => sign === 0 || sign === ofGroup.get(groups?.of[run]))) {
      if (groups?.held.length === 0) withGroups.push(term);
    }
    const key = signs.map((sign) => sign * first).join();
    if (term.length === 2) alike.set(key, [...(alike.get(key) ?? []), term]);
  }
  return { chains: [...alike.values()].filter(({ length }) => length > 1), withGroups };
}

function summarise({ resolution, effects, withGroups }: Omit<Aliasing, 'summary'>): string {
  return paragraph([
    resolution === null ? describeStrongest(effects) : describeResolution(resolution),
    withGroups.length > 0 && `${list(withGroups)} cannot be told from the blocks.`,
  ]);
}

function describeResolution(resolution: number): string {
  const meaning =
    resolution === 3
      ? 'some main effects cannot be told from interactions of two factors'
      : resolution === 4
        ? 'main effects are clear of interactions of two factors, but some of those cannot be told from each other'
        : 'main effects and interactions of two factors are all clear of each other';
  return `The fraction has resolution ${romanNumeral(resolution)}: ${meaning}.`;
}

function describeStrongest(effects: Aliasing['effects']): string {
  const [strongest] = effects.toSorted(
    (a, b) => Math.abs(b.aliases[0].weight) - Math.abs(a.aliases[0].weight),
  );
  if (!strongest)
    return 'The terms of the model are clear of the interactions of two factors that it leaves out.';
  const [{ name, weight }] = strongest.aliases;
  return `Interactions that the model leaves out would bias its terms, if they are real: at most, the estimate of ${strongest.name} takes in ${figure(Math.abs(weight), 2)} of ${name}.`;
}

/** `B*D - C*E + 0.33 F*G`, cut short if it is long. */
function describeAliases(aliases: readonly Alias[], most = 4): string {
  const shown = aliases.slice(0, most).map(({ name, weight }) => {
    const size = Math.abs(Math.abs(weight) - 1) < FAINTEST ? '' : `${Math.abs(weight).toFixed(2)} `;
    return `${weight < 0 ? '-' : '+'} ${size}${name}`;
  });
  const rest = aliases.length > most ? `, and ${aliases.length - most} more` : '';
  return shown.join(' ').replace(/^\+ /, '') + rest;
}

/** For a table: each effect or chain, and what it is aliased with. */
export function aliasRows({ effects, chains }: Aliasing, most?: number): [string, string][] {
  return [
    ...effects.map(({ name, aliases }): [string, string] => [name, describeAliases(aliases, most)]),
    ...chains.map(([first, ...others]): [string, string] => [first, others.join(', ')]),
  ];
}
