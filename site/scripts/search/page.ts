import { messageOf } from '../../../core/refusal.ts';
import { parseSearchFragment, searchFragment } from '../../../core/library/links/search-link.ts';
import { find } from '../dom.ts';
import { SearchForm } from './form.ts';
import { searchInWorker } from './runner.ts';
import { SearchView } from './view.ts';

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
    const { request, made } = await form.read();
    const found = await searchInWorker(request, {
      signal: own.signal,
      onBeginning: (beginning) => {
        if (running !== own) return;
        // The address holds the request, so that a reload or a bookmark brings the form back.
        history.replaceState(null, '', searchFragment(request));
        view = new SearchView(request, beginning);
      },
      onProgress: (best) => running === own && view?.update(best),
    });
    if (running === own) await view?.finish(found, made);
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
