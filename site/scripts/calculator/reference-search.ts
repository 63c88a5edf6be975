import type { References } from '../../../core/library/reference.ts';
import { messageOf } from '../../../core/refusal.ts';
import { needsReference } from '../../../core/report/reference.ts';
import type { Report } from '../../../core/report/report.ts';
import { count } from '../../../core/words.ts';
import { button } from '../controls.ts';
import { el } from '../dom.ts';

async function searchReference(
  { evaluation, problem }: Report,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<References> {
  const [{ referencesFor }, { workerPool }] = await Promise.all([
    import('../../../core/library/reference.ts'),
    import('../search/pool.ts'),
  ]);
  const pool = workerPool();
  return referencesFor({ evaluation, problem }, { signal, onProgress, pool }).finally(() =>
    pool.close(),
  );
}

/** The offer to search for designs to compare with. `withdrawn` ends a search that is under way. */
export function referenceOffer(
  report: Report,
  withdrawn: AbortSignal,
  onFound: (designs: References) => void,
): Node[] {
  if (!needsReference(report.evaluation)) return [];
  const progress = el('progress', {
    max: 1,
    value: 0,
    hidden: true,
    'aria-label': 'Progress of the search',
  });
  const failure = el('p', { role: 'alert' });
  const START = 'Search for a reference design';
  let running: AbortController | undefined;
  const run = async (): Promise<void> => {
    running = new AbortController();
    const signal = AbortSignal.any([running.signal, withdrawn]);
    [toggle.textContent, progress.hidden, progress.value, failure.textContent] = [
      'Cancel the search',
      false,
      0,
      '',
    ];
    try {
      onFound(await searchReference(report, signal, (share) => (progress.value = share)));
    } catch (error) {
      if (!signal.aborted) failure.textContent = messageOf(error);
    }
    [running, toggle.textContent, progress.hidden] = [undefined, START, true];
  };
  const toggle = button(START, () => (running ? running.abort() : void run()), 'primary');
  return [
    el(
      'div',
      { class: 'note offer no-print' },
      el(
        'p',
        {},
        `To see what a better design would gain, search for the best of ${count(report.evaluation.runs, 'run')} for this model and region. The search runs in your browser.`,
      ),
      toggle,
      progress,
      failure,
    ),
  ];
}
