import type { VNode } from 'preact';
import type { Filing } from '../../../core/library/filing.ts';
import { Table } from '../ui/table.tsx';

/** In characters: what fits across a sheet of paper beside the rows' numbers, and between two columns. */
const [ROOM, GAP] = [100, 2];
/** A longer cell is a remark, which may wrap. */
const LONGEST_FIGURE = 14;

/** The columns of each table, in as many tables as it takes. Each begins with the rows' numbers. */
function partsOf({ runs: { headings, rows }, roles }: Filing): number[][] {
  const parts = [[0]];
  let used = 0;
  for (let i = 1; i < headings.length; i++) {
    const words = `${headings[i]} ${roles[i - 1]}`.split(' ');
    const width = rows.reduce(
      (most, cells) => Math.max(most, Math.min(cells[i].length, LONGEST_FIGURE)),
      Math.max(...words.map(({ length }) => length)),
    );
    if (used > 0 && used + width > ROOM) {
      parts.push([0]);
      used = 0;
    }
    parts[parts.length - 1].push(i);
    used += width + GAP;
  }
  return parts;
}

function cellOf(text: string): VNode {
  return <td class={text.length > LONGEST_FIGURE ? 'text' : undefined}>{text}</td>;
}

export function Runs({ filing }: { filing: Filing }): VNode {
  const { runs, roles } = filing;
  return (
    <section class="runs">
      <h2>The runs, as typed</h2>
      {partsOf(filing).map((columns, part) => (
        <Table
          label={`The runs, part ${part + 1}`}
          headings={columns.map((i) => [
            runs.headings[i],
            <span class="small">{roles[i - 1]}</span>,
          ])}
          rows={runs.rows.map((cells) => columns.map((i) => (i > 0 ? cellOf(cells[i]) : cells[i])))}
        />
      ))}
    </section>
  );
}
