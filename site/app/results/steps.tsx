import type { VNode } from 'preact';
import { headingOf, type Factor } from '../../../core/library/present/words.ts';
import { NumberInput } from '../source/number-input.tsx';
import { edit, source } from '../source/store.ts';
import { Field } from '../ui/fields.tsx';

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
