// A script for R that holds the runs and repeats the fits.
import { withoutUnit } from '../names.ts';
import { spanOf } from '../problem/axes.ts';
import { basisOf, type Part } from '../problem/basis.ts';
import { nuisanceColumns } from '../problem/nuisance.ts';
import type { Problem } from '../problem/problem.ts';
import { labelOf, toSetting, withoutNoise } from '../problem/factor.ts';
import { wholeOf, type Measured, type DesignAsRun } from './design.ts';
import { noiseColumns } from './noise.ts';
import type { ResponseSurface } from './surface.ts';

const RESERVED = `if else repeat while function for next break in TRUE FALSE NULL Inf NaN NA
  NA_integer_ NA_real_ NA_character_ NA_complex_ group`.split(/\s+/);
/** R's console takes lines of limited length. */
const VALUES_PER_LINE = 12;

const HELMERT = `# Helmert's contrasts, with a mean square of 1
helmert <- function(f, j) contr.helmert(nlevels(f))[f, j] * sqrt(nlevels(f) / (j * (j + 1)))`;
const BLOCKS = `# Block effects that sum to zero
blocks <- function(g) contr.sum(nlevels(factor(g)))[factor(g), ]`;

const CENTRED = `# A covariate about its mean, which stands in for an empty cell
centred <- function(x) replace(x - mean(x, na.rm = TRUE), is.na(x), 0)`;

/** Names that R takes bare. They have no dot, which is kept for a category's contrasts. */
function identifiers(names: readonly string[], factors: number): string[] {
  const taken = new Set(RESERVED);
  return names.map((name, i) => {
    const unaccented = name.normalize('NFD').replace(/\p{M}/gu, '');
    const plain = unaccented.replace(/\W+/g, '_').replace(/^_|_$/g, '');
    // Which other letters R takes depends on its locale.
    const isSpelt = plain !== '' && !/(?![a-zA-Z])\p{L}/u.test(withoutUnit(unaccented));
    const numbered = i < factors ? `x${i + 1}` : `y${i - factors + 1}`;
    let own = isSpelt ? plain.replace(/^(?![a-z])/i, 'x') : numbered;
    while (taken.has(own)) own += '_';
    taken.add(own);
    return own;
  });
}

function vector(values: readonly (string | number)[]): string {
  const items = values.map((value, i) => {
    const text = Number.isNaN(value) ? 'NA' : JSON.stringify(value);
    return i > 0 && i % VALUES_PER_LINE === 0 ? `\n    ${text}` : text;
  });
  return `c(${items.join(', ').replaceAll(' \n', '\n')})`;
}

function frame(columns: readonly string[]): string {
  return `data.frame(\n  ${columns.join(',\n  ')}\n)`;
}

function coding({ factors, problem }: DesignAsRun, axis: number, name: string): string[] {
  const { low, high, categories } = factors[axis];
  if (categories)
    return categories.slice(1).map((_, j) => `${name}.${j + 1} = helmert(${name}, ${j + 1})`);
  const span = spanOf(problem.axes[axis]);
  const [zero, scale] = (
    span ? [low, (high - low) / span] : [(low + high) / 2, (high - low) / 2]
  ).map((value) => withoutNoise(value, Math.abs(value)));
  const shifted = zero === 0 ? name : `(${name} ${zero < 0 ? '+' : '-'} ${Math.abs(zero)})`;
  return [`${name} = ${shifted}${scale === 1 ? '' : ` / ${scale}`}`];
}

/** The fitted model with the terms of its noise factors, over all the factors. */
function wholeProblem({ problem, sample }: ResponseSurface): Problem {
  const { noise } = sample.design;
  if (!noise) return problem;
  const { model, axes } = noise.whole.problem;
  const set = [...axes.keys()].filter((axis) => !noise.axes.includes(axis));
  const terms = [
    ...problem.model.terms.map((term) => term.map((axis) => set[axis])),
    ...new Set(noiseColumns(noise).map(({ term }) => term)),
  ];
  return { ...noise.whole.problem, model: { ...model, terms } };
}

