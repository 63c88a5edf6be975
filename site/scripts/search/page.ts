import { messageOf } from '../../../core/refusal.ts';
import { parseSearchFragment, searchFragment } from '../../../core/library/links/search-link.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import { find } from '../dom.ts';
import { questionsTo } from '../worker-channel.ts';
import type { CheckedRequest } from './check-worker.ts';
import { SearchForm } from './form.ts';
import { countWorkers, searchInWorkers } from './runner.ts';
import { SearchView } from './view.ts';

const check = questionsTo<SearchRequest, CheckedRequest>(
  () => new Worker(new URL('./check-worker.ts', import.meta.url), { type: 'module' }),
);
const form = new SearchForm(() => (find(document, '#stale', HTMLElement).hidden = false));
const refusal = find(document, '#refusal', HTMLElement);
const section = find(document, '#outcome', HTMLElement);
const submit = find(document, '#search', HTMLButtonElement);
let running: AbortController | undefined;

function refuse(error: unknown): void {
  refusal.textContent = messageOf(error);
  refusal.scrollIntoView({ block: 'nearest' });
}

async function run(): Promise<void> {
  running?.abort();
  const own = (running = new AbortController());
  let view: SearchView | undefined;
  own.signal.addEventListener('abort', () => view?.stopClock());
  refusal.textContent = '';
  try {
    const budget = form.budget;
    const request = await form.read();
    const checked = await check(request);
    own.signal.throwIfAborted();
    // The address holds the request, so that a reload or a bookmark brings the form back.
    history.replaceState(null, '', searchFragment(request));
    view = new SearchView(request, checked, budget.effort, countWorkers());
    const result = await searchInWorkers(
      { ...checked.options, ...budget },
      { signal: own.signal, onProgress: (progress) => view?.update(progress) },
    );
    if (running === own) await view.finish(result);
  } catch (error) {
    if (running !== own) return;
    // A design that no longer answers the form must not be used.
    section.hidden = true;
    submit.focus();
    refuse(
      error === own.signal.reason ? 'The search was stopped before it had found a design.' : error,
    );
  } finally {
    view?.stopClock();
  }
}

function followLink(): void {
  try {
    const request = parseSearchFragment(location.hash);
    if (!request) return;
    running?.abort();
    [running, section.hidden, refusal.textContent] = [undefined, true, ''];
    form.fill(request);
  } catch (error) {
    refuse(error);
  }
}

form.element.addEventListener('submit', (event) => {
  event.preventDefault();
  void run();
});
find(document, '#stop', HTMLButtonElement).addEventListener('click', () => running?.abort());
addEventListener('hashchange', followLink);
followLink();
submit.disabled = false;
