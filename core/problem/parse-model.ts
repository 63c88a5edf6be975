import { axesOfKind, numericAxes, type Axis } from './axes.ts';
import type { Factor } from './factor.ts';
import {
  compareTerms,
  MAX_DEGREE,
  MODEL_NAMES,
  namedModel,
  termName,
  type Model,
  type ModelName,
  type Term,
} from './terms.ts';
import { Tokens } from './tokens.ts';

const INTERCEPT = 'always has an intercept, which cannot be left out.';
const KEYWORDS = [...MODEL_NAMES.flatMap((name) => name.split(' ')), 'intercept'];
/** Terms that a formula may make on its way, so that none keeps its reader long. */
const MOST_WORK = 100_000;

/** The named model that a text is, if any. No text is the quadratic. */
export function modelNameOf(text: string): ModelName | undefined {
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/^special[\s_-]*/, 'special ');
  return MODEL_NAMES.find((name) => name === (plain || 'quadratic'));
}

/**
 * A model by its name, or as terms: `a + b + a*b + a^2`. A product is that one term. Names and
 * terms can be mixed, as in `quadratic - a*b`. After a `~` it is R's, where `a*b` is `a + b + a:b`.
 * A mixture's components take the place of the intercept.
 */
export function parseModel(
  text: string,
  factors: readonly Factor[],
  axes: readonly Axis[] = numericAxes(factors.length),
): Model {
  const name = modelNameOf(text);
  if (name) return namedModel(name, axes);

  const isInName = (mark: string): boolean => factors.some(({ name }) => name.includes(mark));
  const tilde = isInName('~') ? -1 : text.indexOf('~');
  const rightSide = text.slice(tilde + 1);
  const formula = isInName('I(') ? rightSide : withoutIdentities(rightSide);
  const tokens = new Tokens(formula, 'The model', factors, [...new Set(KEYWORDS)]);
  const names = factors.map(({ name }) => name);
  const listed = new TermReader(tokens, names, axes, tilde >= 0)
    .sum()
    .filter(({ length }) => length > 0);
  if (tokens.peek()) throw tokens.lacks('a + between terms');
  if (listed.length === 0) throw tokens.refusal('needs at least one term besides the intercept.');

  const components = axesOfKind(axes, 'component');
  const always = components.length > 0 ? components.map((i) => [i]) : [[]];
  const terms = distinct([...always, ...listed]).sort(compareTerms);
  const keys = new Set(terms.map(String));
  const isImplied = (term: Term): boolean =>
    components.every(
      (i) => !term.includes(i) && keys.has(String([...term, i].sort((a, b) => a - b))),
    );
  const spare = components.length > 0 && terms.find(isImplied);
  if (spare) {
    throw tokens.refusal(
      `has ${termName(spare, names)} both alone and times every component, and in a mixture those add up to the same. Leave out the one alone.`,
    );
  }
  return { factors: factors.length, terms };
}

/** Within R's `I()`, a product is that one term. */
function withoutIdentities(formula: string): string {
  return formula.replace(
    /\bI\(([^)]*)/g,
    (_, inner: string) => `(${inner.replace(/(?<!\*)\*(?!\*)/g, ':')}`,
  );
}

function distinct(terms: readonly Term[]): Term[] {
  return [...new Map(terms.map((term) => [String(term), term])).values()];
}

/** Recursive descent over sums, products and brackets, each of which stands for a set of terms. */
class TermReader {
  private readonly tokens: Tokens;
  private readonly names: readonly string[];
  private readonly axes: readonly Axis[];
  private readonly isR: boolean;
  private readonly isMixture: boolean;
  private work = 0;

  constructor(tokens: Tokens, names: readonly string[], axes: readonly Axis[], isR: boolean) {
    this.tokens = tokens;
    this.names = names;
    this.axes = axes;
    this.isMixture = axes.some(({ kind }) => kind === 'component');
    this.isR = isR;
  }

  sum(): Term[] {
    const { tokens } = this;
    const terms = new Map<string, Term>();
    let sign: string | undefined = tokens.accept('+', '-') ?? '+';
    for (; sign; sign = tokens.accept('+', '-', ',')) {
      for (const term of this.counted(this.product())) {
        if (sign === '-' && term.length === 0 && !this.isMixture) throw tokens.refusal(INTERCEPT);
        if (sign === '-') terms.delete(String(term));
        else terms.set(String(term), term);
      }
    }
    return [...terms.values()];
  }

