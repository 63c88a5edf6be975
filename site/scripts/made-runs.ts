// The results and notes of runs to keep go to the search page in the tab's own storage, since a link
// holds only their settings.
import type { Points } from '../../core/region/points.ts';
import type { MadeRuns } from '../../core/sheets/run-sheet-columns.ts';

const KEY = 'made-runs';

/** To be called as a link to the search page is followed. */
export function handOverMade(settings: Points, made: MadeRuns): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ settings, made }));
  } catch {
    // The search page can still be given the file.
  }
}

/** Only once: another experiment may have the same settings. */
export function takeMade(kept: Points | undefined): MadeRuns | undefined {
  try {
    const text = sessionStorage.getItem(KEY) ?? '{}';
    sessionStorage.removeItem(KEY);
    const { settings, made } = JSON.parse(text) as { settings?: Points; made?: MadeRuns };
    return String(settings) === String(kept) ? made : undefined;
  } catch {
    return undefined;
  }
}
