import {
  planSheet,
  type SheetChoices,
  type SheetDesign,
} from '../../../core/library/sheet-plan.ts';
import { cellsOf, type RunSheet } from '../../../core/sheets/run-sheet.ts';
import { newStudy } from '../../../core/study/study.ts';
import { pythonOf, rOf } from '../../../core/sheets/write-code.ts';
import { runSheetCsv, tsvOf } from '../../../core/sheets/write-text.ts';
import { list, paragraph } from '../../../core/words.ts';
import { alignedColumn } from '../../lib/format.ts';
import { downloadButton } from '../controls.ts';
import { el } from '../dom.ts';
import { siteUrl } from '../site-url.ts';

interface SheetView {
  readonly content: readonly HTMLElement[];
  readonly code: readonly HTMLDetailsElement[];
  readonly remark: string;
  readonly isWarning: boolean;
  /** The points' indices in the order of the runs. */
  readonly order: readonly number[];
}

const CONFIRMATION_MILLISECONDS = 2500;

/** A button that says on its own face how its action went. */
function action(label: string, act: () => unknown, done = label): HTMLButtonElement {
  const button = el('button', { type: 'button', 'aria-live': 'polite' }, label);
  const run = async (): Promise<void> => {
    try {
      await act();
      button.textContent = done;
    } catch {
      button.textContent = `${label} failed`;
    }
    setTimeout(() => (button.textContent = label), CONFIRMATION_MILLISECONDS);
  };
  button.addEventListener('click', () => void run());
  return button;
}

function copyAction(label: string, text: string): HTMLButtonElement {
  return action(label, () => navigator.clipboard.writeText(text), 'Copied');
}

/** Prints the sheet without the rest of the page. */
function printSheet(): void {
  const { classList } = document.documentElement;
  classList.add('printing-sheet');
  addEventListener('afterprint', () => classList.remove('printing-sheet'), { once: true });
  print();
}

function instructions({ factors }: RunSheet, kept: number, isGrouped: boolean): string {
  const hard = factors.filter(({ hardToChange }) => hardToChange).map(({ name }) => name);
  return paragraph([
    kept > 0 && `The first ${kept > 1 ? `${kept} rows are` : 'row is'} made already.`,
    `Make the ${kept > 0 ? 'others' : 'runs'} in this order, which was drawn at random.`,
    isGrouped &&
      (hard.length > 0
        ? `Set ${list(hard)} afresh for each whole plot, even to the same setting.`
        : 'Each block is one day or batch.'),
  ]);
}

function table(sheet: RunSheet, kept: number): HTMLElement {
  const cells = cellsOf(sheet);
  const columns = sheet.headings.map((_, i) => {
    const column = cells.map((row) => row[i]);
    const numbers = column.filter((cell) => typeof cell === 'number');
    return numbers.length === column.length ? alignedColumn(numbers) : column.map(String);
  });
  const groups = sheet.runs.map(({ before }) => before?.at(1));
  const bodies: HTMLElement[] = [];
  cells.forEach(([run], i) => {
    if (i === 0 || groups[i] !== groups[i - 1]) bodies.push(el('tbody'));
    bodies[bodies.length - 1].append(
      el(
        'tr',
        { class: i < kept && 'made' },
        el('th', { scope: 'row' }, String(run)),
        ...columns.slice(1).map((column) => el('td', {}, column[i])),
      ),
    );
  });
  return el(
    'div',
    { class: 'scroll sheet', role: 'region', tabindex: 0, 'aria-label': 'The runs in order' },
    el(
      'table',
      { class: 'ruled' },
      el('caption', {}, instructions(sheet, kept, groups[0] !== undefined)),
      el(
        'thead',
        {},
        el('tr', {}, ...sheet.headings.map((text) => el('th', { scope: 'col' }, text))),
      ),
      ...bodies,
    ),
  );
}

function wayOn(): HTMLElement {
  return el(
    'p',
    { class: 'no-print' },
    'Write each result beside its run, and bring the sheet to ',
    el('a', { href: siteUrl('/results/').href }, 'Understand results'),
    '.',
  );
}

function code(language: string, lines: string): HTMLDetailsElement {
  return el(
    'details',
    { class: 'no-print' },
    el('summary', {}, `Load it in ${language}`),
    el('pre', {}, el('code', {}, lines)),
    copyAction(`Copy the ${language} code`, lines),
  );
}

export function viewSheet(design: SheetDesign, choices: SheetChoices, name = 'design'): SheetView {
  const { sheet, remark, warnings } = planSheet(design, choices);
  const study = newStudy({
    factors: sheet.factors,
    groupColumn: sheet.runs[0].before?.length === 2 ? sheet.headings[1] : undefined,
    table: [sheet.headings, ...cellsOf(sheet)],
  });
  const actions = el(
    'div',
    { class: 'actions' },
    copyAction('Copy', tsvOf(study.table)),
    action('Print', printSheet),
    downloadButton('Download CSV', `${name}-run-sheet.csv`, () => runSheetCsv(sheet)),
    downloadButton('Download xlsx', `${name}-run-sheet.xlsx`, async () =>
      (await import('../../../core/sheets/write-xlsx.ts')).runSheetXlsx(sheet),
    ),
  );
  return {
    remark: paragraph([...warnings, remark]),
    isWarning: warnings.length > 0,
    order: sheet.runs.map(({ point }) => point),
    content: [actions, table(sheet, design.kept ?? 0), wayOn()],
    code: [code('R', rOf(study)), code('Python', pythonOf(study))],
  };
}
