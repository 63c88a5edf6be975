import { cellKey, type Cell } from '../../core/catalog/cells.ts';
import { parseCriterion } from '../../core/criteria/criterion.ts';
import { codedFactors } from '../../core/problem/factor.ts';
import { countQuadraticTerms } from '../../core/problem/terms.ts';
import { count } from '../../core/words.ts';
import { sizeName } from '../lib/format.ts';
import { designPath } from '../lib/paths.ts';
import { find } from './dom.ts';
import { siteUrl } from './site-url.ts';

async function searchAddress({ factors, runs, criterion }: Cell): Promise<string> {
  const { searchFragment } = await import('../../core/library/links/search-link.ts');
  return (
    siteUrl('/search/').href + searchFragment({ factors: codedFactors(factors), runs, criterion })
  );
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
    const form = find(this, 'form', HTMLFormElement);
    const note = find(this, '.note', HTMLElement);
    const button = find(this, 'button', HTMLButtonElement);
    const input = (selector: string): HTMLInputElement => find(form, selector, HTMLInputElement);
    const held = new Set(this.dataset.cells?.split(' '));
    const chosen = (): Cell => ({
      factors: input('[name=factors]').valueAsNumber,
      runs: input('[name=runs]').valueAsNumber,
      criterion: parseCriterion(input(':checked').value),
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
