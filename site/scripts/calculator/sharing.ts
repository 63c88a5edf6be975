import { calculatorFragment, type Link } from '../../../core/library/links/calculator-link.ts';
import { button } from '../controls.ts';
import { el } from '../dom.ts';
import type { Entry } from './entries.ts';

/** Empty if no design has been read, or if one is too large for a link. */
export function fragmentOfEntries(
  entries: readonly Entry[],
  problem: Omit<Link, 'designs'>,
): string {
  const read = entries.filter(({ outcome }) => outcome?.reading);
  const designs = read.flatMap(({ name, outcome }) =>
    outcome?.link ? [{ ...outcome.link, name: entries.length > 1 ? name : undefined }] : [],
  );
  return designs.length > 0 && designs.length === read.length
    ? calculatorFragment({ designs, ...problem })
    : '';
}

/** The buttons that copy a link to the evaluation, and print it. */
export function shareControls(fragment: () => string): Node[] {
  const said = el('span', { class: 'small', role: 'status' });
  const copy = async (): Promise<string> => {
    if (fragment() === '') return 'This design is too large for a link. Send its file instead.';
    try {
      await navigator.clipboard.writeText(new URL(fragment(), location.href).href);
      return 'Copied. The link holds the factors’ settings, and no responses.';
    } catch {
      return 'The browser would not copy it. The link is in the address bar.';
    }
  };
  return [
    button('Copy a link', () => void copy().then((message) => (said.textContent = message))),
    button('Print', () => print()),
    said,
  ];
}
