// What is typed in some fields, as plain data.

export type FieldValues = Readonly<Record<string, string | boolean>>;
type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export function controlsIn(root: Element): Control[] {
  return [...root.querySelectorAll<Control>('[name]')];
}

export function valuesOf(controls: readonly Control[]): FieldValues {
  const chosen = controls.filter(
    (control) => control.type !== 'radio' || control.matches(':checked'),
  );
  return Object.fromEntries(
    chosen.map((own) => [own.name, own.type === 'checkbox' ? own.matches(':checked') : own.value]),
  );
}

/** Fields that `values` does not name stay as they are. */
export function setValues(controls: readonly Control[], values: FieldValues): void {
  for (const control of controls) {
    const value = values[control.name];
    if (value === undefined) continue;
    if (control instanceof HTMLInputElement && /^(radio|checkbox)$/.test(control.type)) {
      control.checked = value === true || value === control.value;
    } else control.value = String(value);
  }
}
