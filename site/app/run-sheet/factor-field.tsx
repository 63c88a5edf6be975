import type { VNode } from 'preact';
import { Input } from '../ui/fields.tsx';

interface Props<Key extends string> {
  readonly of: Key;
  readonly label: string;
  readonly row: Readonly<Record<Key, string>>;
  /** The factor's place among those that are planned. */
  readonly index: number;
  readonly onChange: (change: Partial<Record<Key, string>>) => void;
  readonly placeholder?: string;
  readonly readOnly?: boolean;
}

export function FactorField<Key extends string>(props: Props<Key>): VNode {
  const { of, label, row, index, onChange, ...input } = props;
  return (
    <label class={`field ${of}`}>
      <span>{label}</span>
      <Input
        name={`factors.${index}.${of}`}
        value={row[of]}
        onValue={(value) => onChange({ [of]: value } as Record<Key, string>)}
        spellcheck={false}
        autocapitalize={of === 'unit' ? 'off' : undefined}
        {...input}
      />
    </label>
  );
}
