import { aliasRows, type Aliasing } from '../../../core/report/verdict/aliases.ts';
import { table } from '../controls.ts';
import { el } from '../dom.ts';

const MOST_ALIASES = 8;

/** Null if nothing is aliased. */
export function aliasesSection(aliasing: Aliasing): HTMLElement | null {
  const rows = aliasRows(aliasing, MOST_ALIASES);
  if (rows.length === 0) return null;
  return el(
    'div',
    {},
    el(
      'p',
      {},
      'If an interaction that the model leaves out is real, it ends up in the estimate of each effect that it is aliased with: wholly, or by the share shown.',
    ),
    table(
      'Aliases of each effect',
      ['Effect', el('th', { scope: 'col', class: 'text' }, 'Aliased with')],
      rows.map(([name, aliases]) => [name, el('td', { class: 'text' }, aliases)]),
    ),
  );
}
