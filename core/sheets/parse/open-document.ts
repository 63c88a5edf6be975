// What the library does not read of an ods workbook: percentages, and what is hidden.
import { percentageOf } from './cells.ts';

/** What a sheet keeps out of sight. Rows and columns count from 0. */
export interface Hidden {
  readonly sheet: boolean;
  readonly row: (index: number) => boolean;
  readonly column: (index: number) => boolean;
}

/** The content with each percentage as the text that it shows. */
export function withPercentages(content: string): string {
  return content.replace(/<table:table-cell\s[^<>]*>/g, (tag) => {
    if (attribute(tag, 'office:value-type') !== 'percentage') return tag;
    const shown = percentageOf(Number(attribute(tag, 'office:value')));
    return tag
      .replace(/value-type=.percentage./g, 'value-type="string"')
      .replace(/\s/, ` office:string-value="${shown}" `);
  });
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
