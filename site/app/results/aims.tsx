import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { headingOf, type Factor } from '../../../core/library/present/words.ts';
import { aimsOf, goalsIn } from '../../../core/study/edits.ts';
import type { Response } from '../../../core/study/schema.ts';
import { NumberInput } from '../source/number-input.tsx';
import { edit, source } from '../source/store.ts';
import { Field, Select } from '../ui/fields.tsx';
import { useAhead } from '../use-answer.ts';
import type { Outcome } from './worker.ts';

const AIMS = [
  ['maximise', 'As high as possible'],
  ['minimise', 'As low as possible'],
  ['target', 'On a target'],
  ['none', 'No goal'],
] as const;

interface Row {
  readonly name: string;
  readonly aim: (typeof AIMS)[number][0];
  readonly target?: number;
}

function rowsOf({ layout, description, answer }: Outcome): Row[] {
  const goals = description?.responses ?? goalsIn(source.value.edits);
  const responses = layout?.columns.filter(({ role }) => role === 'response') ?? [];
  return responses.map(({ name }) => {
    // The fit's own goal may be a guess.
    const used = answer?.fit.goals.find(({ response }) => response === name);
    const { goal } = goals.find((own) => own.name === name) ?? {};
    return typeof goal === 'number'
      ? { name, aim: 'target', target: goal }
      : { name, aim: used?.aim ?? goal ?? 'none' };
  });
}

function responseOf({ name, aim, target }: Row): Response {
  return { name, goal: aim === 'target' ? target : aim === 'none' ? undefined : aim };
}

export function Goals({ outcome }: { outcome: Outcome }): VNode {
  const [rows, setRows] = useAhead(rowsOf(outcome), outcome);
  const awaited = (all: Row[]): number =>
    all.findIndex(({ aim, target }) => aim === 'target' && target === undefined);
  const open = awaited(rows);
  useLayoutEffect(() => document.getElementById(`target-${open}`)?.focus(), [open]);

  function choose(i: number, changes: Partial<Row>): void {
    const next = rows.with(i, { ...rows[i], ...changes });
    const { maximise, minimise, target } = aimsOf(next.map(responseOf));
    setRows(next);
    if (awaited(next) < 0)
      edit({ maximise, minimise, target }, { field: `target ${rows[i].name}` });
  }

  return (
    <fieldset id="goals" hidden={rows.length === 0}>
      <legend>What do you want?</legend>
      {rows.map(({ name, aim, target }, i) => (
        <div key={name} class="goal">
          <label>
            <span>{name}</span>
            <Select options={AIMS} value={aim} onValue={(aim) => choose(i, { aim })} />
          </label>
          {aim === 'target' && (
            <NumberInput
              id={`target-${i}`}
              name={`target ${name}`}
              aria-label={`Target of ${name}`}
              value={target}
              onValue={(target) => choose(i, { target })}
            />
          )}
        </div>
      ))}
    </fieldset>
  );
}

export function Steps({ factors = [] }: { factors?: readonly Factor[] }): VNode {
  const steps = new Map(Object.entries(source.value.edits.steps ?? {}));
  const numeric = factors.filter(({ categories }) => !categories);

  function choose(name: string, step?: number): void {
    if (step === undefined) steps.delete(name);
    else steps.set(name, step);
    edit({ steps: Object.fromEntries(steps) }, { field: `step ${name}` });
  }

  return (
    <fieldset id="steps" hidden={numeric.length === 0}>
      <legend>The finest step that you can set</legend>
      <div class="fields">
        {numeric.map(({ name, step }, i) => (
          <Field key={name} label={headingOf(numeric[i])}>
            <NumberInput
              name={`step ${name}`}
              placeholder={String(step ?? 'any')}
              value={steps.get(name)}
              onValue={(own) => choose(name, own)}
            />
          </Field>
        ))}
      </div>
    </fieldset>
  );
}
