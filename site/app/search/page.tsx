import type { VNode } from 'preact';
import { capitalise, GOALS, USUAL_FIRST, USUAL_GOAL } from '../../../core/library/present/words.ts';
import { notesOnNumbers } from '../../../core/library/typed/numbers.ts';
import { USUAL_BLOCKS } from '../../../core/study/limits.ts';
import { Faults, Select } from '../ui/fields.tsx';
import { Fold } from '../ui/parts.tsx';
import { Asked, bound, Labelled, Radios, Refused, Short, Step } from './controls.tsx';
import { Factors } from './factors.tsx';
import { EFFORTS } from './form.ts';
import { Model } from './model.tsx';
import { Outcome } from './outcome.tsx';
import { Sizes } from './sizes.tsx';
import { StartingPoint } from './starting-point.tsx';
import { findDesign, form, isLive, refusal } from './store.ts';

const CRITERIA = USUAL_FIRST.map((criterion) => {
  const { short, use } = GOALS[criterion];
  const hint = criterion === USUAL_GOAL ? `${use} Choose this if unsure.` : use;
  return [criterion, `${capitalise(short)} (${criterion})`, hint] as const;
});

function Runs(): VNode {
  const { task, hasBlocks, hasHard, varianceRatio } = form.value;
  const isAdding = task === 'keep';
  return (
    <Step name="runs" title="Runs">
      <Asked
        name="hasBlocks"
        label={
          isAdding
            ? 'The new runs are made on another day or batch, as a new block'
            : 'The runs take several days or batches'
        }
      >
        <Short
          name="blocks"
          label={`How many days or batches${isAdding ? ', counting those of the runs made' : ''}?`}
          placeholder={{ new: String(USUAL_BLOCKS), keep: 'one more', start: '' }[task]}
        >
          Each is a “block”, and differences between them will not distort the results. For unequal
          ones, list their runs: 6, 6, 4.
        </Short>
      </Asked>
      <Asked name="hasRepeats" label="Repeat some runs, to tell a poor fit from noise">
        <div class="fields">
          <Short name="replicates" label="Repeats" inputMode="numeric">
            Runs that copy another.
          </Short>
          <Short name="centreRuns" label="Centre runs" placeholder="0" inputMode="numeric">
            Runs at the middle of every range.
          </Short>
        </div>
      </Asked>
      <Sizes />
      <Fold title="Options of the search">
        <Labelled name="effort" label="How long to look">
          <Select {...bound('effort')} options={EFFORTS} />
        </Labelled>
        <Short name="seed" label="Seed" inputMode="numeric">
          The search starts from random designs. The same number here gives the same answer.
        </Short>
        {(hasBlocks || hasHard) && (
          <Short name="varianceRatio" label="Variance ratio" inputMode="decimal">
            The variance between groups of runs, over that within one. If it is empty, whole plots
            take 1, and blocks may differ by any amount.
          </Short>
        )}
        <p class="note" role="status">
          {notesOnNumbers([varianceRatio])}
        </p>
      </Fold>
      <div class="actions">
        <button id="search" class="primary" disabled={!isLive.value}>
          Find the design
        </button>
      </div>
      <Refused />
    </Step>
  );
}

export function SearchPage(): VNode {
  const own = refusal.value;
  return (
    <>
      <form
        id="request"
        class="no-print"
        noValidate
        autocomplete="off"
        onSubmit={(event) => {
          event.preventDefault();
          void findDesign();
        }}
      >
        <Faults value={own && { field: own.field, note: 'refusal', focus: own.isFocused && own }}>
          <StartingPoint />
          <Factors />
          <Model />
          <Step name="criterion" title="Goal">
            <Radios name="criterion" class="paired" options={CRITERIA} />
          </Step>
          <Runs />
        </Faults>
      </form>
      <Outcome />
    </>
  );
}
