// How a table was read, and the doubts about it: the same on every page that takes one.
import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import {
  answered,
  isSetAside,
  ROLE_EDITS,
  ROLE_LABELS,
  withLayout,
  withoutRoles,
  withRole,
  type Preview,
  type Question,
} from '../../../core/library/columns.ts';
import { count } from '../../../core/library/present/words.ts';
import { ROLES, type Edits, type Role } from '../../../core/study/edits.ts';
import { Button } from '../ui/buttons.tsx';
import { Field, Select } from '../ui/fields.tsx';

interface Editing {
  readonly edits: Edits;
  /** `field` names the control, if one is to be blamed for a refusal. */
  readonly onEdits: (edits: Edits, field?: string) => void;
}

const ROLE_OPTIONS = ROLES.map((role) => [role, ROLE_LABELS[role]] as const);

interface Asking extends Editing {
  readonly of?: readonly Question[];
  readonly preview?: Preview;
}

export function Questions({ of = [], preview, edits, onEdits }: Asking): VNode {
  const ref = useRef<HTMLDivElement>(null);
  return (
    <div ref={ref} id="questions" tabIndex={-1} aria-live="polite">
      {of.map((question, at) => (
        <div
          key={question.text}
          class="note warning"
          role="group"
          aria-labelledby={`question-${at}`}
        >
          <p id={`question-${at}`}>{question.text}</p>
          <div class="actions no-print">
            {question.answers.map((answer, i) => (
              <Button
                onClick={() => {
                  onEdits(answered(edits, answer, preview?.columns));
                  // The button is about to go.
                  ref.current?.focus({ preventScroll: true });
                }}
              >
                {i === 0 ? `${answer.label}, as assumed` : answer.label}
              </Button>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}

interface Props extends Editing {
  readonly preview: Preview;
  readonly summary?: string;
  /** Further rows of controls, by their headings. */
  readonly controls?: Readonly<Record<string, (name: string, role: Role) => ComponentChildren>>;
}

/** The first rows, with each column's role on its heading. */
export function TablePreview({ preview, summary, controls = {}, edits, onEdits }: Props): VNode {
  const { sheet, sheets, rows, numbers, more, used, setAside } = preview;
  // What the user has said shows at once, and stays if it is refused.
  const columns = preview.columns.map(({ name, role }) => ({
    name,
    role: Object.entries(edits.roles ?? {}).find(([own]) => own === name)?.[1] ?? role,
  }));
  const classOf = (i: number): string => (isSetAside(columns[i].role) ? 'quiet' : '');

  function undo(): void {
    onEdits(withoutRoles(edits));
    document.querySelector<HTMLElement>('#reading th select')?.focus();
  }

  return (
    <section id="reading" aria-labelledby="reading-title">
      <h2 id="reading-title" class="no-print">
        What was read <span id="reading-summary">{summary}</span>
      </h2>
      {sheets.length > 1 && (
        <Field label="Sheet" class="no-print">
          <Select
            id="sheet-choice"
            options={sheets.map((name) => [name, name])}
            value={edits.sheet ?? sheet ?? ''}
            onValue={(own) => onEdits(withLayout(edits, { sheet: own }))}
          />
        </Field>
      )}
      <div class="scroll no-print" hidden={columns.length === 0}>
        <table aria-label="The first rows, and the role of each column">
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map(({ name, role }, i) => (
                <th key={`${i} ${name}`} scope="col" class={classOf(i)}>
                  <span>{name}</span>
                  <Select
                    name={`role ${name}`}
                    aria-label={`Role of ${name}`}
                    options={ROLE_OPTIONS}
                    value={role}
                    onValue={(own) => onEdits(withRole(edits, name, own, columns), `role ${name}`)}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr>
                <th scope="row">{numbers[row]}</th>
                {cells.map((cell, i) => (
                  <td class={classOf(i)}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
          <tbody>
            {Object.entries(controls).map(([heading, control]) => (
              <tr>
                <th scope="row">{heading}</th>
                {columns.map(({ name, role }, i) => (
                  <td key={`${i} ${name}`}>{control(name, role)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="small">
        <span class="no-print">{more > 0 && `And ${count(more, 'more row')}. `}</span>
        {used} <span id="set-aside">{setAside}</span>{' '}
        {columns.filter(({ role }) => role === 'repeat').length === 1 &&
          'One repeat alone is a response: mark the others too. '}
        {ROLE_EDITS.some((key) => edits[key] !== undefined) && (
          <Button id="reset-reading" class="link" onClick={undo}>
            Undo my changes
          </Button>
        )}
      </p>
    </section>
  );
}
