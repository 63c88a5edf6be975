// What the library does not read well of an ods workbook: formats, and what is hidden.

/** What a sheet keeps out of sight. Rows and columns count from 0. */
export interface Hidden {
  readonly sheet: boolean;
  readonly row: (index: number) => boolean;
  readonly column: (index: number) => boolean;
}

/** The formats that say what a number is, each as a style of its own name. */
const STYLES = [
  [
    'percentage',
    '<number:number number:decimal-places="2" number:min-decimal-places="2" number:min-integer-digits="1"/><number:text>%</number:text>',
  ],
  [
    'date',
    ['year', 'month', 'day', 'hours', 'minutes']
      .map((part, i) => `<number:${part} number:style="long"/>${textElement('-- :'.charAt(i))}`)
      .join(''),
  ],
].map(
  ([kind, parts]) =>
    `<number:${kind}-style style:name="${kind}">${parts}</number:${kind}-style>` +
    `<style:style style:name="${kind}" style:family="table-cell" style:data-style-name="${kind}"/>`,
);

function textElement(text: string): string {
  return text && `<number:text>${text}</number:text>`;
}

/** The content with our styles for the file's own, of which the library complains on the console. */
export function restyled(content: string): string {
  const start = content.indexOf('<office:automatic-styles');
  const body = content.indexOf('<office:body');
  const cells = content.slice(body).replace(/<table:table-cell\s[^<>]*>/g, (tag) => {
    const kind = attribute(tag, 'office:value-type');
    const hasTime = /T(?!00:00:00)/.test(attribute(tag, 'office:date-value') ?? '');
    if (kind !== 'percentage' && !hasTime) return tag;
    return tag
      .replace(/\stable:style-name=["'][^"']*./, '')
      .replace(/\s/, ` table:style-name="${kind}" `);
  });
  return (
    content.slice(0, start < 0 ? body : start) +
    `<office:automatic-styles>${STYLES.join('')}</office:automatic-styles>` +
    // The library would take this for an escape, which it is only in xlsx.
    cells.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
  );
}

/** For each sheet in turn. */
export function hiddenIn(content: string): Hidden[] {
  const hiddenStyles = new Set<string | undefined>();
  const sheets: { style?: string; row: Span[]; column: Span[] }[] = [];
  let style: string | undefined;
  let next = { row: 0, column: 0 };
  for (const [tag, name, line] of content.matchAll(
    /<(style:style|style:table-properties|table:table(?:-(row|column))?)(?=[\s/>])[^<>]*>/g,
  )) {
    if (name === 'style:style') style = attribute(tag, 'style:name');
    else if (attribute(tag, 'table:display') === 'false') hiddenStyles.add(style);
    else if (name === 'table:table') {
      sheets.push({ style: attribute(tag, 'table:style-name'), row: [], column: [] });
      next = { row: 0, column: 0 };
    } else if (line === 'row' || line === 'column') {
      const start = next[line];
      next[line] += Number(attribute(tag, `table:number-${line}s-repeated`) ?? 1);
      if ((attribute(tag, 'table:visibility') ?? 'visible') !== 'visible')
        sheets.at(-1)?.[line].push({ start, end: next[line] });
    }
  }
  return sheets.map(({ style, row, column }) => ({
    sheet: hiddenStyles.has(style),
    row: within(row),
    column: within(column),
  }));
}

interface Span {
  readonly start: number;
  readonly end: number;
}

function within(spans: readonly Span[]): (index: number) => boolean {
  return (index) => spans.some(({ start, end }) => start <= index && index < end);
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
}
