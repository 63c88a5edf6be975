import { basisOf } from '../../problem/basis.ts';
import { toNatural } from '../../problem/factor.ts';
import { groupSizes } from '../../problem/groups.ts';
import { unadjusted } from '../../problem/nuisance.ts';
import type { Problem } from '../../problem/problem.ts';
import { hasPower, isSquare, termName, type Term } from '../../problem/terms.ts';
import { extremesOf } from '../../sheets/coding.ts';
import { count, figure, list } from '../../words.ts';
import { findNullSpace, type Dependency, type NullSpace } from './dependencies.ts';
import type { Experiment } from '../experiment.ts';
import { missingSettings } from './missing-settings.ts';
import { countDistinctRuns } from '../replicates.ts';

/** One reason why a design cannot tell the model's terms apart. */
export interface Cause {
  readonly kind: 'runs' | 'levels' | 'mixture' | 'tied' | 'sphere' | 'aliased' | 'blocks';
  readonly sentence: string;
}

const MOST_ALIAS_SENTENCES = 4;
/** How far the total of a mixture's rounded components may stray, as a share of their range. */
const MIXTURE_SLACK = 0.03;

/** A dependency between columns, as one between their terms. */
interface Tie {
  readonly term: Term;
  readonly partners: readonly Term[];
}

/**
 * Why the design cannot fit the model, or could not but for rounding; empty if it fits soundly.
 * Causes that follow from an earlier one are left out.
 */
export function findCauses(
  experiment: Experiment,
  problem: Problem,
  { dependencies }: NullSpace,
): Cause[] {
  if (dependencies.length === 0) return [];
  if (problem.groups?.ratio !== 'fixed' && !problem.nuisances)
    return causesInRuns(experiment, problem, dependencies);
  const own = findNullSpace(unadjusted(problem), experiment.points).dependencies;
  const taken = dependencies.filter(({ column }) => !own.some((one) => one.column === column));
  return [
    ...causesInRuns(experiment, problem, own),
    ...(taken.length > 0 && experiment.points.length >= basisOf(problem).p
      ? [takenByBlocks(experiment, problem, taken)]
      : []),
  ];
}

function termsOfColumns(problem: Problem): Term[] {
  return basisOf(problem).effects.flatMap(({ term, columns }) => columns.map(() => term));
}

function namer({ factors }: Experiment, { axes }: Problem): (term: Term) => string {
  const names = factors.map(({ name }) => name);
  return (term) => (term.length === 0 ? 'the intercept' : termName(term, names, axes));
}

function causesInRuns(
  experiment: Experiment,
  problem: Problem,
  dependencies: readonly Dependency[],
): Cause[] {
  if (dependencies.length === 0) return [];
  const { axes } = problem;
  const termOf = termsOfColumns(problem);
  const name = namer(experiment, problem);
  const distinct = countDistinctRuns(experiment.points);
  const short = distinct < termOf.length;
  const lost = [...new Set(dependencies.map(({ column }) => termOf[column]))];
  const { sentences, explains } = missingSettings(experiment, lost, name);
  const causes: Cause[] = [
    ...(short ? [tooFewRuns(experiment.points.length, distinct, problem)] : []),
    ...sentences.map((sentence): Cause => ({ kind: 'levels', sentence })),
  ];
  const aliases = new Map<Term, Tie>();
  const tied = new Set<number>();
  for (const dependency of dependencies) {
    const term = termOf[dependency.column];
    const partners = [...new Set(dependency.partners.map((a) => termOf[a]))].filter(
      (partner) => partner !== term,
    );
    const whole = [...partners, term].filter(({ length }) => length > 0);
    const factors = whole.flat();
    if (explains(term, factors) || factors.some((i) => tied.has(i))) continue;
    const isLinear = whole.every(([i, j]) => j === undefined && axes[i].kind !== 'component');
    if (isLinear && whole.length > 1) {
      // With very few runs, some factors are bound to follow from the others.
      const mixture = distinct >= Math.max(3, whole.length) ? mixtureOf(experiment, factors) : null;
      if (mixture || whole.length < distinct) causes.push(mixture ?? tiedFactors(whole.map(name)));
      tied.add(term[0]);
    } else if (isSphere(dependency, termOf) && whole.length < distinct - 1) {
      causes.push(onOneSphere(whole.filter(isSquare), axes.length, name));
    } else if (!short || whole.length <= 2) {
      aliases.set(term, aliases.get(term) ?? { term, partners });
    }
  }
  return [...causes, ...aliasedTerms([...aliases.values()], problem, name, short)];
}

/** `10 terms`; or `14 coefficients`, where a term has several. */
function sizeOfModel(problem: Problem): string {
  const { p, effects } = basisOf(problem);
  return count(p, p === effects.length ? 'term' : 'coefficient');
}

function tooFewRuns(runs: number, distinct: number, problem: Problem): Cause {
  const few =
    distinct === runs
      ? count(runs, 'run')
      : `the ${count(runs, 'run')} hold only ${count(distinct, 'different setting')}, which`;
  return {
    kind: 'runs',
    sentence: `There are too few runs: ${few} cannot fit ${sizeOfModel(problem)}.`,
  };
}

