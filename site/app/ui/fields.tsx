// Controls that show a value, tell its changes, and mark themselves when a refusal names them.
import {
  createContext,
  type ComponentChildren,
  type LooseInputHTMLAttributes,
  type RefObject,
  type TextareaHTMLAttributes,
  type VNode,
} from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';

export interface Fault {
  /** The `name` of the controls to mark. */
  readonly field?: string;
  /** The id of the note that says why. */
  readonly note: string;
  /** The control takes the focus when it is newly at fault, and whenever this becomes another value. */
  readonly focus?: unknown;
  readonly message?: string;
}

/** Provided around a form while it is refused. */
export const Faults = createContext<Fault | undefined>(undefined);

interface Control<Value> {
  readonly value: Value;
  readonly onValue: (value: Value) => void;
  readonly name?: string;
  readonly id?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-describedby'?: string;
}

interface Marks<Element> {
  readonly ref: RefObject<Element | null>;
  readonly 'aria-invalid'?: true;
  readonly 'aria-describedby'?: string;
}

function useMarks<Element extends HTMLElement>(
  props: Pick<Control<unknown>, 'name' | 'aria-describedby'>,
): Marks<Element> {
  const ref = useRef<Element>(null);
  const fault = useContext(Faults);
  const own = props.name !== undefined && fault?.field === props.name ? fault : undefined;
  useLayoutEffect(() => {
    if (!own || !ref.current) return;
    for (
      let fold = ref.current.closest('details');
      fold;
      fold = fold.parentElement?.closest('details') ?? null
    )
      fold.open = true;
    // Of several controls with one name, the first takes it.
    if (
      !own.focus ||
      (document.activeElement?.matches('[aria-invalid]') && document.activeElement !== ref.current)
    )
      return;
    ref.current.focus({ preventScroll: true });
    ref.current.scrollIntoView({ block: 'center' });
  }, [Boolean(own), own?.focus]);
  const notes = [own?.note, props['aria-describedby']].filter(Boolean).join(' ');
  return { ref, 'aria-invalid': own && true, 'aria-describedby': notes || undefined };
}

interface Typed extends Control<string> {
  /** Tells a text only once it is entered or left, as half of it would be refused. */
  readonly whenDone?: boolean;
}

type TypingEvent = { currentTarget: { value: string } };

function useTyping({
  value,
  onValue,
  whenDone,
}: Typed): { value: string } & Record<
  'onInput' | 'onChange' | 'onBlur',
  (event: TypingEvent) => void
> {
  const [draft, setDraft] = useState<string>();
  return {
    value: draft ?? value,
    onInput: ({ currentTarget }) => (whenDone ? setDraft : onValue)(currentTarget.value),
    onChange({ currentTarget }) {
      if (whenDone) onValue(currentTarget.value);
      setDraft(undefined);
    },
    onBlur: () => setDraft(undefined),
  };
}

export function Input({
  value,
  onValue,
  whenDone,
  ...rest
}: Typed & Omit<LooseInputHTMLAttributes, 'type' | 'role'>): VNode {
  const typing = useTyping({ value, onValue, whenDone });
  return (
    <input
      type="text"
      autocomplete="off"
      {...rest}
      {...typing}
      {...useMarks<HTMLInputElement>(rest)}
    />
  );
}

export function TextArea({
  value,
  onValue,
  whenDone,
  ...rest
}: Typed & TextareaHTMLAttributes): VNode {
  const typing = useTyping({ value, onValue, whenDone });
  return (
    <textarea
      spellcheck={false}
      autocapitalize="off"
      {...rest}
      {...typing}
      {...useMarks<HTMLTextAreaElement>(rest)}
    />
  );
}

export type Option<Value> = readonly [value: Value, label: string, isDisabled?: boolean];

/** Options whose values are their places. */
export function numbered(labels: readonly string[]): Option<number>[] {
  return labels.map((label, i) => [i, label]);
}

export function Select<Value extends string | number>({
  value,
  onValue,
  options,
  further,
  ...rest
}: Control<Value> & {
  options: readonly Option<Value>[];
  /** The options from this place on stand under a label. */
  further?: { label: string; from: number };
}): VNode {
  const all = options.map(([own, label, isDisabled]) => (
    <option value={own} disabled={isDisabled}>
      {label}
    </option>
  ));
  return (
    <select
      {...rest}
      {...useMarks<HTMLSelectElement>(rest)}
      value={value}
      onChange={({ currentTarget }) => onValue(options[currentTarget.selectedIndex][0])}
    >
      {all.slice(0, further?.from)}
      {further && <optgroup label={further.label}>{all.slice(further.from)}</optgroup>}
    </select>
  );
}

export function Tick({
  value,
  onValue,
  children,
  ...rest
}: Control<boolean> & { children: ComponentChildren }): VNode {
  return (
    <label>
      <input
        type="checkbox"
        {...rest}
        {...useMarks<HTMLInputElement>(rest)}
        checked={value}
        onChange={({ currentTarget }) => onValue(currentTarget.checked)}
      />
      {children}
    </label>
  );
}

/** A control under its label. */
export function Field({
  label,
  class: kind = '',
  children,
}: {
  label: string;
  class?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <label class={`field ${kind}`}>
      {label}
      {children}
    </label>
  );
}
