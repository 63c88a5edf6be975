import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { withFactorialAsCube } from '../../../core/library/columns.ts';
import { editProblem, isBall } from '../../../core/study/edits.ts';
import { Field, Input, Select, TextArea, Tick } from '../ui/fields.tsx';
import { Fold } from '../ui/parts.tsx';
import { Echo, PROBLEM_CONTROLS } from './faults.tsx';
import { NumberInput } from './number-input.tsx';
import type { Read } from './reading.ts';
import { editAll, setEdits, source } from './store.ts';

const LISTED = 'listed';
const MODELS = Object.entries({
  '': 'Automatic',
  linear: 'Linear: straight lines',
  interactions: 'With interactions',
  quadratic: 'Quadratic: with curves too',
  'special cubic': 'Special cubic',
  cubic: 'Cubic',
  [LISTED]: 'Listed terms',
});
const REGIONS = Object.entries({
  '': 'Automatic',
  cube: 'Cube: the whole ranges',
  ball: 'Ball: round, no corners',
});

/** The model, the region and the constraints: the user's own, and else those that the table holds. */
export function ProblemPanel({ read: { layout, reading } = {} }: { read?: Read }): VNode {
  const { edits } = source.value;
  const saved = layout?.saved;
  const { model = '', region = '', constraints = [] } = editProblem(saved, edits);
  const ratio = edits.varianceRatio ?? saved?.varianceRatio;
  const [wantsList, setWantsList] = useState(false);
  const isListed = model === '' ? wantsList : !MODELS.some(([name]) => name === model);
  // They come back when the ball is given up.
  const beforeBall = useRef(edits.constraints);

  function chooseModel(name: string): void {
    setWantsList(name === LISTED);
    editAll({ model: name === LISTED ? '' : name });
  }

  function chooseRegion(name: string): void {
    if (!isBall(region)) beforeBall.current = edits.constraints;
    editAll({
      region: name || undefined,
      constraints: isBall(name) ? undefined : beforeBall.current,
    });
  }

  function typeConstraints(text: string): void {
    const lines = text.split('\n').filter((line) => line.trim() !== '');
    editAll({ constraints: lines.length > 0 ? lines : saved?.constraints && [''] });
  }

  return (
    <Fold
      id="problem"
      class="no-print"
      title="Model, region and constraints"
      opens={[model, region, constraints.length, ratio].some(Boolean)}
    >
      <div class="fields">
        <Field label="Model">
          <Select
            id="model"
            name={isListed ? undefined : 'model'}
            options={MODELS}
            value={isListed ? LISTED : model}
            onValue={chooseModel}
          />
        </Field>
        {isListed && (
          <Field label="Terms" class="roomy">
            <Input
              id="terms"
              name="model"
              spellcheck={false}
              autocapitalize="off"
              placeholder="Temp + Time + Temp*Time + Temp^2"
              whenDone
              value={model}
              onValue={(text) => editAll({ model: text.trim() })}
            />
          </Field>
        )}
        <Field label="Region">
          <Select
            id="region"
            name="region"
            options={REGIONS}
            value={region}
            onValue={chooseRegion}
          />
        </Field>
        {!isBall(region) && (
          <Field label="Constraints, one a line, in your units" class="roomy">
            <TextArea
              id="constraints"
              name="constraints"
              rows={2}
              placeholder="Temp + 2*Time <= 230"
              whenDone
              value={constraints.join('\n')}
              onValue={typeConstraints}
              // A line that is being typed is no constraint yet, but one that is ended is.
              onKeyUp={({ key, currentTarget }) =>
                key === 'Enter' && typeConstraints(currentTarget.value)
              }
            />
          </Field>
        )}
        {(reading?.groups || ratio !== undefined) && (
          <Field label="Variance ratio" class="roomy">
            <span class="hint">
              The variance between blocks or whole plots, over that within one. Left empty, blocks
              are fixed and whole plots take 1.
            </span>
            <NumberInput
              id="variance-ratio"
              name="varianceRatio"
              inputMode="decimal"
              value={ratio}
              onValue={(varianceRatio) => editAll({ varianceRatio })}
            />
          </Field>
        )}
        <Echo of={PROBLEM_CONTROLS} />
      </div>
      {layout && (reading?.composite || edits.factorialAsCube) && (
        <div class="ticks">
          <Tick
            id="cube-factorial"
            name="factorial"
            value={edits.factorialAsCube ?? false}
            onValue={(isOn) =>
              setEdits(withFactorialAsCube(edits, layout.columns, isOn), { field: 'factorial' })
            }
          >
            End the ranges of this composite design at its factorial levels, with its axial runs
            outside
          </Tick>
          <Echo of={['factorial']} />
        </div>
      )}
    </Fold>
  );
}
