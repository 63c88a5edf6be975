import { searchFragment } from '../../../core/library/links/search-link.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import { Refusal } from '../../../core/refusal.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import type { SheetLink } from '../../lib/run-sheet-link.ts';
import { find } from '../dom.ts';
import {
  isAnonymous,
  ownFactors,
  ownFactorsForCube,
  rememberFactors,
} from '../../app/own-factors.ts';
import { keep, readAddress, readKept, resultFragment } from './address.ts';
import { SearchForm } from './form.ts';
import { part, showOutcome } from './outcome.ts';
import { ProgressView } from './progress-view.ts';
import { searchInWorker } from './runner.ts';
import { GIVEN } from './runs-source.ts';
import type { Question } from './search-worker.ts';
import { SizesPanel } from './sizes-panel.ts';

const TYPING_PAUSE_MILLISECONDS = 250;

const form = new SearchForm();
const sizes = new SizesPanel((values) => form.change(values));
const [outcome, stale] = [part('outcome'), part('stale')];
let running: AbortController | undefined;
let typing: ReturnType<typeof setTimeout> | undefined;
/** Counts the form's changes, so that an answer about an earlier form is dropped. */
let edits = 0;
/** Of the design that is shown, or else of the form. */
let fragment = '';
let made: MadeRuns | undefined;

function save(): void {
  keep({ draft: form.draft, made, isStale: !stale.hidden }, fragment);
}

/** Reads the form as it stands, for advice and for the address. Only a table's faults are told yet. */
async function review({ isTyped }: { isTyped: boolean }): Promise<void> {
  const own = ++edits;
  try {
    const { request } = await form.read();
    if (own !== edits) return;
    if (isTyped) rememberFactors(request.factors);
    if (isTyped && outcome.hidden) fragment = searchFragment(request);
    void sizes.advise(request);
  } catch (error) {
    if (own !== edits) return;
    sizes.withhold(error);
    const isOfTable = error instanceof Refusal && error.field === GIVEN && form.hasGivenRuns;
    if (isOfTable) form.refuse(error, { isFocused: false });
  }
  if (isTyped) save();
}

/** Searches, or restores a link's design, and shows the result. */
async function run(ask: () => Promise<Question>, sheet?: SheetLink | null): Promise<void> {
  running?.abort();
  const own = (running = new AbortController());
  let view: ProgressView | undefined;
  own.signal.addEventListener('abort', () => view?.stopClock());
  try {
    const { request, linked } = await ask();
    const result = await searchInWorker(
      { request, linked },
      {
        signal: own.signal,
        onBeginning: (cores) => {
          if (running !== own) return;
          view = new ProgressView(request, cores);
          fragment = searchFragment(request);
          save();
        },
        onProgress: (best) => running === own && view?.update(best),
      },
    );
    if (running !== own) return;
    const onSheet = (chosen: SheetLink): void => {
      if (running !== own) return;
      fragment = resultFragment(request, result.found, chosen);
      rememberFactors(chosen.factors);
      save();
    };
    await showOutcome({ ...result, request, made, sheet, onSheet });
    if (linked) outcome.scrollIntoView();
  } catch (error) {
    if (running !== own) return;
    // A design that no longer answers the form must not be used.
    outcome.hidden = true;
    const isStopped = error === own.signal.reason;
    form.refuse(isStopped ? 'The search was stopped before it had found a design.' : error);
  } finally {
    view?.stopClock();
  }
}

/** A link that gives only a size is put in the user's own factors, if there are as many. */
function inOwnFactors(request: OpenRequest): OpenRequest {
  const { factors, keep, start, model, constraints } = request;
  const isBare = factors.every(isAnonymous) && !(keep ?? start ?? model) && !constraints?.length;
  return { ...request, factors: (isBare && ownFactorsForCube(factors.length)) || factors };
}

function open({ isFirst }: { isFirst: boolean }): void {
  const kept = readKept();
  try {
    const link = readAddress();
    // An anchor has done its scrolling, and must not take the form out of the address.
    if (!link && !kept.draft && !isFirst && location.hash !== '') return save();
    running?.abort();
    clearTimeout(typing);
    [running, outcome.hidden, stale.hidden] = [undefined, true, !kept.isStale];
    [fragment, made] = [link ? location.hash : '', kept.made];
    if (kept.draft) form.draft = kept.draft;
    else if (link) form.fill(link.linked ? link.request : inOwnFactors(link.request));
    else if (isFirst && ownFactors().length > 0) form.propose(ownFactors());
    if (link?.linked) void run(() => Promise.resolve(link), link.sheet);
    save();
    void review({ isTyped: false });
  } catch (error) {
    form.refuse(error);
  }
}

async function copyLink(): Promise<string> {
  const holds = `The link holds the form and the runs${made?.others.length ? ', but not your results or notes: those are in the downloads' : ''}.`;
  try {
    await navigator.clipboard.writeText(location.href);
    return `Copied. ${holds}`;
  } catch {
    return `Copy it from the address bar. ${holds}`;
  }
}

form.element.addEventListener('input', () => {
  stale.hidden = false;
  edits++;
  clearTimeout(typing);
  typing = setTimeout(() => void review({ isTyped: true }), TYPING_PAUSE_MILLISECONDS);
});
form.element.addEventListener('submit', (event) => {
  event.preventDefault();
  void run(async () => {
    const read = await form.read();
    form.clearRefusal();
    [made, stale.hidden] = [read.made, true];
    return read;
  });
});
part('effect-size').addEventListener('change', save);
part('stop').addEventListener('click', () => running?.abort());
part('copy-link').addEventListener('click', () => {
  void copyLink().then((said) => (part('link-status').textContent = said));
});
addEventListener('hashchange', () => open({ isFirst: false }));
open({ isFirst: true });
find(document, '#search', HTMLButtonElement).disabled = false;
