import { messageOf } from '../../core/refusal.ts';
import { download, el } from './dom.ts';

type Content = Node | string;

/** A cell's content, or the cell itself where it needs attributes. */
function cell(content: Content, make: () => HTMLTableCellElement): HTMLTableCellElement {
  if (content instanceof HTMLTableCellElement) return content;
  const made = make();
  made.append(content);
  return made;
}

/** A table that scrolls sideways on a narrow screen. The first cell of each row is its heading. */
export function table(
  label: string,
  headings: readonly Content[],
  ...groups: (readonly (readonly Content[])[])[]
): HTMLElement {
  const head = headings.map((heading, i) =>
    cell(heading, () => el('th', { scope: 'col', class: i === 0 && 'text' })),
  );
  const bodies = groups.map((rows) =>
    el(
      'tbody',
      {},
      ...rows.map(([first, ...rest]) =>
        el(
          'tr',
          {},
          cell(first, () => el('th', { scope: 'row', class: 'text' })),
          ...rest.map((content) => cell(content, () => el('td'))),
        ),
      ),
    ),
  );
  return el(
    'div',
    { class: 'scroll', tabindex: 0, role: 'region', 'aria-label': label },
    el('table', {}, el('thead', {}, el('tr', {}, ...head)), ...bodies),
  );
}

export function field(label: string, control: HTMLElement): HTMLElement {
  return el('label', { class: 'field' }, label, control);
}

export function select(labels: readonly string[], selected: number): HTMLSelectElement {
  return el(
    'select',
    {},
    ...labels.map((label, i) => el('option', { selected: i === selected }, label)),
  );
}

export function button(
  label: string,
  act: () => void,
  kind?: 'link' | 'primary',
): HTMLButtonElement {
  const made = el('button', { type: 'button', class: kind }, label);
  made.addEventListener('click', act);
  return made;
}

/** A button that hands the user a file, or else says beside itself why it could not. */
export function downloadButton(
  label: string,
  name: string,
  make: () => Blob | string | Promise<Blob | string>,
  kind?: 'primary',
): HTMLButtonElement {
  const failure = el('p', { class: 'note refusal', role: 'alert' });
  const save = async (): Promise<void> => {
    failure.remove();
    try {
      download(name, await make());
    } catch (error) {
      failure.textContent = `${name} could not be made. Reload the page and try again. ${messageOf(error)}`;
      made.parentElement?.after(failure);
    }
  };
  const made = button(label, () => void save(), kind);
  return made;
}
