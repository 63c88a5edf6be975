import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { list, MAX_FACTORS, paragraph } from '../../../core/library/present/words.ts';
import { readFields } from '../../../core/library/typed/amounts.ts';
import { readCategories } from '../../../core/library/typed/lists.ts';
import { notesOnNumbers, readNumber } from '../../../core/library/typed/numbers.ts';
import { FactorField } from '../run-sheet/factor-field.tsx';
import { tidied } from '../run-sheet/factor-fields.ts';
import { Select, Tick } from '../ui/fields.tsx';
import { Asked, Refused, Short, Step } from './controls.tsx';
import { BLANK_ROW, isMixture, kindOf, plannedRows, type Form, type Row } from './form.ts';
import { change, form } from './store.ts';

const KINDS = [
  ['numeric', 'A number'],
  ['categorical', 'Categories'],
  ['component', 'Mixture part'],
] as const;

function setRows(rows: readonly Row[]): void {
  change({ rows, isDescribed: true });
}

function FactorRow({ at }: { at: number }): VNode {
  const { rows, hasKinds, hasHard, total } = form.value;
  const [row, index] = [rows[at], plannedRows(form.value).indexOf(at)];
  const kind = kindOf(form.value, row);
  const onChange = (typed: Partial<Row>): void => setRows(rows.with(at, { ...row, ...typed }));
  const own = { row, index, onChange };
  const [low, high] = kind === 'component' ? ['0', String(readNumber(total) || '')] : ['−1', '1'];
  const remove = (): void => {
    setRows(rows.toSpliced(at, 1));
    // It may be disabled until the rows are drawn anew.
    setTimeout(() => document.getElementById('add-factor')?.focus());
  };
  return (
    <>
      <fieldset class="factor-row" data-kind={kind} aria-label={`Factor ${at + 1}`}>
        <FactorField of="name" label="Name" placeholder={`x${at + 1}`} {...own} />
        {hasKinds && (
          <label class="field kind">
            <span>Kind</span>
            <Select value={kind} options={KINDS} onValue={(value) => onChange({ kind: value })} />
          </label>
        )}
        {kind === 'categorical' ? (
          <FactorField
            of="categories"
            label="Categories, with commas between"
            placeholder="such as Steel, Glass, PTFE"
            {...own}
          />
        ) : (
          <div class="amounts">
            <FactorField of="unit" label="Unit" {...own} />
            <FactorField of="low" label="Low" placeholder={low} {...own} />
            <FactorField of="high" label="High" placeholder={high} {...own} />
            <FactorField of="settable" label="Step or levels" placeholder="any" {...own} />
          </div>
        )}
        {hasHard && (
          <div class="field hard">
            <Tick
              name={`factors.${index}.hard`}
              value={row.hard}
              onValue={(hard) => onChange({ hard })}
            >
              <span>Hard to change</span>
            </Tick>
          </div>
        )}
        <button
          type="button"
          aria-label={`Remove factor ${at + 1}`}
          disabled={rows.length === 1}
          onClick={remove}
        >
          ×
        </button>
      </fieldset>
      <Refused of={`factors.${index}`} />
    </>
  );
}

/** How what can be read in two ways was read. A blank row above a filled one may be an oversight. */
function notesOn(own: Form): string {
  const planned = plannedRows(own);
  const blank = [...own.rows.keys()].filter((i) => !planned.includes(i)).map((i) => i + 1);
  return paragraph([
    ...own.rows.flatMap((row, i) =>
      kindOf(own, row) === 'categorical'
        ? readCategories(row.categories).notes
        : readFields(tidied(row, i)).notes,
    ),
    ...notesOnNumbers([own.total]),
    blank[0] <= Math.max(...planned) && `Blank rows are left out: ${list(blank)}.`,
  ]);
}

export function Factors(): VNode {
  const { rows } = form.value;
  const fields = useRef<HTMLDivElement>(null);
  const isAdding = useRef(false);
  useLayoutEffect(() => {
    if (isAdding.current) fields.current?.lastElementChild?.querySelector('input')?.focus();
    isAdding.current = false;
  });
  const add = (): void => {
    isAdding.current = true;
    setRows([
      ...rows,
      { ...BLANK_ROW, kind: rows.at(-1)?.kind === 'component' ? 'component' : 'numeric' },
    ]);
  };
  return (
    <Step
      name="factors"
      title="Factors"
      hint="The things that you will vary. If one cannot be set freely, give its step, such as 5, or its levels, such as 10, 20, 50."
    >
      <div ref={fields}>
        {rows.map((_, at) => (
          <FactorRow at={at} />
        ))}
      </div>
      <p class="note" role="status">
        {notesOn(form.value) || null}
      </p>
      <button id="add-factor" type="button" disabled={rows.length >= MAX_FACTORS} onClick={add}>
        Add a factor
      </button>
      <Asked name="hasKinds" label="Some are categories, such as suppliers, or parts of a mixture">
        <p class="hint">Choose each factor’s kind above.</p>
        {isMixture(form.value) && (
          <Short name="total" label="The parts add up to" inputMode="decimal">
            100 for percentages, 1 for shares, or a batch’s weight, such as 250.
          </Short>
        )}
      </Asked>
      <Asked name="hasHard" label="Some are hard to change from run to run, such as an oven’s heat">
        <Short name="wholePlots" label="How many times can you set them?" placeholder="propose">
          Tick them above. The runs made at one setting are a “whole plot”. Leave this empty for a
          proposal, or list the plots’ sizes: 4, 4, 6.
        </Short>
      </Asked>
    </Step>
  );
}
