import type { ComponentProps, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { notesOnNumbers, readNumber } from '../../../core/library/typed/numbers.ts';
import { Input } from '../ui/fields.tsx';

interface Props extends Omit<ComponentProps<typeof Input>, 'value' | 'onValue'> {
  readonly value?: number;
  /** What is not a number is NaN. */
  readonly onValue: (value?: number) => void;
}

function read(text: string): number | undefined {
  return text.trim() === '' ? undefined : readNumber(text);
}

/** Shows a number as it was typed, and says how it was read if there are two ways. */
export function NumberInput({ value, onValue, ...rest }: Props): VNode {
  const [typed, setTyped] = useState('');
  const text = Object.is(read(typed), value) ? typed : String(value ?? '');
  function take(own: string): void {
    setTyped(own);
    onValue(read(own));
  }
  return (
    <>
      <Input {...rest} whenDone value={text} onValue={take} />
      {notesOnNumbers([text]).map((note) => (
        <span class="hint" role="status">
          {note}
        </span>
      ))}
    </>
  );
}
