import type { VNode } from 'preact';
import { withUnit, type TextTable } from '../../../core/library/present/fit.ts';
import { signed } from '../../lib/format.ts';
import { Table } from '../ui/table.tsx';

/** An interval, with a true minus sign at either end. */
function signedAll(text: string): string {
  return text.split(' ').map(signed).join(' ');
}

/** A figure or an interval with its unit, kept on one line. */
export function amountOf(text: string, unit?: string | null): string {
  return withUnit(signedAll(text), unit).replaceAll(' ', '\u00a0');
}

export function Figures({ label, headings, rows }: TextTable & { label: string }): VNode {
  return (
    <Table
      label={label}
      headings={headings.map((heading) => heading || <td />)}
      rows={rows.map(([name, ...cells]) => [name, ...cells.map(signedAll)])}
    />
  );
}
