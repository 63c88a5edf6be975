import { isValidElement, type ComponentChild, type VNode } from 'preact';

/** Each cell's content, or the `<td>` or `<th>` itself where it needs attributes. */
export type Row = readonly ComponentChild[];

interface Props {
  readonly label: string;
  readonly headings: Row;
  readonly rows: readonly Row[];
  /** Further rows, each group under its title. */
  readonly groups?: Readonly<Record<string, readonly Row[]>>;
}

function isCell(content: ComponentChild): boolean {
  return isValidElement(content) && (content.type === 'td' || content.type === 'th');
}

function Line({ cells: [first, ...rest] }: { cells: Row }): VNode {
  return (
    <tr>
      <th scope="row" class="text">
        {first}
      </th>
      {rest.map((content) => (isCell(content) ? content : <td>{content}</td>))}
    </tr>
  );
}

/** A table that scrolls sideways on a narrow screen. The first cell of each row is its heading. */
export function Table({ label, headings, rows, groups = {} }: Props): VNode {
  return (
    <div class="scroll" tabIndex={0} role="region" aria-label={label}>
      <table>
        <thead>
          <tr>
            {headings.map((heading, i) =>
              isCell(heading) ? (
                heading
              ) : (
                <th scope="col" class={i === 0 ? 'text' : undefined}>
                  {heading}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <Line cells={cells} />
          ))}
        </tbody>
        {Object.entries(groups).map(([title, own]) => (
          <tbody>
            <tr>
              <th scope="rowgroup" colSpan={headings.length} class="text group">
                {title}
              </th>
            </tr>
            {own.map((cells) => (
              <Line cells={cells} />
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}