/** `names` are those of the factors, and then of the nuisances. */
function fitting(surface: ResponseSurface, response: string, names: readonly string[]): string {
  const { regression, sample } = surface;
  const problem = wholeProblem(surface);
  const basis = basisOf(problem);
  const used = nuisanceColumns(problem, sample.values.length).map(({ of }) => of);
  const nuisances = (problem.nuisances ?? []).flatMap((one, i) =>
    used.includes(one)
      ? `${one.categories ? 'blocks' : 'centred'}(${names[problem.axes.length + i]})`
      : [],
  );
  const written = ({ axis, contrast, minus }: Part): string => {
    if (minus !== undefined) return `(${names[axis]} - ${names[minus]})`;
    return contrast === undefined ? names[axis] : `${names[axis]}.${contrast + 1}`;
  };
  const { groups, random } = surface.data;
  const terms = [
    ...(basis.columns[0].length > 0 ? ['0'] : []),
    ...basis.columns
      .filter((parts) => parts.length > 0)
      .map((parts) =>
        parts.length > 1 ? `I(${parts.map(written).join(' * ')})` : written(parts[0]),
      ),
    ...(regression.isMixed ? ['(1 | group)'] : groups && !random ? ['blocks(group)'] : []),
    ...nuisances,
  ];
  const sum = terms
    .map((term, i) => (i > 0 && i % 5 === 0 ? `\n    ${term}` : ` ${term}`))
    .join(' +');
  return [
    `fit_${response} <- ${regression.isMixed ? 'lmerTest::lmer' : 'lm'}(`,
    `  ${sample.scale.inR(response)} ~${sum},`,
    `  data = subset(coded, !is.na(${response}))`,
    ')',
    `print(summary(fit_${response}))`,
  ].join('\n');
}

export function rCodeOf(
  design: DesignAsRun,
  responses: readonly { measured: Measured; surface: ResponseSurface }[],
): string {
  const { factors, points, problem } = wholeOf(design);
  const { nuisances = [] } = problem;
  const conditions = factors.length + nuisances.length;
  const given = [...factors, ...nuisances, ...responses.map(({ measured }) => measured)].map(
    ({ name }) => name,
  );
  const names = identifiers(given, conditions);
  const key = given.flatMap((name, i) =>
    name === names[i] ? [] : `# ${names[i]} is ${JSON.stringify(name)}`,
  );
  const responseNames = names.slice(conditions);
  const runs = [
    ...(problem.groups ? [`group = ${vector(problem.groups.of.map((group) => group + 1))}`] : []),
    ...factors.map((factor, i) => {
      const values = vector(points.map((point) => labelOf(factor, toSetting(factor, point[i]))));
      return `${names[i]} = ${factor.categories ? `factor(${values}, ${vector(factor.categories)})` : values}`;
    }),
    ...nuisances.map(({ categories, values }, i) => {
      const cells = vector(values.map((value) => (categories ? (categories[value] ?? '') : value)));
      return `${names[factors.length + i]} = ${categories ? `factor(${cells}, ${vector([...categories, ''])})` : cells}`;
    }),
    ...responses.map(
      ({ measured }, r) => `${responseNames[r]} = ${vector(Array.from(measured.values))}`,
    ),
  ];
  const coded = [
    ...(problem.groups ? ['group'] : []),
    ...factors.flatMap((_, i) => coding(wholeOf(design), i, names[i])),
    ...names.slice(factors.length),
  ];
  return `${[
    ...(key.length > 0 ? [key.join('\n')] : []),
    `runs <- ${frame(runs)}`,
    ...(factors.some(({ categories }) => categories) ? [HELMERT] : []),
    ...(problem.groups?.ratio === 'fixed' || nuisances.some(({ categories }) => categories)
      ? [BLOCKS]
      : []),
    ...(nuisances.some(({ categories }) => !categories) ? [CENTRED] : []),
    `coded <- with(runs, ${frame(coded)})`,
    ...responses.map(({ surface }, r) => fitting(surface, responseNames[r], names)),
  ].join('\n\n')}\n`;
}
