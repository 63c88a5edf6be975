export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:([ ,.'’])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const FRACTION = /^([+-]?\d)\/([1-9])$/;
const ROOT = /^([+-]?)(?:√(\d+)|sqrt\((\d+)\))$/;
const LONGEST_NUMBER = 64;

/**
 * A number as people write it, with any minus sign, decimal mark and grouping; otherwise NaN.
 * `thousands` settles the one form that can be read two ways: 1,234 or 1.234.
 */
export function parseNumber(text: string, thousands?: DecimalMark): number {
  if (text.length > LONGEST_NUMBER) return NaN;
  const value = thousands !== '.' && PLAIN.test(text) ? Number(text) : parseStyled(text, thousands);
  // Adding zero turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : NaN;
}

/** The mark in a number such as 1,234, which may be a decimal mark or may set off thousands. */
export function ambiguousMark(text: string): DecimalMark | undefined {
  return AMBIGUOUS.exec(normalise(text))?.[1] as DecimalMark | undefined;
}

function parseStyled(styled: string, thousands?: DecimalMark): number {
  if (!/[\d０-９¼-¾⅓-⅞]/.test(styled)) return NaN;
  let text = normalise(styled);
  const group = GROUPED.exec(text)?.[1];
  if (group && (group === thousands || !AMBIGUOUS.test(text))) text = text.replaceAll(group, '');
  text = text.replace(',', '.');
  if (PLAIN.test(text)) return Number(text);
  const root = ROOT.exec(text);
  if (root) return Number(`${root[1]}1`) * Math.sqrt(Number(root[2] ?? root[3]));
  const fraction = FRACTION.exec(text);
  return fraction ? Number(fraction[1]) / Number(fraction[2]) : NaN;
}

function normalise(text: string): string {
  if (/^[\d.,+-]*\d$/.test(text)) return text;
  return text
    .trim()
    .replace(/[！-～\s]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[¼-¾⅓-⅞]/, (fraction) => fraction.normalize('NFKC').replace('⁄', '/'))
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
    .replace(/^'?="(.*)"$|^'/, '$1')
    .replace(/^([+-]) /, '$1')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace(/ ?[×x*] ?10\^|(?<=\d)d(?=[+-]\d)/i, 'e');
}
