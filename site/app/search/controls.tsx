// Controls that are tied to the form in the store.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Input, Tick } from '../ui/fields.tsx';
import type { TextName, TickName } from './form.ts';
import { change, form, refusal } from './store.ts';

interface Bound {
  readonly id: string;
  readonly name: string;
  readonly value: string;
  readonly onValue: (value: string) => void;
  readonly 'aria-describedby': string;
}

/** For the control inside the `Labelled` of this name. */
export function bound(name: TextName): Bound {
  const onValue = (value: string): void => change({ [name]: value });
  return { id: name, name, value: form.value[name], onValue, 'aria-describedby': `${name}-hint` };
}

/** The refusal, if it is of this field or a part of it. Without `of`, one that is of no field. */
export function Refused({ of }: { of?: string }): VNode | null {
  const ref = useRef<HTMLParagraphElement>(null);
  const own = refusal.value;
  const isHere = own && (own.field === of || own.field?.startsWith(`${of}.`));
  useLayoutEffect(() => {
    if (!isHere || !own.isFocused || of) return;
    ref.current?.scrollIntoView({ block: 'nearest' });
    document.getElementById('search')?.focus();
  }, [own]);
  return isHere ? (
    <p ref={ref} id="refusal" class="note refusal" role="alert">
      {own.message}
    </p>
  ) : null;
}

interface LabelProps {
  readonly name: TextName;
  readonly label: string;
  readonly hint?: ComponentChildren;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export function Labelled({ name, label, hint, ...rest }: LabelProps): VNode {
  return (
    <div class={`field ${rest.class ?? ''}`}>
      <label for={name}>{label}</label>
      {rest.children}
      <span id={`${name}-hint`} class="hint">
        {hint}
      </span>
      <Refused of={name} />
    </div>
  );
}

interface ShortProps extends Pick<LabelProps, 'name' | 'label'> {
  /** The hint. */
  readonly children?: ComponentChildren;
  readonly placeholder?: string;
  readonly inputMode?: 'numeric' | 'decimal';
}

export function Short({ name, label, children, ...input }: ShortProps): VNode {
  return (
    <Labelled name={name} label={label} hint={children} class="short">
      <Input {...bound(name)} {...input} />
    </Labelled>
  );
}

/** A statement to tick, and the fields that it then shows. */
export function Asked(props: {
  name: TickName;
  label: string;
  children?: ComponentChildren;
}): VNode {
  const { name, label, children } = props;
  return (
    <div class="asked choices">
      <Tick name={name} value={form.value[name]} onValue={(value) => change({ [name]: value })}>
        <span>{label}</span>
      </Tick>
      {form.value[name] && children && <div>{children}</div>}
    </div>
  );
}

interface RadioProps {
  readonly name: 'task' | 'criterion';
  readonly class: string;
  readonly options: readonly (readonly [value: string, label: string, hint: string])[];
}

/** Labelled by the title of the `Step` of the same name. */
export function Radios({ name, options, class: kind }: RadioProps): VNode {
  return (
    <fieldset class={`choices ${kind}`} aria-labelledby={`${name}-title`}>
      {options.map(([value, label, hint]) => (
        <label>
          <input
            type="radio"
            name={name}
            value={value}
            checked={form.value[name] === value}
            onChange={() => change({ [name]: value })}
          />
          {label} <span class="hint">{hint}</span>
        </label>
      ))}
    </fieldset>
  );
}

interface StepProps {
  readonly name: string;
  readonly title: string;
  readonly hint?: string;
  readonly children: ComponentChildren;
}

export function Step({ name, title, hint, children }: StepProps): VNode {
  return (
    <div class="step">
      <div>
        <h2 id={`${name}-title`}>{title}</h2>
        {hint && <p class="hint">{hint}</p>}
      </div>
      <div>{children}</div>
    </div>
  );
}
