import { cellKey, type Cell } from '../../core/catalog/cells.ts';
import {
  codedFactors,
  count,
  countQuadraticTerms,
  parseCriterion,
} from '../../core/library/present/words.ts';
import { sizeName } from '../lib/format.ts';
import { designPath } from '../lib/paths.ts';
import { siteUrl } from './site-url.ts';

async function searchAddress({ factors, runs, criterion }: Cell): Promise<string> {
  const { fragmentOf } = await import('../lib/links.ts');
  const fragment = fragmentOf({ factors: codedFactors(factors), criterion, draft: { runs } });
  return siteUrl(`/search/${fragment}`).href;
}

/** What to say of a cell that the catalog lacks. */
function detour(cell: Cell): { advice: string; action: string } {
  const fewest = countQuadraticTerms(cell.factors);
  return cell.runs < fewest
    ? {
        advice: `To measure curvature in ${count(cell.factors, 'factor')} takes at least ${fewest} runs. Fewer may do for a simpler model.`,
        action: `See what ${count(cell.runs, 'run')} can do`,
      }
    : {
        advice: `The catalog has no design for ${sizeName(cell)}, but your browser can search for one.`,
        action: 'Search for a design',
      };
}

/** Leads from factors, runs and a goal to the catalog's design, or else to a search for one. */
class DesignFinder extends HTMLElement {
  connectedCallback(): void {
    const [form] = this.getElementsByTagName('form');
    const [note] = this.getElementsByClassName('note');
    const [button] = this.getElementsByTagName('button');
    const typed = (name: string): string => (form.elements.namedItem(name) as RadioNodeList).value;
    const held = new Set(this.dataset.cells?.split(' '));
    const chosen = (): Cell => ({
      factors: Number(typed('factors')),
      runs: Number(typed('runs')),
      criterion: parseCriterion(typed('criterion')),
    });

    const advise = (): void => {
      const cell = chosen();
      const isHeld = !form.checkValidity() || held.has(cellKey(cell));
      const { advice, action } = isHeld ? { advice: '', action: 'Show the design' } : detour(cell);
      note.textContent = advice;
      button.textContent = action;
    };

    form.addEventListener('input', advise);
    // A browser restores the form's fields on going back, without an input event.
    addEventListener('pageshow', advise);
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      const cell = chosen();
      if (held.has(cellKey(cell))) location.assign(siteUrl(designPath(cell)));
      else void searchAddress(cell).then((address) => location.assign(address));
    });
  }
}

customElements.define('design-finder', DesignFinder);
