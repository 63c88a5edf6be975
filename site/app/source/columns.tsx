import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import {
  hasRange,
  isFactor,
  withoutRoles,
  withRange,
  withRole,
  type ChosenRole,
} from '../../../core/library/column-edits.ts';
import type { Layout } from '../../../core/library/layout.ts';
import { capitalise, count, type Factor } from '../../../core/library/present/words.ts';
import { readAmounts } from '../../../core/library/typed/amounts.ts';
import { editProblem, isBall } from '../../../core/study/edits.ts';
import { Button } from '../ui/buttons.tsx';
import { Field, Input, Select, Tick } from '../ui/fields.tsx';
import { Fold } from '../ui/parts.tsx';
import { useAhead } from '../use-answer.ts';
import { Echo } from './faults.tsx';
import type { Read } from './reading.ts';
import { edit, setEdits, source } from './store.ts';

type Column = Layout['columns'][number];

const ROLES: readonly (readonly [ChosenRole, string, needs?: 'usable' | 'repeats'])[] = [
  ['numeric', 'Factor', 'usable'],
  ['categorical', 'Categories', 'repeats'],
  ['component', 'In a mixture', 'usable'],
  ['group', 'Block or plot', 'repeats'],
  ['response', 'Response'],
  ['other', 'Left out'],
];

function summaryOf(columns: readonly Column[], { reading }: Read): string {
  if (!reading) {
    return columns.some(({ used }) => used)
      ? 'These columns could not be read as a design.'
      : 'Choose the columns that are factors.';
  }
  const { runs, factors, groups } = reading;
  const aside = columns.filter(({ used, role }) => !used && role !== 'group').length;
  return [
    `${count(runs, 'run')} of ${count(factors.length, 'factor')}`,
    groups ? ` in ${groups.labels.length} ${groups.kind}` : '',
    aside > 0 ? `; ${count(aside, 'column')} set aside.` : '.',
  ].join('');
}

/** What was read from the table, and the controls that change it. */
export function ColumnsPanel({ read, layout }: { read: Read; layout: Layout }): VNode {
  const { edits, id } = source.value;
  const [columns, setColumns] = useAhead(layout.columns, layout);
  const factors = read.reading?.factors;
  const onBall = isBall(editProblem(layout.saved, edits).region) ? factors : undefined;
  const named = columns.filter(({ role }) => isFactor(role)).map(({ name }) => name);
  const [hard, setHard] = useAhead(
    factors?.filter(({ hardToChange }) => hardToChange).map(({ name }) => name) ??
      edits.hardToChange ??
      [],
    layout,
  );
  const isChanged = [
    edits.columns,
    edits.roles,
    edits.ranges?.length,
    edits.hardToChange,
    edits.factorialAsCube,
  ].some(Boolean);

  function chooseRole(i: number, role: ChosenRole): void {
    setEdits(withRole(edits, columns, i, role), { field: `role ${columns[i].name}` });
    setColumns(columns.with(i, { ...columns[i], role }));
  }

  function chooseHard(name: string, isHard: boolean): void {
    const hardToChange = named.filter((own) => (own === name ? isHard : hard.includes(own)));
    edit({ hardToChange }, { field: `hard ${name}` });
    setHard(hardToChange);
  }

  function undo(): void {
    setEdits(withoutRoles(edits), { field: undefined });
    document.querySelector<HTMLElement>('#reading-columns select')?.focus();
  }

  return (
    <section id="reading" class="no-print" aria-labelledby="reading-title">
      <h2 id="reading-title">
        What was read <span id="reading-summary">{summaryOf(layout.columns, read)}</span>
      </h2>
      {layout.sheets.length > 1 && (
        <Field label="Sheet">
          <Select
            id="sheet-choice"
            options={layout.sheets.map((name) => [name, name])}
            value={edits.sheet ?? layout.sheet ?? ''}
            onValue={(sheet) =>
              setEdits({ ...editProblem(null, edits), sheet }, { field: undefined })
            }
          />
        </Field>
      )}
      <ul id="reading-columns" aria-label="Columns of the table">
        {columns.map((column, i) => {
          const { name, role, setAside, reason } = column;
          const factor = factors?.find((own) => own.name === name);
          const isObvious = role === 'group' || setAside === 'a response';
          return (
            <li
              key={`${i} ${name}`}
              class={isFactor(role) || role === 'group' ? undefined : 'aside'}
            >
              <span>{name}</span>
              <Select
                name={`role ${name}`}
                aria-label={`Role of ${name}`}
                options={ROLES.map(([own, label, needs]) => [
                  own,
                  label,
                  own !== role && needs && !column[needs],
                ])}
                value={role === 'run number' ? 'other' : role}
                onValue={(own) => chooseRole(i, own)}
              />
              {hasRange(role) ? (
                <Range
                  key={id}
                  name={name}
                  factor={factor}
                  onEnds={(ends) =>
                    setEdits(withRange(edits, columns, { name, ends, onBall }), {
                      field: `range ${name}`,
                    })
                  }
                />
              ) : (
                <span class="small">
                  {factor?.categories?.join(', ') ?? (isObvious ? '' : capitalise(reason ?? ''))}
                </span>
              )}
              <Echo of={[`role ${name}`, `range ${name}`]} />
            </li>
          );
        })}
      </ul>
      <p class="small">
        Change what a column is, or type the range that you want to predict over.{' '}
        {isChanged && (
          <Button id="reset-reading" class="link" onClick={undo}>
            Undo my changes
          </Button>
        )}
      </p>
      <Fold id="hard-to-change" title="Factors that are hard to change" opens={hard.length > 0}>
        <p class="small">
          Such a factor is set once for several runs, which make a whole plot. With no column of
          plots, the order of the rows shows them.
        </p>
        <div class="ticks" role="group" aria-label="Hard to change">
          {named.map((name) => (
            <Tick
              name={`hard ${name}`}
              value={hard.includes(name)}
              onValue={(isHard) => chooseHard(name, isHard)}
            >
              {name}
            </Tick>
          ))}
          <Echo of={named.map((name) => `hard ${name}`)} />
        </div>
      </Fold>
    </section>
  );
}

interface RangeProps {
  readonly name: string;
  /** Without one, as when the table is refused, the range stays as it was typed. */
  readonly factor?: Factor;
  readonly onEnds: (ends?: readonly number[]) => void;
}

function Range({ name, factor, onEnds }: RangeProps): VNode {
  const [texts, setTexts] = useState(['', '']);
  const [notes, setNotes] = useState<readonly string[]>([]);
  useLayoutEffect(() => {
    if (factor)
      setTexts([factor.low, factor.high].map((end) => String(Number(end.toPrecision(15)))));
  }, [factor]);

  function type(range: string[]): void {
    const { value, notes } = readAmounts({ range });
    setTexts(range);
    setNotes(notes);
    if (range.every((text) => text.trim() !== '')) onEnds(value.range);
    // A column of one value has no range of its own, so both ends must be typed first.
    else if (factor) onEnds();
  }

  const [low, high] = ['Low', 'High'].map((end, i) => (
    <Input
      name={`range ${name}`}
      aria-label={`${end} setting of ${name}`}
      size={7}
      whenDone
      value={texts[i]}
      onValue={(text) => type(texts.with(i, text))}
    />
  ));
  return (
    <>
      <span class="range">
        {low}to{high}
      </span>
      {notes.length > 0 && (
        <p class="note echo" role="status">
          {notes.join(' ')}
        </p>
      )}
    </>
  );
}
