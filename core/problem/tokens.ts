import { Refusal } from '../refusal.ts';
import type { Factor } from './factor.ts';
import { quoted } from '../words.ts';
import { nearestName, withoutUnit } from '../names.ts';

export type Token = { readonly text: string } & (
  | { readonly kind: 'factor'; readonly factor: number }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'symbol'; readonly symbol: string }
);

/** A way to write a factor. Of two as long, the lower rank is meant. */
interface Spelling {
  factor: number;
  spelling: string;
  rank: number;
}

const LONGEST_FORMULA = 10_000;
const DEEPEST_BRACKETS = 50;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const WORD = /^[\p{L}_][\p{L}\p{Nd}_.]*/u;
const QUOTED = /^(?:`([^`]+)`|"([^"]+)"|'([^']+)'|“([^”]+)”)/;
const SYMBOL = /^(<=|>=|=<|=>|==|!=|\*\*|.)/su;

const TIMES: Token = { kind: 'symbol', symbol: '*', text: '*' };

/** Other ways to write a symbol. A strict inequality bounds the same region. */
const SYNONYMS = new Map(
  Object.entries({
    '<=': '< =< ≤ ⩽ ≦',
    '>=': '> => ≥ ⩾ ≧',
    '=': '==',
    '-': '− – —',
    '*': '× · ⋅ ∗',
    '/': '÷',
    '^': '**',
    '(': '[',
    ')': ']',
  }).flatMap(([symbol, others]) => others.split(' ').map((other) => [other, symbol])),
);

/** A formula as a queue of factors, numbers and symbols. It is only ever read, never executed. */
export class Tokens {
  private readonly subject: string;
  private readonly factors: readonly Factor[];
  private readonly keywords: readonly string[];
  private readonly spellings: readonly Spelling[];
  private readonly queue: Token[] = [];
  private depth = 0;

  /** `subject` begins each refusal. `keywords` are words to be read as symbols. */
  constructor(text: string, subject: string, factors: readonly Factor[], keywords: string[] = []) {
    this.subject = subject;
    this.factors = factors;
    this.keywords = keywords;
    this.spellings = spellingsOf(factors);
    if (text.length > LONGEST_FORMULA) {
      throw new Refusal(`A formula may have ${LONGEST_FORMULA} characters, not ${text.length}.`);
    }
    for (let rest = plain(text); rest !== '';) {
      const token = this.read(rest);
      this.queue.push(token);
      rest = rest.slice(token.text.length);
      if (token.kind === 'factor' && WORD.test(rest)) this.queue.push(TIMES);
      rest = rest.trimStart();
      if (token.kind === 'number') rest = this.afterUnit(rest);
    }
  }

  peek(): Token | undefined {
    return this.queue[0];
  }

  lookAhead(count: number): Token[] {
    return this.queue.slice(0, count);
  }

  take(): Token | undefined {
    return this.queue.shift();
  }

  /** Takes the next token if it is one of the symbols, and says which. */
  accept(...symbols: string[]): string | undefined {
    const token = this.peek();
    if (token?.kind !== 'symbol' || !symbols.includes(token.symbol)) return undefined;
    this.take();
    return token.symbol;
  }

  /** What `read` makes of the brackets that come next; undefined if none do. */
  bracketed<T>(read: () => T): T | undefined {
    if (!this.accept('(')) return undefined;
    if (++this.depth > DEEPEST_BRACKETS) throw this.refusal('has too many brackets.');
    const inner = read();
    if (!this.accept(')')) throw this.lacks('a closing bracket');
    this.depth--;
    return inner;
  }

  refusal(complaint: string): Refusal {
    return new Refusal(`${this.subject} ${complaint}`);
  }

  /** The refusal for a formula whose next token is not what it should be. */
  lacks(expected: string): Refusal {
    const token = this.peek();
    return this.refusal(`${token ? `has "${token.text}"` : 'ends'} where ${expected} should be.`);
  }

  /** Passes over a factor's unit, as in `Temp <= 90 °C`. */
  private afterUnit(rest: string): string {
    const unit = this.factors
      .map(({ name, unit }) => unit ?? name.slice(withoutUnit(name).length).trim().slice(1, -1))
      .find(
        (own) =>
          own !== '' && rest.startsWith(own) && /^($|[\s<>=≤≥+)-])/.test(rest.slice(own.length)),
      );
    return unit && !this.nameAt(rest) ? rest.slice(unit.length).trimStart() : rest;
  }

  private read(rest: string): Token {
    const name = this.nameAt(rest);
    let number = NUMBER.exec(rest)?.[0] ?? '';
    // With a factor named E, 2E-1 is twice E less one.
    const exponent = /e(?=[+-])/i.exec(number);
    if (exponent && this.factors.some((factor) => factor.name === exponent[0])) {
      number = number.slice(0, exponent.index);
    }
    if (name && name.text.length > number.length) return name;
    if (number) return { kind: 'number', text: number, value: Number(number) };

    const quotation = QUOTED.exec(rest);
    if (quotation) {
      const inner = quotation[0].slice(1, -1);
      const named = this.nameAt(inner);
      if (named?.text !== inner) throw this.unknown(inner);
      return { ...named, text: quotation[0] };
    }
    const word = WORD.exec(rest)?.[0];
    if (word === undefined) {
      const text = SYMBOL.exec(rest)?.[0] ?? rest;
      return { kind: 'symbol', text, symbol: SYNONYMS.get(text) ?? text };
    }
    if (this.keywords.includes(word.toLowerCase())) {
      return { kind: 'symbol', text: word, symbol: word.toLowerCase() };
    }
    // Design-Expert writes the product of A and B as AB.
    for (let cut = 1; cut < word.length; cut++) {
      const first: Token | undefined = this.nameAt(word.slice(0, cut), true);
      const second: Token | undefined = this.nameAt(word.slice(cut), true);
      if (first && second && first.text + second.text === word) return first;
    }
    throw this.unknown(/^[\p{L}\p{Nd}_. ]+/u.exec(rest)?.[0].trim() ?? word);
  }

  /** The longest name at the start. Own names come before another case, and before x1, x2 ... */
  private nameAt(rest: string, exactly = false): Token | undefined {
    const best = this.spellings
      .flatMap(({ factor, spelling, rank }) => {
        const text = rest.slice(0, spelling.length);
        const joined = /^[\p{L}\p{Nd}_]{2}/u.test(rest.slice(spelling.length - 1));
        const same = exactly ? text === spelling : text.toLowerCase() === spelling.toLowerCase();
        return same && !joined ? [{ factor, text, rank: rank + Number(text !== spelling) }] : [];
      })
      .sort((a, b) => b.text.length - a.text.length || a.rank - b.rank)
      .at(0);
    return best && { kind: 'factor', factor: best.factor, text: best.text };
  }

  private unknown(word: string): Refusal {
    const names = this.factors.map(({ name }) => name);
    const guess = nearestName(word, [...names, ...this.keywords]);
    return this.refusal(
      `names "${word}", which is not a factor.${guess ? ` Did you mean "${guess}"?` : ''} ` +
        `The ${names.length === 1 ? 'factor is' : 'factors are'} ${quoted(names)}.`,
    );
  }
}

function spellingsOf(factors: readonly Factor[]): Spelling[] {
  const short = factors.map(({ name }) => withoutUnit(plain(name)));
  return factors.flatMap(({ name, unit }, factor) => {
    const isClear = short.indexOf(short[factor]) === short.lastIndexOf(short[factor]);
    const withUnit = unit ? [`${name} (${unit})`, `${name} [${unit}]`] : [];
    const own = [name, ...withUnit, ...(isClear ? [short[factor]] : [])];
    // Design-Expert heads a column A:Time, and writes its models in the letters.
    const halves = /^([A-Z]) ?: ?(.+)$/.exec(short[factor])?.slice(1) ?? [];
    return [
      ...halves.map((spelling) => ({ factor, spelling, rank: 2 })),
      ...own.map((spelling) => ({ factor, spelling: plain(spelling), rank: 0 })),
      { factor, spelling: `x${factor + 1}`, rank: 2 },
    ];
  });
}

function plain(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim();
}
