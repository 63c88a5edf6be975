import { termName, type Model, type Term } from '../problem/terms.ts';
import { toNatural } from '../problem/factor.ts';
import { count, figure, list } from '../words.ts';
import type { Dependency, NullSpace } from './dependencies.ts';
import { countDistinctRuns, type Experiment } from './experiment.ts';

/** One reason why a design cannot tell the model's terms apart. */
export interface Cause {
  readonly kind: 'runs' | 'levels' | 'mixture' | 'tied' | 'sphere' | 'aliased';
  readonly sentence: string;
}

const MOST_ALIAS_SENTENCES = 4;
/** How far the total of a mixture's rounded components may stray, as a share of their range. */
const MIXTURE_SLACK = 0.03;

const isSquare = (term: Term): boolean => term.length === 2 && term[0] === term[1];

/**
 * Why the design cannot fit the model, or could not but for rounding; empty if it fits soundly.
 * Causes that follow from an earlier one are left out.
 */
export function findCauses(
  experiment: Experiment,
  model: Model,
  { dependencies }: NullSpace,
): Cause[] {
  if (dependencies.length === 0) return [];
  const names = experiment.factors.map(({ name }) => name);
  const levels = names.map((_, i) => new Set(experiment.points.map((point) => point[i])).size);
  const distinct = countDistinctRuns(experiment.points);
  const short = distinct < model.terms.length;
  const causes = [
    ...(short ? [tooFewRuns(experiment.points.length, distinct, model)] : []),
    ...tooFewLevels(names, levels, model, dependencies),
  ];
  const aliases: Dependency[] = [];
  const tied = new Set<number>();
  for (const dependency of dependencies) {
    const term = model.terms[dependency.term];
    const involved = [...term, ...dependency.partners.flatMap((a) => model.terms[a])];
    if (involved.some((i) => levels[i] === 1 || tied.has(i))) continue;
    if (isSquare(term) && levels[term[0]] === 2) continue;
    const whole = [...dependency.partners, dependency.term].filter((a) => a > 0);
    const factors = whole.map((a) => model.terms[a][0]);
    if (term.length === 1 && whole.length > 1 && whole.every((a) => model.terms[a].length === 1)) {
      // With very few runs, some factors are bound to follow from the others.
      const mixture = distinct >= Math.max(3, whole.length) ? mixtureOf(experiment, factors) : null;
      if (mixture || whole.length < distinct) causes.push(mixture ?? tiedFactors(names, factors));
      tied.add(term[0]);
    } else if (isSphere(dependency, model) && whole.length < distinct - 1) {
      causes.push(onOneSphere(names, whole.map((a) => model.terms[a]).filter(isSquare)));
    } else if (!short || whole.length <= 2) {
      aliases.push(dependency);
    }
  }
  return [...causes, ...aliasedTerms(aliases, model, names, short)];
}

function tooFewRuns(runs: number, distinct: number, { terms }: Model): Cause {
  const few =
    distinct === runs
      ? `${count(runs, 'run')} cannot fit ${terms.length} terms`
      : `the ${count(runs, 'run')} hold only ${count(distinct, 'different setting')}, which cannot fit ${terms.length} terms`;
  return { kind: 'runs', sentence: `There are too few runs: ${few}.` };
}

function tooFewLevels(
  names: readonly string[],
  levels: readonly number[],
  model: Model,
  dependencies: readonly Dependency[],
): Cause[] {
  const lost = dependencies.map(({ term }) => model.terms[term]);
  const fixed = names.filter((_, i) => levels[i] === 1 && lost.some((term) => term.includes(i)));
  const squares = lost.filter((term) => isSquare(term) && levels[term[0]] === 2);
  const sentences: string[] = [];
  if (fixed.length > 0) {
    const [varies, its] = fixed.length === 1 ? ['varies', 'its effect'] : ['vary', 'their effects'];
    sentences.push(`${list(fixed)} never ${varies}, so ${its} cannot be estimated.`);
  }
  if (squares.length > 0) {
    const factors = list(squares.map(([i]) => names[i]));
    const have = squares.length === 1 ? `${factors} has` : `${factors} have`;
    const subject = squares.length === names.length && names.length > 1 ? 'Every factor has' : have;
    const terms = list(squares.map((term) => termName(term, names)));
    sentences.push(
      `${subject} only two levels, so ${terms} cannot be estimated: a curve needs a third level.`,
    );
  }
  return sentences.map((sentence) => ({ kind: 'levels', sentence }));
}

