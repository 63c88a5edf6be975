import type { Constraint } from '../region/region.ts';
import type { Factor } from './factor.ts';
import { Tokens } from './tokens.ts';

/** A linear expression in natural units: each factor's coefficient, then the constant. */
type Linear = readonly number[];

/** The half-spaces, in coded units, of one inequality or a chain such as `1 <= a + b <= 3`. */
export function parseConstraint(text: string, factors: readonly Factor[]): Constraint[] {
  const tokens = new Tokens(text, `The constraint "${text.trim()}"`, factors);
  const reader = new LinearReader(tokens, factors.length);
  const excesses: Linear[] = [];
  let left = reader.sum();
  for (let relation; (relation = tokens.accept('<=', '>='));) {
    const right = reader.sum();
    excesses.push(relation === '<=' ? add(left, right, -1) : add(right, left, -1));
    left = right;
  }
  if (tokens.accept('=')) {
    const remedy = factors.some(({ component }) => component)
      ? 'The total is kept to already. Components in a fixed ratio are one component: merge them.'
      : 'If its factors are a mixture, make them components and give the total. ' +
        'Otherwise leave out one, which the others fix, and use <= or >= on the rest.';
    throw tokens.refusal(`is an equality, which leaves a region with no volume. ${remedy}`);
  }
  if (tokens.accept(',')) {
    throw tokens.refusal(
      'has a comma. Write decimals with a point, and each constraint by itself.',
    );
  }
  if (tokens.peek() || excesses.length === 0) throw tokens.lacks('<= or >=');

  return excesses.map((excess) => {
    const slopes = factors.map(({ low, high }, i) => (excess[i] * (high - low)) / 2);
    const atCentre = factors.reduce(
      (sum, { low, high }, i) => sum + (excess[i] * (low + high)) / 2,
      excess[factors.length],
    );
    const length = Math.hypot(...slopes);
    if (!Number.isFinite(length + atCentre))
      throw tokens.refusal('has a number that is too large.');
    if (length === 0) throw tokens.refusal('limits no factor.');
    return {
      coefficients: slopes.map((slope) => slope / length + 0),
      limit: -atCentre / length + 0,
    };
  });
}

function add(a: Linear, b: Linear, times: number): Linear {
  return a.map((entry, i) => entry + times * b[i]);
}

/** Recursive descent over sums, products and brackets. */
class LinearReader {
  private readonly tokens: Tokens;
  private readonly k: number;

  constructor(tokens: Tokens, factors: number) {
    this.tokens = tokens;
    this.k = factors;
  }

  sum(): Linear {
    let total = this.product();
    for (let sign; (sign = this.tokens.accept('+', '-'));) {
      total = add(total, this.product(), sign === '+' ? 1 : -1);
    }
    return total;
  }

  private product(): Linear {
    const { tokens, k } = this;
    let left = this.signed();
    for (;;) {
      if (tokens.accept('^', '²', '³')) throw this.notLinear('raises to a power');
      const operator = tokens.accept('*', '/', ':');
      const next = tokens.peek();
      const implied = next?.kind === 'factor' || (next?.kind === 'symbol' && next.symbol === '(');
      if (!operator && !(implied && this.isConstant(left))) return left;
      const right = this.signed();
      if (operator === '/' || operator === ':') {
        if (!this.isConstant(right)) throw this.notLinear('divides by a factor');
        if (right[k] === 0) throw tokens.refusal('divides by zero.');
        left = left.map((entry) => entry / right[k]);
      } else {
        const [constant, other] = this.isConstant(left) ? [left, right] : [right, left];
        if (!this.isConstant(constant)) throw this.notLinear('multiplies two factors');
        left = other.map((entry) => entry * constant[k]);
      }
    }
  }

  private signed(): Linear {
    const { tokens, k } = this;
    const sign = tokens.accept('+', '-') === '-' ? -1 : 1;
    const inner = tokens.bracketed(() => this.sum());
    if (inner) return inner.map((entry) => sign * entry);
    const token = tokens.peek();
    if (!token || token.kind === 'symbol') throw tokens.lacks("a number or a factor's name");
    tokens.take();
    const linear = new Array<number>(k + 1).fill(0);
    if (token.kind === 'factor') linear[token.factor] = sign;
    else linear[k] = sign * token.value;
    return linear;
  }

  private isConstant(linear: Linear): boolean {
    return linear.slice(0, this.k).every((entry) => entry === 0);
  }

  private notLinear(because: string): Error {
    return this.tokens.refusal(
      `is not linear: it ${because}. Add up multiples of factors; a ratio a/b <= 2 is a <= 2*b.`,
    );
  }
}
