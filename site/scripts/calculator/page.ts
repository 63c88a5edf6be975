import { parseCriterion, type Criterion } from '../../../core/criteria/criterion.ts';
import { parseFragment, type Link } from '../../../core/library/links/calculator-link.ts';
import { Refusal } from '../../../core/refusal.ts';
import { button } from '../controls.ts';
import { find } from '../dom.ts';
import { rememberFactors } from '../../app/own-factors.ts';
import { ColumnsPanel } from './columns-panel.ts';
import { Entry, warmUp } from './entries.ts';
import { EXAMPLES } from './examples.ts';
import { markFaults } from './faults.ts';
import { record, recorded, stateOf, type Work } from './history.ts';
import { ProblemPanel } from './problem-panel.ts';
import { ReferenceSearch } from './reference-search.ts';
import { Results } from './results.ts';
import { fragmentOfEntries } from './sharing.ts';
import { asInput, SourcePanel } from './source-panel.ts';
import type { Comparison } from './worker.ts';

const tabs = find(document, '#designs', HTMLElement);
const nameField = find(document, '#name-field', HTMLElement);
const nameInput = find(document, '#design-name', HTMLInputElement);
const goal = find(document, '#goal', HTMLSelectElement);

let entries = [new Entry('Design 1')];
let current = entries[0];
/** Until the user chooses, a saved design is judged for its own goal. */
let criterion: Criterion | undefined;
let pairs: readonly string[] | undefined;
let answering = false;
let stale = false;
let revealNext = false;

const source = new SourcePanel({
  onInput(input, isPasted) {
    current.input = input;
    source.show(current);
    void refresh(isPasted);
  },
  onFiles(files) {
    const first = current;
    files.forEach((file, i) => {
      const entry = i === 0 ? first : addEntry();
      entry.input = file;
      entry.name = file.name.replace(/(?<=.)\.\w+$/, '');
    });
    select(first, true);
  },
});
const columns = new ColumnsPanel((update) => {
  current.choices = update(current.choices);
  void refresh();
});
const problem = new ProblemPanel(() => void refresh());
const search = new ReferenceSearch(() => void refresh());
const results = new Results({
  onProblem(choices) {
    problem.choices = { ...problem.choices, ...choices };
    void refresh(true);
  },
  onPairs(chosen) {
    pairs = chosen;
    void refresh();
  },
  onAsRun() {
    for (const entry of entries) entry.choices = { ...entry.choices, asRun: true };
    void refresh(true);
  },
  searching: search.notice,
  problem: () => problem.choices,
  fragment,
});

function fragment(): string {
  return fragmentOfEntries(entries, { ...problem.choices, criterion, pairs });
}

/** Answers every design that has changed. Changes made meanwhile are answered together after it. */
async function refresh(reveal = false): Promise<void> {
  stale = true;
  revealNext ||= reveal;
  if (answering) return;
  answering = true;
  results.showBusy();
  let [comparison, state]: [Comparison | null, Parameters<typeof record>[0]] = [null, null];
  while (stale) {
    stale = false;
    for (const entry of entries) await entry.answer({ ...problem.choices, criterion }, entries);
    comparison = await Entry.compare(entries, pairs);
    state = await stateOf({
      designs: entries,
      current: entries.indexOf(current),
      problem: problem.choices,
      criterion,
      pairs,
    });
  }
  answering = false;
  record(state, fragment());
  show(comparison);
  if (revealNext) results.reveal();
  revealNext = false;
  markFaults(controlsAtFault());
}

function show(comparison: Comparison | null): void {
  const { reading, report } = current.outcome ?? {};
  columns.show(current, problem.choices.region === 'ball');
  problem.hasGroups = Boolean(reading?.groups);
  if (report) goal.value = report.evaluation.criterion;
  search.follow([current, ...entries.filter((entry) => entry !== current)]);
  results.show(entries, current, comparison);
  const isExample = EXAMPLES.some(({ designs }) =>
    designs.some(({ text }) => text === current.input),
  );
  if (reading && !isExample) rememberFactors(reading.factors);
}

function controlsAtFault(): readonly HTMLElement[] {
  const { refusal, field } = current.outcome ?? {};
  if (refusal === undefined) return [];
  const named = problem.controlOf(field);
  if (named) return [named];
  if (columns.lastChanged.length > 0) return columns.lastChanged;
  return typeof current.input === 'string' ? [source.control] : [];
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

function resume(work: Work): void {
  entries = work.designs.map(({ name, input, choices }) =>
    Object.assign(new Entry(name), { input, choices }),
  );
  problem.choices = work.problem;
  criterion = work.criterion;
  pairs = work.pairs;
  select(entries[work.current], true);
}

function load({ designs, criterion: linked, pairs: paired, ...choices }: Link): void {
  resume({
    designs: designs.map(({ text, name, ...reading }, i) => ({
      name: name ?? `Design ${i + 1}`,
      input: asInput(text, 'The design in the link'),
      choices: reading,
    })),
    current: 0,
    problem: choices,
    criterion: linked,
    pairs: paired,
  });
}

/** What this entry of the history held, or else what its address does. False if neither has a design. */
function loadAddress(): boolean {
  try {
    const work = recorded();
    const link = work ? null : parseFragment(location.hash);
    if (work) resume(work);
    if (link) load(link);
    return Boolean(work ?? link);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    results.refuse(error.message);
    return true;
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
goal.addEventListener('change', () => {
  criterion = parseCriterion(goal.value);
  void refresh();
});
nameInput.addEventListener('input', () => {
  current.name = nameInput.value.trim() || `Design ${entries.indexOf(current) + 1}`;
  showTabs();
  void refresh();
});
find(document, '#examples', HTMLElement).append(
  ...EXAMPLES.map((example) => button(example.label, () => load(example), 'link')),
);
// A jump to an anchor takes the design out of the address, so it is put back.
addEventListener('hashchange', () => loadAddress() || void refresh());

warmUp();
if (!loadAddress() && source.text !== '') {
  current.input = source.text;
  void refresh();
}