function mixtureOf({ factors, points }: Experiment, components: readonly number[]): Cause | null {
  let [least, most, narrowest] = [Infinity, -Infinity, Infinity];
  const totals = points.map((point) =>
    components.reduce((sum, i) => sum + toNatural(factors[i], point[i]), 0),
  );
  for (const total of totals) [least, most] = [Math.min(least, total), Math.max(most, total)];
  for (const i of components) narrowest = Math.min(narrowest, factors[i].high - factors[i].low);
  // Coded factors can sum to a constant too, but an amount is never negative.
  const negative = points.some((point) =>
    components.some((i) => toNatural(factors[i], point[i]) < -1e-9 * narrowest),
  );
  if (negative || most - least > MIXTURE_SLACK * narrowest) return null;
  const names = components.map((i) => factors[i].name);
  const total = figure(totals.toSorted((a, b) => a - b)[totals.length >> 1]);
  return {
    kind: 'mixture',
    sentence:
      `${list(names)} sum to a constant, ${total}, in every run: this is a mixture, so one cannot change without the others. ` +
      `Leave out one component, such as ${names[names.length - 1]}, which the rest determine, or use a program for mixture models.`,
  };
}

function tiedFactors(names: readonly string[], factors: readonly number[]): Cause {
  const tied = factors.map((i) => names[i]);
  const last = tied[tied.length - 1];
  return {
    kind: 'tied',
    sentence: `${last} follows from ${list(tied.slice(0, -1))} in every run, so their effects are aliased. Leave ${last} out, or vary it on its own.`,
  };
}

/** Whether the dependency says that a weighted sum of two or more squares is constant. */
function isSphere({ term, partners, weights }: Dependency, { terms }: Model): boolean {
  const second = [...partners, term].filter((a) => terms[a].length === 2);
  return second.length > 1 && second.every((a) => isSquare(terms[a]) && weights[a] < 0);
}

function onOneSphere(names: readonly string[], squares: readonly Term[]): Cause {
  const within = squares.length < names.length ? ` in ${list(squares.map(([i]) => names[i]))}` : '';
  const terms = list(squares.map((term) => termName(term, names)));
  return {
    kind: 'sphere',
    sentence: `All runs lie on one ${squares.length === 2 ? 'circle' : 'sphere'}${within} and there is no centre run, so ${terms} cannot be told from the intercept.`,
  };
}

function aliasedTerms(
  dependencies: readonly Dependency[],
  model: Model,
  names: readonly string[],
  short: boolean,
): Cause[] {
  const name = (a: number): string => (a === 0 ? 'the intercept' : termName(model.terms[a], names));
  const unseen: number[] = [];
  const groups = new Map<number, number[]>();
  const sums: string[] = [];
  for (const { term, partners } of dependencies) {
    const others = partners.length > 1 ? partners.filter((a) => a > 0) : partners;
    if (others.length === 0) unseen.push(term);
    else if (others.length === 1)
      groups.set(others[0], [...(groups.get(others[0]) ?? others), term]);
    else sums.push(`${name(term)} is aliased with a combination of ${list(others.map(name))}.`);
  }
  const sentences = [...groups.values()].map(
    (group, i) =>
      `${group.includes(0) ? 'The intercept and' : 'The terms'} ${list(group.filter((a) => a > 0).map(name))} are aliased with each other${i === 0 ? ': the runs cannot tell them apart' : ''}.`,
  );
  if (unseen.length > 0) {
    sentences.unshift(
      `${list(unseen.map(name))} cannot be estimated: no run moves both factors from their middle settings at once.`,
    );
  }
  sentences.push(...sums);
  const more = sentences.splice(MOST_ALIAS_SENTENCES).length;
  if (more > 0 && !short) sentences.push(`Other terms are aliased in ${count(more, 'more way')}.`);
  return sentences.map((sentence) => ({ kind: 'aliased', sentence }));
}
