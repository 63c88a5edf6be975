// Where a refusal and an answer take the reader.
import type { ComponentChildren, VNode } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Faults } from '../ui/fields.tsx';
import type { Read } from './reading.ts';
import { cause } from './store.ts';

export const PROBLEM_CONTROLS = ['model', 'region', 'constraints', 'varianceRatio'];

function focused(): Element | null {
  return import.meta.env.SSR ? null : document.activeElement;
}

/**
 * Marks the control that `#refusal` names, or else the one that was changed last, or else `otherwise`.
 * It takes the focus when it is newly at fault, unless that would break into the user's typing.
 */
export function Blame({
  read,
  otherwise,
  children,
}: {
  read?: Read;
  otherwise?: string;
  children: ComponentChildren;
}): VNode {
  const named = PROBLEM_CONTROLS.find((name) => name === read?.field);
  const field = useMemo(() => read?.refusal && (named ?? cause.peek().field ?? otherwise), [read]);
  const focus = useMemo(() => !focused()?.matches('textarea, input[type=text]'), [field]);
  return (
    <Faults value={{ field, focus, note: 'refusal', message: read?.refusal }}>{children}</Faults>
  );
}

/** The refusal itself may be a screen away from its control. A screen reader has heard it already. */
export function Echo({ of }: { of: readonly string[] }): VNode | null {
  const { field = '', message } = useContext(Faults) ?? {};
  return of.includes(field) ? (
    <p class="note refusal echo" aria-hidden="true">
      {message}
    </p>
  ) : null;
}

interface Props {
  readonly isBusy: boolean;
  /** Brings an answer into sight, if its cause asks for that. */
  readonly reveal: (region: HTMLElement) => void;
  readonly class?: string;
  readonly children: ComponentChildren;
}

function cancelReveal(): void {
  if (cause.peek().reveals) cause.value = { ...cause.peek(), reveals: false };
}

/** Holds the answer, and the focus of any control in it that a new answer takes away. */
export function AnswerRegion({ isBusy, reveal, children, ...rest }: Props): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const before = focused();
  // A slow answer must not take the focus from a user who has gone on working.
  useLayoutEffect(() => {
    const mounted = new AbortController();
    for (const type of ['pointerdown', 'keydown'])
      addEventListener(type, cancelReveal, { capture: true, signal: mounted.signal });
    return () => mounted.abort();
  }, []);
  useLayoutEffect(() => {
    if (!ref.current) return;
    if (before?.isConnected === false && focused() === document.body)
      ref.current.focus({ preventScroll: true });
    if (isBusy || !cause.peek().reveals) return;
    cancelReveal();
    if (!document.querySelector('[aria-invalid=true]:focus:not(#design-text)')) reveal(ref.current);
  });
  return (
    <div ref={ref} id="results" tabIndex={-1} aria-busy={isBusy} {...rest}>
      <p class="working small">Working…</p>
      {children}
    </div>
  );
}
