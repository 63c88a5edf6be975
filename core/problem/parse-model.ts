import {
  interactionsModel,
  linearModel,
  quadraticModel,
  type Model,
  type Term,
} from './terms.ts';
import type { Factor } from './factor.ts';
import { Tokens } from './tokens.ts';

const NAMED_MODELS = new Map([
  ['quadratic', quadraticModel],
  ['interactions', interactionsModel],
  ['linear', linearModel],
]);

const INTERCEPT = 'always has an intercept, which cannot be left out.';

/**
 * A model by its name, or as terms: `a + b + a*b + a^2`. A product is that one term. Names and
 * terms can be mixed, as in `quadratic - a*b`. After a `~` it is R's, where `a*b` is `a + b + a:b`.
 */
export function parseModel(text: string, factors: readonly Factor[]): Model {
  const k = factors.length;
  const named = NAMED_MODELS.get(text.trim().toLowerCase() || 'quadratic');
  if (named) return named(k);

  const isInName = (mark: string): boolean => factors.some(({ name }) => name.includes(mark));
  const tilde = isInName('~') ? -1 : text.indexOf('~');
  const rightSide = text.slice(tilde + 1);
  const formula = isInName('I(') ? rightSide : withoutIdentities(rightSide);
  const tokens = new Tokens(formula, 'The model', factors, [...NAMED_MODELS.keys(), 'intercept']);
  const terms = new TermReader(tokens, factors, tilde >= 0).sum();
  if (tokens.peek()) throw tokens.lacks('a + between terms');
  if (terms.every(({ length }) => length === 0)) {
    throw tokens.refusal('needs at least one term besides the intercept.');
  }
  const chosen = new Set(['', ...terms.map(String)]);
  return { factors: k, terms: quadraticModel(k).terms.filter((term) => chosen.has(String(term))) };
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
  private readonly factors: readonly Factor[];
  private readonly isR: boolean;

  constructor(tokens: Tokens, factors: readonly Factor[], isR: boolean) {
    this.tokens = tokens;
    this.factors = factors;
    this.isR = isR;
  }

  sum(): Term[] {
    const { tokens } = this;
    let terms: Term[] = [];
    let sign: string | undefined = tokens.accept('+', '-') ?? '+';
    for (; sign; sign = tokens.accept('+', '-', ',')) {
      const next = this.product();
      const keys = next.map(String);
      if (sign === '-' && keys.includes('')) throw tokens.refusal(INTERCEPT);
      terms = terms.filter((term) => !keys.includes(String(term)));
      if (sign !== '-') terms.push(...next);
    }
    return terms;
  }

  private product(): readonly Term[] {
    let left = this.power();
    for (let operator; (operator = this.tokens.accept('*', ':'));) {
      const right = this.power();
      left = operator === '*' && this.isR ? this.cross(left, right) : this.multiply(left, right);
    }
    return left;
  }

  /** The power of one factor is its square; that of a sum is its terms with their interactions. */
  private power(): readonly Term[] {
    const base = this.atom();
    const power = Math.min(readPower(this.tokens), 3);
    let raised = base;
    for (let n = 1; n < power; n++) {
      raised = base.length > 1 ? this.cross(raised, base) : this.multiply(raised, base);
    }
    return raised;
  }

  private atom(): readonly Term[] {
    const { tokens, factors } = this;
    const named = NAMED_MODELS.get(tokens.accept(...NAMED_MODELS.keys()) ?? '');
    if (named) return named(factors.length).terms;
    if (tokens.accept('intercept')) return [[]];
    if (this.isR && tokens.accept('.')) return factors.map((_, i) => [i]);
    const inner = tokens.bracketed(() => this.sum());
    if (inner) return inner;
    const token = tokens.peek();
    if (token?.kind === 'number' && token.value === 0) throw tokens.refusal(INTERCEPT);
    if (token?.kind === 'number' && token.value === 1 && tokens.take()) return [[]];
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

  private checked(factors: number[]): Term {
    if (factors.length <= 2) return factors.sort((a, b) => a - b);
    const written = [...new Set(factors)].map((i) => {
      const power = factors.filter((factor) => factor === i).length;
      return this.factors[i].name + (power > 1 ? `^${power}` : '');
    });
    throw this.tokens.refusal(
      `has the term ${written.join('*')}, which is beyond a quadratic. ` +
        'A term is a factor, its square, or the product of two factors.',
    );
  }
}

function readPower(tokens: Tokens): number {
  const raised = tokens.accept('²', '³');
  if (raised) return raised === '²' ? 2 : 3;
  if (!tokens.accept('^')) return 1;
  const token = tokens.peek();
  if (token?.kind !== 'number' || !Number.isInteger(token.value) || token.value < 1) {
    throw tokens.lacks('the power 2');
  }
  tokens.take();
  return token.value;
}