function takenByBlocks(
  experiment: Experiment,
  problem: Problem,
  taken: readonly Dependency[],
): Cause {
  const termOf = termsOfColumns(problem);
  const blocks = problem.groups ? groupSizes(problem.groups).length : 1;
  const runs = experiment.points.length;
  const names = [...new Set(taken.map(({ column }) => termOf[column]))].map(
    namer(experiment, problem),
  );
  if (problem.nuisances) {
    const others = [
      ...problem.nuisances.map(({ name }) => `"${name}"`),
      ...(problem.groups?.ratio === 'fixed' ? ['the blocks'] : []),
    ];
    return {
      kind: 'blocks',
      sentence: `The effect of ${list(names)} cannot be told from that of ${list(others)}.`,
    };
  }
  const cause =
    runs < termOf.length + blocks - 1
      ? `${count(runs, 'run')} cannot fit ${sizeOfModel(problem)} and the differences between ${blocks} blocks.`
      : `The effect of ${list(names)} cannot be told from the differences between the blocks.`;
  return {
    kind: 'blocks',
    sentence: `${cause} If the blocks differ only by chance, give a variance ratio, which makes them random.`,
  };
}

function mixtureOf({ factors, points }: Experiment, components: readonly number[]): Cause | null {
  if (components.some((i) => factors[i].categories)) return null;
  const totals = points.map((point) =>
    components.reduce((sum, i) => sum + toNatural(factors[i], point[i]), 0),
  );
  const { low, high } = extremesOf(totals);
  const narrowest = Math.min(...components.map((i) => factors[i].high - factors[i].low));
  // Coded factors can sum to a constant too, but an amount is never negative.
  const negative = points.some((point) =>
    components.some((i) => toNatural(factors[i], point[i]) < -1e-9 * narrowest),
  );
  if (negative || high - low > MIXTURE_SLACK * narrowest) return null;
  const names = components.map((i) => factors[i].name);
  const total = figure(totals.toSorted((a, b) => a - b)[totals.length >> 1]);
  return {
    kind: 'mixture',
    sentence:
      `${list(names)} sum to a constant, ${total}, in every run: this is a mixture, so one cannot change without the others. ` +
      'Mark each as a component, to judge the design over the blends that can be made.',
  };
}

function tiedFactors(tied: readonly string[]): Cause {
  const last = tied[tied.length - 1];
  return {
    kind: 'tied',
    sentence: `${last} follows from ${list(tied.slice(0, -1))} in every run, so their effects are aliased. Leave ${last} out, or vary it on its own.`,
  };
}

/** Whether the dependency says that a weighted sum of two or more squares is constant. */
function isSphere({ column, partners, weights }: Dependency, termOf: readonly Term[]): boolean {
  const curved = [...partners, column].filter((a) => termOf[a].length > 1);
  return curved.length > 1 && curved.every((a) => isSquare(termOf[a]) && weights[a] < 0);
}

function onOneSphere(
  squares: readonly Term[],
  factors: number,
  name: (term: Term) => string,
): Cause {
  const within = squares.length < factors ? ` in ${list(squares.map(([i]) => name([i])))}` : '';
  return {
    kind: 'sphere',
    sentence: `All runs lie on one ${squares.length === 2 ? 'circle' : 'sphere'}${within} and there is no centre run, so ${list(squares.map(name))} cannot be told from the intercept.`,
  };
}

function aliasedTerms(
  ties: readonly Tie[],
  { axes }: Problem,
  name: (term: Term) => string,
  short: boolean,
): Cause[] {
  const unseen: Term[] = [];
  const groups = new Map<Term, Term[]>();
  const sums: string[] = [];
  for (const { term, partners } of ties) {
    const others = partners.length > 1 ? partners.filter(({ length }) => length > 0) : partners;
    if (others.length === 0) unseen.push(term);
    else if (others.length === 1)
      groups.set(others[0], [...(groups.get(others[0]) ?? others), term]);
    else sums.push(`${name(term)} is aliased with a combination of ${list(others.map(name))}.`);
  }
  const sentences = [...groups.values()].map((group, i) => {
    const named = group.filter(({ length }) => length > 0);
    return `${named.length < group.length ? 'The intercept and' : 'The terms'} ${list(named.map(name))} are aliased with each other${i === 0 ? ': the runs cannot tell them apart' : ''}.`;
  });
  if (unseen.length > 0) {
    sentences.unshift(`${list(unseen.map(name))} cannot be estimated: ${whyUnseen(unseen, axes)}.`);
  }
  sentences.push(...sums);
  const more = sentences.splice(MOST_ALIAS_SENTENCES).length;
  if (more > 0 && !short) sentences.push(`Other terms are aliased in ${count(more, 'more way')}.`);
  return sentences.map((sentence) => ({ kind: 'aliased', sentence }));
}

function whyUnseen(terms: readonly Term[], axes: Problem['axes']): string {
  const are = (kind: string): boolean =>
    terms.every((term) => !hasPower(term) && term.every((i) => axes[i].kind === kind));
  if (are('component')) return 'no run blends those components together';
  if (!are('numeric')) return 'the runs hold too few combinations of those factors';
  const which = terms.every(({ length }) => length === 2) ? 'both' : 'all their';
  return `no run moves ${which} factors from their middle settings at once`;
}
