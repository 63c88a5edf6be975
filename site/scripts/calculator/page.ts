import { Refusal } from '../../../core/refusal.ts';
import { parseFragment, type Link } from '../../../core/library/links/calculator-link.ts';
import { button } from '../controls.ts';
import { find } from '../dom.ts';
import { ColumnsPanel } from './columns-panel.ts';
import { Entry, warmUp } from './entries.ts';
import { EXAMPLES } from './examples.ts';
import { ProblemPanel } from './problem-panel.ts';
import { Results } from './results.ts';
import { fragmentOfEntries } from './sharing.ts';
import { asInput, SourcePanel } from './source-panel.ts';

const tabs = find(document, '#designs', HTMLElement);
const nameField = find(document, '#name-field', HTMLElement);
const nameInput = find(document, '#design-name', HTMLInputElement);

let entries = [new Entry('Design 1')];
let current = entries[0];
let answering = false;
let stale = false;
let revealNext = false;

const source = new SourcePanel({
  onInput(input) {
    current.input = input;
    source.show(current);
    void refresh();
  },
  onFiles(files) {
    const first = current;
    files.forEach((file, i) => {
      const entry = i === 0 ? first : addEntry();
      entry.input = file;
      entry.name = file.name.replace(/(?<=.)\.\w+$/, '');
    });
    select(first);
  },
});
const columns = new ColumnsPanel((update) => {
  current.choices = update(current.choices);
  void refresh();
});
const problem = new ProblemPanel(() => void refresh());
const results = new Results({
  onModel(model) {
    problem.choices = { ...problem.choices, model };
    void refresh(true);
  },
  onReference: () => void refresh(true),
  fragment: () => fragmentOfEntries(entries, problem.choices),
});

/** Answers every design that has changed. Changes made meanwhile are answered together after it. */
async function refresh(reveal = false): Promise<void> {
  stale = true;
  revealNext ||= reveal;
  if (answering) return;
  answering = true;
  results.showBusy();
  let comparison = null;
  while (stale) {
    stale = false;
    for (const entry of entries) await entry.answer(problem.choices, entries);
    comparison = await Entry.compare(entries);
  }
  answering = false;
  const fragment = fragmentOfEntries(entries, problem.choices);
  history.replaceState(null, '', location.pathname + location.search + fragment);
  columns.show(current, problem.choices.region === 'ball');
  results.show(entries, current, comparison);
  if (revealNext) results.reveal();
  revealNext = false;
}

function addEntry(): Entry {
  let number = entries.length + 1;
  while (entries.some(({ name }) => name === `Design ${number}`)) number++;
  const entry = new Entry(`Design ${number}`);
  entries.push(entry);
  return entry;
}

function select(entry: Entry, reveal = false): void {
  current = entry;
  source.show(entry);
  nameInput.value = entry.name;
  showTabs();
  void refresh(reveal);
}

function showTabs(): void {
  tabs.hidden = nameField.hidden = entries.length < 2;
  tabs.replaceChildren(
    ...entries.map((entry, i) => {
      const tab = button(entry.name, () => {
        select(entry);
        tabs.querySelectorAll('button')[i].focus();
      });
      tab.ariaPressed = String(entry === current);
      return tab;
    }),
  );
}

function load({ designs, ...choices }: Link): void {
  entries = designs.map(({ text, name, ...reading }, i) => {
    const entry = new Entry(name ?? `Design ${i + 1}`);
    entry.input = asInput(text, 'The design in the link');
    entry.choices = reading;
    return entry;
  });
  problem.choices = choices;
  select(entries[0], true);
}

function loadFragment(): void {
  try {
    const link = parseFragment(location.hash);
    if (link) load(link);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    results.refuse(error.message);
  }
}

find(document, '#add-design', HTMLButtonElement).addEventListener('click', () => {
  select(entries.find((entry) => entry !== current && entry.isEmpty) ?? addEntry());
  source.focus();
});
find(document, '#remove-design', HTMLButtonElement).addEventListener('click', () => {
  entries = entries.filter((entry) => entry !== current);
  select(entries[entries.length - 1]);
  source.focus();
});
find(document, '#use-ball', HTMLButtonElement).addEventListener('click', () => {
  problem.choices = { ...problem.choices, region: 'ball' };
  void refresh(true);
});
nameInput.addEventListener('input', () => {
  current.name = nameInput.value.trim() || `Design ${entries.indexOf(current) + 1}`;
  showTabs();
  void refresh();
});
find(document, '#examples', HTMLElement).append(
  ...EXAMPLES.map((example) => button(example.label, () => load(example), 'link')),
);
addEventListener('hashchange', loadFragment);

warmUp();
if (source.text !== '' && location.hash === '') {
  current.input = source.text;
  void refresh();
}
loadFragment();
