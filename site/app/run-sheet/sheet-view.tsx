import type { VNode } from 'preact';
import { pythonOf, rOf, tsvOf } from '../../../core/library/present/sheet.ts';
import { describeCsv, instructionsFor, sheetCsv, sheetXlsx } from '../../../core/library/sheet.ts';
import type { Sheet } from '../../../core/library/sheet.ts';
import { textOf } from '../../../core/study/study.ts';
import { placeOf } from '../../../core/study/table.ts';
import { alignedColumn } from '../../lib/format.ts';
import { rememberPlan } from '../recent-plans.ts';
import { Button, Copy, Download } from '../ui/buttons.tsx';
import { Fold, Link } from '../ui/parts.tsx';

interface Props {
  readonly sheet: Sheet;
  /** Of the downloaded files, without the extension. */
  readonly name: string;
}

/** Prints the sheet without the rest of the page. */
function printSheet(): void {
  const { classList } = document.documentElement;
  classList.add('printing-sheet');
  addEventListener('afterprint', () => classList.remove('printing-sheet'), { once: true });
  print();
}

function Runs({ sheet: { study, earlier } }: Pick<Props, 'sheet'>): VNode {
  const [headings, ...rows] = study.table;
  const [numbers, ...columns] = headings.map((_, at) => {
    const cells = rows.map((row) => row[at]);
    const areNumbers = at > 0 && cells.every((cell) => typeof cell === 'number');
    return areNumbers ? alignedColumn(cells) : cells.map(textOf);
  });
  const groups = study.groupColumn ? columns[placeOf(study, study.groupColumn) - 1] : [];
  const firsts = [...rows.keys()].filter((run) => run === 0 || groups[run] !== groups[run - 1]);
  return (
    <div class="scroll sheet" role="region" tabIndex={0} aria-label="The runs in order">
      <table class="ruled">
        <caption>{instructionsFor(study, earlier)}</caption>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col">{textOf(heading)}</th>
            ))}
          </tr>
        </thead>
        {firsts.map((first, group) => (
          <tbody>
            {[...rows.keys()].slice(first, firsts[group + 1]).map((run) => (
              <tr class={run < earlier ? 'made' : undefined}>
                <th scope="row">{numbers[run]}</th>
                {columns.map((column) => (
                  <td>{column[run]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

/** The runs, and the ways to take them away. The plan of a sheet that is taken is remembered. */
export function SheetTable({ sheet, name }: Props): VNode {
  const taking =
    <Taken,>(take: (sheet: Sheet) => Taken) =>
    (): Taken => {
      rememberPlan(sheet.study);
      return take(sheet);
    };
  return (
    <>
      <div class="actions sheet-actions">
        <Copy text={taking(({ study }) => tsvOf(study.table))}>Copy</Copy>
        <Button onClick={taking(printSheet)}>Print</Button>
        <Download name={`${name}.csv`} content={taking(sheetCsv)}>
          Download CSV
        </Download>
        <Download name={`${name}.xlsx`} content={taking(sheetXlsx)}>
          Download xlsx
        </Download>
      </div>
      <p class="small no-print">{describeCsv(sheet.study)}</p>
      <Runs sheet={sheet} />
      <p class="no-print">
        Write each result beside its run, and bring the sheet to{' '}
        <Link to="/results/">Understand results</Link>.
      </p>
    </>
  );
}

export function SheetCode({ sheet: { study } }: Pick<Props, 'sheet'>): VNode {
  return (
    <>
      {Object.entries({ R: rOf(study), Python: pythonOf(study) }).map(([language, code]) => (
        <Fold class="no-print" title={`Load it in ${language}`}>
          <pre tabIndex={0}>
            <code>{code}</code>
          </pre>
          <Copy text={() => code}>Copy the {language} code</Copy>
        </Fold>
      ))}
    </>
  );
}
