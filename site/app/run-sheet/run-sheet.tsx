// The form is light. What makes and writes the sheet is fetched when one is first asked for.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Refusal, type Points } from '../../../core/library/present/words.ts';
import type { Sheet } from '../../../core/library/sheet.ts';
import type { FactorFields } from '../../../core/library/typed/amounts.ts';
import type { Study } from '../../../core/study/schema.ts';
import { Faults, Field, Input, Tick } from '../ui/fields.tsx';
import { Fold } from '../ui/parts.tsx';
import { useAnswer } from '../use-answer.ts';
import { choicesOf, randomShuffle, rememberOrder, type Choices } from './choices.ts';
import { FactorField } from './factor-field.tsx';
import { fieldAtFault } from './factor-fields.ts';

interface Props {
  /** With its design in its draft. Another study starts the form afresh. */
  readonly study: Study;
  /** A coded design in place of the draft's. The user then names the factors and gives their ranges. */
  readonly points?: Points;
  /** Of the downloaded files, before `-run-sheet`. */
  readonly name?: string;
  /** Sentences on where the design came from. */
  readonly origin?: string;
  /** Told each sheet that is made, and the study with what was chosen for it. */
  readonly onSheet?: (sheet: Sheet, chosen: Study) => void;
}

interface State extends Choices {
  readonly study: Study;
  /** Only one who has asked for the sheet is taken to a field at fault, not one who is typing. */
  readonly cause: 'none' | 'opened' | 'typed' | 'asked';
}

const TYPING_PAUSE_MILLISECONDS = 300;
const NOT_LOADED = 'The run sheet could not be made. Check your connection and reload the page.';
const STEPS =
  'A step is the finest change that you can set, such as 5 on an oven’s dial, counted from Low. Settings are rounded to it, or to levels that you list there: 10, 20, 50. With none, a round step is chosen that costs under 0.1%.';

interface FormProps {
  readonly state: State;
  readonly change: (change: Partial<State>) => void;
  /** The model and the constraints speak of the factors' names and ranges, so those stay. */
  readonly isFixed: boolean;
}

function Form({
  state: { study, rows, shuffle, fullPrecision },
  change,
  isFixed,
}: FormProps): VNode {
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        change({ cause: 'asked' });
      }}
    >
      <div>
        {rows.map((row, index) => {
          const onChange = (typed: Partial<FactorFields>): void =>
            change({ rows: rows.with(index, { ...row, ...typed }) });
          const own = { row, index, onChange };
          const fixed = { ...own, readOnly: isFixed };
          return study.factors.at(index)?.categories ? null : (
            <fieldset class="factor" aria-label={`Factor ${index + 1}`}>
              <FactorField of="name" label="Name" placeholder={`x${index + 1}`} {...fixed} />
              <FactorField of="unit" label="Unit" {...own} />
              <FactorField of="low" label="Low" placeholder="−1" {...fixed} />
              <FactorField of="high" label="High" placeholder="1" {...fixed} />
              <FactorField of="settable" label="Step" placeholder="any" {...own} />
            </fieldset>
          );
        })}
      </div>
      <div class="order">
        <Field label="Shuffle number">
          <Input
            name="shuffle"
            inputMode="numeric"
            value={shuffle}
            onValue={(typed) => change({ shuffle: typed })}
          />
        </Field>
        <button type="button" onClick={() => change({ shuffle: randomShuffle(), cause: 'asked' })}>
          Shuffle
        </button>
        <Tick value={fullPrecision} onValue={(ticked) => change({ fullPrecision: ticked })}>
          {' Full precision'}
        </Tick>
        {!isFixed && <button class="primary">Make the run sheet</button>}
      </div>
    </form>
  );
}

export function RunSheet({ study, points, name = 'design', origin, onSheet }: Props): VNode {
  const opened = (): State => ({
    ...choicesOf(study, points?.[0].length),
    study,
    cause: study.factors.length > 0 || study.draft ? 'opened' : 'none',
  });
  const [held, setState] = useState(opened);
  const state = held.study === study ? held : opened();
  if (state !== held) setState(state);
  const change = (changed: Partial<State>): void =>
    setState({ ...state, cause: state.cause === 'none' ? 'none' : 'typed', ...changed });

  // A fault takes the sheet away, so that one that no longer matches the form is never used.
  const { answer, error, isBusy } = useAnswer(
    async ({ signal }) => {
      if (state.cause === 'none') return undefined;
      if (state.cause === 'typed')
        await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MILLISECONDS));
      const { makeSheet, SheetTable, SheetCode } = await import('./make-sheet.ts');
      signal.throwIfAborted();
      const { sheet, chosen, said } = makeSheet(study, state, { points, origin });
      rememberOrder(chosen);
      onSheet?.(sheet, chosen);
      const table = <SheetTable sheet={sheet} name={`${name}-run-sheet`} />;
      return { study, sheet, said, table, code: <SheetCode sheet={sheet} /> };
    },
    [state],
  );
  const { sheet, said, table, code } = answer?.study === study ? answer : {};
  const focus = !isBusy && state.cause === 'asked' && state;
  const tone = error ? 'refusal' : sheet?.warnings.length ? 'warning' : '';

  const form = (
    <Faults value={error && { field: fieldAtFault(error), note: 'sheet-note', focus }}>
      <Form state={state} change={change} isFixed={!points} />
    </Faults>
  );
  const note = (
    <div role="status">
      <p id="sheet-note" class={`note ${tone}`}>
        {error ? (error instanceof Refusal ? error.message : NOT_LOADED) : said || null}
      </p>
    </div>
  );
  return points ? (
    <div class="run-sheet aside-first">
      <div class="no-print">
        <p class="small">Name each factor and give the range to explore.</p>
        <p class="small">{STEPS}</p>
      </div>
      <div>
        {form}
        {note}
        {table}
        {code}
      </div>
    </div>
  ) : (
    <div class="run-sheet">
      {table}
      {note}
      <Fold class="no-print" title="Full precision, other steps or another order">
        <p class="small">{STEPS}</p>
        {form}
      </Fold>
      {code}
    </div>
  );
}
