import { goalsOf } from '../../../core/analysis/goals.ts';
import type { Aims, FitOptions } from '../../../core/library/fit-file.ts';
import { messageOf, Refusal } from '../../../core/refusal.ts';
import type { Choices } from '../../../core/sheets/reading.ts';
import { ColumnsPanel } from '../calculator/columns-panel.ts';
import { markFaults } from '../calculator/faults.ts';
import { ProblemPanel } from '../calculator/problem-panel.ts';
import { asInput, hasSameColumns, SourcePanel } from '../calculator/source-panel.ts';
import { button } from '../controls.ts';
import { find } from '../dom.ts';
import { rememberFactors } from '../../app/own-factors.ts';
import { questionsTo } from '../worker-channel.ts';
import { AimsPanel } from './aims-panel.ts';
import { describeRead, goalsFor, withinRoles } from './choices.ts';
import { EXAMPLES } from './examples.ts';
import { decode, encode, keep, kept, sizeOf, type Given } from './hand-over.ts';
import type { Choose } from './trust.ts';
import type { Actions } from './view.ts';
import type { Outcome, Question } from './worker.ts';

/** Keeps a link far below the 2 MB that browsers take. */
const MOST_LINKED_BYTES = 200_000;

const ask = questionsTo<Question | null, Outcome>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
const results = find(document, '#results', HTMLElement);
const answer = find(document, '#answer', HTMLElement);
const refusal = find(document, '#refusal', HTMLElement);
const folded = find(document, '#choices', HTMLDetailsElement);

let input: string | File = '';
let inputId = 0;
let choices: Choices = {};
let aims: Aims = {};
/** The goals for the table before this one, until it is known whether this one has their responses. */
let earlierAims: Aims = {};
/** Counts the questions, so that only the last one's answer is shown. */
let asked = 0;

const source = new SourcePanel({
  onInput: (given) => replace(given),
  onFiles: ([file]) => file && replace(file),
});
const columns = new ColumnsPanel((update) => {
  const { sheet } = choices;
  choices = update(choices);
  aims = choices.sheet === sheet ? withinRoles(aims, choices) : {};
  void refresh();
});
const problem = new ProblemPanel(() => void refresh());
const panel = new AimsPanel(choose);

function options(): FitOptions {
  return { ...choices, ...problem.choices, ...aims };
}

function choose({ model, ...more }: Parameters<Choose>[0]): void {
  aims = { ...aims, ...more };
  if (model) problem.choices = { ...problem.choices, model };
  void refresh(model !== undefined);
}

const actions: Actions = {
  choose,
  async sheet(moreRuns) {
    const { sheet, refusal } = await ask({
      inputId,
      input,
      options: options(),
      next: { moreRuns },
    });
    if (!sheet) throw new Refusal(refusal);
    return sheet;
  },
  async link() {
    if (sizeOf(input) > MOST_LINKED_BYTES) return null;
    return new URL(`#${String(await encode({ input, request: options() }))}`, location.href).href;
  },
};

function replace(given: string | File): void {
  if (hasSameColumns(given, input)) return load({ input: given, request: options() }, false);
  const before = aims;
  load({ input: given, request: {} }, typeof given !== 'string');
  earlierAims = before;
}

function load(given: Given, reveal: boolean): void {
  const { maximise, minimise, target, log, simplify, steps, levels, ...rest } =
    given.request as FitOptions;
  const { model, region, constraints, varianceRatio, ...reading } = rest;
  [input, choices, aims] = [
    given.input,
    reading,
    { maximise, minimise, target, log, simplify, steps, levels },
  ];
  inputId++;
  earlierAims = {};
  problem.choices = { model, region, constraints, varianceRatio } as typeof problem.choices;
  source.show({ input });
  void refresh(reveal);
}

async function refresh(reveal = false): Promise<void> {
  const question = ++asked;
  const isEmpty = typeof input === 'string' && input.trim() === '';
  results.ariaBusy = 'true';
  void keep({ input, request: options() });
  let outcome: Outcome = {};
  let view: HTMLElement[] = [];
  try {
    if (!isEmpty) {
      const [{ viewOf }, found] = await Promise.all([
        import('./view.ts'),
        ask({ inputId, input, options: options() }),
      ]);
      outcome = found;
      if (question === asked && found.answer) view = viewOf(found.answer, actions);
    }
  } catch (error) {
    outcome = { refusal: messageOf(error) };
  }
  if (question !== asked) return;
  const carried = goalsFor(outcome.responses ?? [], earlierAims);
  earlierAims = {};
  if (carried) {
    aims = carried;
    return refresh(reveal);
  }
  show(outcome, view);
  if (reveal && outcome.answer) results.focus({ preventScroll: true });
  if (reveal) (outcome.answer ? find(document, '#goals', HTMLElement) : refusal).scrollIntoView();
}

function show(outcome: Outcome, view: readonly HTMLElement[]): void {
  const { table, reading, responses = [], smallerModel } = outcome;
  const fit = outcome.answer?.fit;
  columns.show({ input, choices, outcome }, problem.choices.region === 'ball');
  problem.hasGroups = Boolean(reading?.groups);
  folded.hidden = !table;
  const atFault = problem.controlOf(outcome.field);
  if (atFault) folded.open = true;
  markFaults(atFault ? [atFault] : []);
  if (table && !fit && !smallerModel && responses.length === 0) folded.open = true;
  panel.showGoals(responses, fit?.goals ?? goalsOf(aims));
  panel.showSteps(reading?.factors ?? [], aims.steps);

  find(document, '#read', HTMLElement).textContent = fit ? describeRead(outcome) : '';
  if (fit) rememberFactors(fit.columns);

  refusal.replaceChildren(
    ...(outcome.refusal ? [outcome.refusal] : []),
    ...(smallerModel
      ? [
          ' ',
          button(`Fit the ${smallerModel} model`, () => choose({ model: smallerModel }), 'link'),
        ]
      : []),
  );
  const offer =
    document.activeElement instanceof HTMLElement
      ? document.activeElement.dataset.offer
      : undefined;
  answer.replaceChildren(...view);
  if (offer)
    [...answer.querySelectorAll('button')].find(({ dataset }) => dataset.offer === offer)?.focus();
  find(document, '#status', HTMLElement).textContent = fit?.summary ?? '';
  results.ariaBusy = 'false';
}

/** A link's results leave the address at once, so that they reach no bookmark or history unasked. */
function loadLink(): boolean {
  try {
    const linked = decode(location.hash);
    if (!linked) return false;
    history.replaceState(null, '', location.pathname);
    const given =
      typeof linked.input === 'string'
        ? asInput(linked.input, 'The table in the link')
        : linked.input;
    load({ ...linked, input: given }, true);
  } catch (error) {
    refusal.textContent =
      error instanceof Refusal
        ? error.message
        : 'The link is damaged. Ask for it again, or for the file.';
  }
  return true;
}

find(document, '#examples', HTMLElement).append(
  ...EXAMPLES.map(({ label, ...given }) => button(label, () => load(given, true), 'link')),
);
addEventListener('hashchange', loadLink);

// A failure to start shows itself when there is a table to answer.
ask(null).catch(() => undefined);
if (!loadLink()) {
  const earlier = kept();
  if (earlier) load(earlier, true);
  else if (source.text !== '') replace(source.text);
}
