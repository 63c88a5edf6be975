/** Enough of a text to tell how it is written. */
export const SAMPLE_LENGTH = 50_000;

const NESTED_LISTS = /\[\s{0,20}\[(?!\d+\]\])\s{0,20}[-+]?\.?\d/;
const MATLAB_MATRIX = /^(?:\w+ ?= ?)?\[([-+\d.e\s,;]+)\];?$/im;
const OTHER_UNITS = /(?<=\d) (\([-+−–]?\d[\d.,]{0,20}\))(?!\S)/g;
const LONE_SIGN = /(?<!\S)([+−–]) (?=[1-9]|0[.,]\d)/g;

/** Evens out line ends, and takes off what consoles, programs and typesetters put around a table. */
export function clean(raw: string): string {
  const text = raw
    .replace(/\r{1,2}\n|[\r\u0085\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\t\n]|[\ufeff\u200b\u200e\u200f\u2060]/gu, '')
    .replace(/[│┃┆║]/g, '|')
    // A space after the separator would keep the next quote from opening.
    .replace(/(?<=\S[,;]) "(?=[^"\n]*"(?:[,;]|$))/gm, '"');
  return fromLatex(fromMatlab(fromNestedLists(fromTuples(fromKnitr(text)))));
}

/** knitr and reprex mark each line of output. */
function fromKnitr(text: string): string {
  const marked = /^(?:##|#>) +\S+ +[-\d]/m.test(text) && !/^ *[-+]?\d/m.test(text);
  return marked ? text.replace(/^(?:##|#>) ?/gm, '') : text;
}

/** itertools.product gives its runs as tuples. */
function fromTuples(text: string): string {
  if (!/\[\s{0,20}\([-+]?[\d.]+, /.test(text.slice(0, SAMPLE_LENGTH))) return text;
  return text.replace(/\(([-+\d.e, ]+)\)/g, '[$1]');
}

/** NumPy's print of an array, or a list of lists in Python or JSON: each inner list is a run. */
function fromNestedLists(text: string): string {
  const start = text.slice(0, SAMPLE_LENGTH).search(NESTED_LISTS);
  if (start < 0) return text;
  const runs = text
    .slice(start)
    .replace(/\][\s,]{0,20}\].*/g, ']')
    .replace(/\[([^[\]]*)\][ ,]*\n?/g, (_, run: string) => `${run.replace(/\s+/g, ' ')}\n`)
    .replaceAll('[', '');
  return text.slice(0, text.lastIndexOf('\n', start) + 1) + runs;
}

function fromMatlab(text: string): string {
  const runs = MATLAB_MATRIX.exec(text)?.[1];
  return runs?.includes(';') ? runs.replace(/; *\n?/g, '\n') : text;
}

function fromLatex(text: string): string {
  if (!/&.{1,200}\\\\/.test(text.slice(0, SAMPLE_LENGTH))) return text;
  return text
    .replace(/\\(?:h?phantom|cline|cmidrule(?:\(\w+\))?)\{[^{}]*\}/g, '')
    .replace(/\\\\|\\(?:hline|[a-z]{3,6}rule)|\$|\\(?=%)/g, '')
    .replace(/_(?:\{(\w+)\}|(\d))/g, '$1$2')
    .replace(/\\(?:text[a-z]{0,2}|math[a-z]{2}|emph|num)\{([^{}]*)\}/g, '$1')
    .replace(
      /\\multicolumn\{([1-9])\}\{[^{}]*\}\{([^{}]*)\}/g,
      (_, span: string, cell: string) => cell + '&'.repeat(Number(span) - 1),
    )
    .replace(/\\sqrt\{(\d+)\}/g, '√$1')
    .replace(/--(?=\d)/g, '-')
    .replaceAll('\\pm', '±')
    .replaceAll('&', '\t');
}

/**
 * Articles print spaces within a cell: "7.2 ± 0.3", "150 (−1)", "− 1". Each space is moved to the
 * cell's edge, so that columns stay aligned.
 */
export function closeUp(spaced: string): string {
  let text = spaced
    .replace(/(?<=\d) ± (\d[\d.]{0,20}(?:,\d{1,20}(?!\S))?[a-z]{0,4})/g, '±$1  ')
    .replace(/(?<=\d) \(C\)/g, '(C) ');
  const sample = text.slice(0, SAMPLE_LENGTH);
  const times = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  // A lone "(1)" is the label of a factorial's first run.
  if (2 * times(OTHER_UNITS) > times(/\d.*/g)) text = text.replace(OTHER_UNITS, '$1 ');
  // Where levels are written as signs, some sign comes before another.
  if (times(LONE_SIGN) > 2 && times(LONE_SIGN) === times(/(?<!\S)[+−–](?!\S)/g)) {
    text = text.replace(LONE_SIGN, ' $1');
  }
  return text;
}