  private product(): readonly Term[] {
    let left = this.power();
    for (let operator; (operator = this.tokens.accept('*', ':'));) {
      const difference = left.length === 1 && this.difference(left[0]);
      if (difference) {
        left = [difference];
        continue;
      }
      const right = this.power();
      left = operator === '*' && this.isR ? this.cross(left, right) : this.multiply(left, right);
    }
    return left;
  }

  /** Takes `(a - b)` if it follows the product of the components a and b. */
  private difference(pair: Term): Term | null {
    const { tokens, axes } = this;
    if (pair.length !== 2 || pair.some((i) => axes[i].kind !== 'component')) return null;
    const ahead = tokens
      .lookAhead(5)
      .map((token) =>
        token.kind === 'factor' ? token.factor : token.kind === 'symbol' && token.symbol,
      );
    const [a, b] = pair;
    if (![`(${a}-${b})`, `(${b}-${a})`].includes(ahead.join(''))) return null;
    ahead.forEach(() => tokens.take());
    return [a, a, b];
  }

  /** The power of one factor is that term; that of a sum is its terms with their interactions. */
  private power(): readonly Term[] {
    const base = this.atom();
    const power = Math.min(readPower(this.tokens), MAX_DEGREE + 1);
    let raised = base;
    for (let n = 1; n < power; n++) {
      raised = base.length > 1 ? this.cross(raised, base) : this.multiply(raised, base);
    }
    return raised;
  }

  private atom(): readonly Term[] {
    const { tokens, axes } = this;
    const name = modelNameOf(tokens.accept(...MODEL_NAMES) ?? 'none');
    if (name) return namedModel(name, axes).terms;
    if (tokens.accept('special')) {
      if (!tokens.accept('cubic')) throw tokens.lacks('the word cubic');
      return namedModel('special cubic', axes).terms;
    }
    if (tokens.accept('intercept')) return [[]];
    if (this.isR && tokens.accept('.')) return axes.map((_, i) => [i]);
    const inner = tokens.bracketed(() => this.sum());
    if (inner) return inner;
    const token = tokens.peek();
    if (token?.kind === 'number' && token.value === 0 && !this.isMixture)
      throw tokens.refusal(INTERCEPT);
    if (token?.kind === 'number' && [0, 1].includes(token.value) && tokens.take()) return [[]];
    if (token?.kind !== 'factor') throw tokens.lacks("a factor's name");
    tokens.take();
    return [[token.factor]];
  }

  private multiply(left: readonly Term[], right: readonly Term[]): Term[] {
    return distinct(left.flatMap((a) => right.map((b) => this.checked([...a, ...b]))));
  }

  /** R's `*`: both sides and their interactions, in which a factor counts once. */
  private cross(left: readonly Term[], right: readonly Term[]): Term[] {
    const joined = left.flatMap((a) =>
      right.map((b) => this.checked([...a, ...b.filter((factor) => !a.includes(factor))])),
    );
    return distinct([...left, ...right, ...joined]);
  }

  private counted(terms: readonly Term[]): readonly Term[] {
    this.work += terms.length;
    if (this.work > MOST_WORK) throw this.tokens.refusal('has too many terms.');
    return terms;
  }

  private checked(factors: number[]): Term {
    const [term] = this.counted([factors.sort((a, b) => a - b)]);
    const raised = term.find((i, at) => i === term[at - 1] && this.axes[i].kind !== 'numeric');
    if (term.length <= MAX_DEGREE && raised === undefined) return term;
    const reason =
      raised === undefined
        ? 'which is beyond a cubic. A term multiplies at most three factors, as a*b*c and a^3 do'
        : this.axes[raised].kind === 'categorical'
          ? `but "${this.names[raised]}" is categorical, and so has no powers`
          : "but a mixture's components have no powers. Their curvature is in products such as a*b and a*b*(a-b)";
    throw this.tokens.refusal(`has the term ${termName(term, this.names)}, ${reason}.`);
  }
}

function readPower(tokens: Tokens): number {
  const raised = tokens.accept('²', '³');
  if (raised) return raised === '²' ? 2 : 3;
  if (!tokens.accept('^')) return 1;
  const token = tokens.peek();
  if (token?.kind !== 'number' || !Number.isInteger(token.value) || token.value < 1) {
    throw tokens.lacks('the power 2 or 3');
  }
  tokens.take();
  return token.value;
}
