import { isLocated } from '../../../core/analysis/advice.ts';
import { searchFragment } from '../../../core/library/links/search-link.ts';
import { messageOf } from '../../../core/refusal.ts';
import type { RunSheet } from '../../../core/sheets/run-sheet.ts';
import { count, list } from '../../../core/words.ts';
import { button, downloadButton, table } from '../controls.ts';
import { el } from '../dom.ts';
import { siteUrl } from '../site-url.ts';
import type { Answer } from './worker.ts';

export interface NextActions {
  /** Of confirmation runs, or of so many around the best settings. */
  readonly sheet: (moreRuns?: number) => Promise<RunSheet>;
  /** Null if the file is too large for one. */
  readonly link: () => Promise<string | null>;
}

async function sheetView(sheet: RunSheet, kept: number): Promise<HTMLElement[]> {
  const { cellsOf } = await import('../../../core/sheets/run-sheet.ts');
  const added = cellsOf({ ...sheet, runs: sheet.runs.slice(kept) });
  const shown = (sheet.runs[kept].before?.length ?? 1) + sheet.factors.length;
  const workbook = async (): Promise<Blob> =>
    (await import('../../../core/sheets/write-xlsx.ts')).runSheetXlsx(sheet);
  const text = async (): Promise<string> =>
    (await import('../../../core/sheets/write-text.ts')).runSheetCsv(sheet);
  return [
    table(
      'The runs to add',
      sheet.headings.slice(0, shown),
      added.map((cells) => cells.slice(0, shown).map(String)),
    ),
    el(
      'div',
      { class: 'actions' },
      downloadButton('Download for Excel', 'next-runs.xlsx', workbook, 'primary'),
      downloadButton('Download CSV', 'next-runs.csv', text),
      el(
        'span',
        { class: 'small' },
        `The sheet keeps your ${count(kept, 'run')} and their results. Fill in the new ones, and bring it back here.`,
      ),
    ),
  ];
}

function runSheets({ fit, suggestedRuns }: Answer, actions: NextActions): HTMLElement[] {
  const said = el('p', { class: 'note', role: 'status' });
  const view = el('div');
  const runs = el('input', {
    type: 'text',
    inputmode: 'numeric',
    value: suggestedRuns,
    'aria-label': 'Number of runs to add',
  });
  const make = async (moreRuns?: number): Promise<void> => {
    said.textContent = moreRuns === undefined ? '' : 'Choosing the runs…';
    view.replaceChildren();
    try {
      view.replaceChildren(...(await sheetView(await actions.sheet(moreRuns), fit.runs)));
      said.textContent = '';
    } catch (error) {
      said.textContent = messageOf(error);
    }
  };
  const buttons = el(
    'div',
    { class: 'actions more-runs' },
    fit.best ? button('Plan confirmation runs', () => void make()) : '',
    el(
      'span',
      {},
      button(
        `Plan more runs${isLocated(fit) ? ' around the best' : ''}:`,
        () => void make(Number(runs.value)),
      ),
      ' ',
      runs,
    ),
  );
  return [buttons, said, view];
}

function closerStudyOffer({ closerStudy }: Answer): HTMLElement | '' {
  if (!closerStudy) return '';
  const names = list(closerStudy.factors.map(({ name }) => name));
  const href = siteUrl('/search/').href + searchFragment(closerStudy);
  return el(
    'p',
    {},
    `Only ${names} clearly mattered. To look for a peak, hold the other factors steady and `,
    el('a', { href }, 'plan a closer study'),
    '. If a best setting was at the edge of its range, shift that range past it.',
  );
}

function sharing({ link }: NextActions): HTMLElement {
  const said = el(
    'span',
    { class: 'small', role: 'status' },
    'Whoever has the link can read your whole table, results included.',
  );
  const copy = async (): Promise<string> => {
    const address = await link();
    if (address === null) return 'This file is too large for a link. Send the file instead.';
    try {
      await navigator.clipboard.writeText(address);
      return 'Copied. The link holds your whole table, results included.';
    } catch {
      history.replaceState(null, '', address);
      return 'The browser would not copy it. The link, which holds your results, is in the address bar.';
    }
  };
  return el(
    'div',
    { class: 'actions' },
    button('Print', () => print()),
    button(
      'Copy a link with the results',
      () => void copy().then((message) => (said.textContent = message)),
    ),
    said,
  );
}

export function nextSection(answer: Answer, actions: NextActions): HTMLElement {
  const { advice } = answer.fit;
  return el(
    'section',
    { class: 'next' },
    el('h2', {}, 'What next'),
    el('p', {}, advice),
    closerStudyOffer(answer),
    ...runSheets(answer, actions),
    sharing(actions),
  );
}
