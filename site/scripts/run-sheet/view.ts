import type { Factor } from '../../../core/problem/factor.ts';
import { makeRunSheet, type RunSheet } from '../../../core/sheets/run-sheet.ts';
import { runSheetPython, runSheetR } from '../../../core/sheets/write-code.ts';
import { runSheetCsv, runSheetTsv } from '../../../core/sheets/write-text.ts';
import { alignedColumn } from '../../lib/format.ts';
import { download, el } from '../dom.ts';
import type { SheetDesign } from './element.ts';
import { describeRounding } from './rounding.ts';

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

function table(sheet: RunSheet, seed: number, kept: number): HTMLElement {
  const columns = sheet.factors.map((_, i) =>
    alignedColumn(sheet.runs.map(({ settings }) => settings[i])),
  );
  const made = kept > 0 ? ` Runs up to ${kept} are made already.` : '';
  const row = (run: number, i: number): HTMLElement =>
    el(
      'tr',
      { class: i < kept && 'made' },
      el('th', { scope: 'row' }, String(run)),
      ...columns.map((column) => el('td', {}, column[i])),
      el('td'),
    );
  return el(
    'div',
    { class: 'scroll sheet', role: 'region', tabindex: 0, 'aria-label': 'The runs in order' },
    el(
      'table',
      { class: 'ruled' },
      el('caption', {}, `Make the runs in this order, drawn at random with seed ${seed}.${made}`),
      el(
        'thead',
        {},
        el('tr', {}, ...sheet.headings.map((text) => el('th', { scope: 'col' }, text))),
      ),
      el('tbody', {}, ...sheet.runs.map(({ run }, i) => row(run, i))),
    ),
  );
}

function code(language: string, lines: string): HTMLElement {
  return el(
    'details',
    { class: 'no-print' },
    el('summary', {}, `Load it in ${language}`),
    el('pre', {}, el('code', {}, lines)),
    copyAction(`Copy the ${language} code`, lines),
  );
}

export function viewSheet(
  design: SheetDesign,
  factors: readonly Factor[],
  seed: number,
): { content: HTMLElement[]; remark: string; isWarning: boolean; order: number[] } {
  const { points, kept = 0, name = 'design' } = design;
  const sheet = makeRunSheet(points, factors, { seed, kept });
  const actions = el(
    'div',
    { class: 'actions' },
    copyAction('Copy', runSheetTsv(sheet)),
    action('Print', printSheet),
    action('Download CSV', () => download(`${name}-run-sheet.csv`, runSheetCsv(sheet), 'text/csv')),
    action('Download xlsx', async () => {
      const { runSheetXlsx } = await import('../../../core/sheets/write-xlsx.ts');
      const workbook = await runSheetXlsx(sheet);
      download(`${name}-run-sheet.xlsx`, workbook, workbook.type);
    }),
  );
  return {
    ...describeRounding(design, sheet),
    order: sheet.runs.map(({ point }) => point),
    content: [
      actions,
      table(sheet, seed, kept),
      code('R', runSheetR(sheet)),
      code('Python', runSheetPython(sheet)),
    ],
  };
}
