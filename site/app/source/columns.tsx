// The reading of the table in the store, on the calculator and the results page.
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { hasRange, isFactor, withRange } from '../../../core/library/columns.ts';
import { count, type Factor } from '../../../core/library/present/words.ts';
import { readAmounts } from '../../../core/library/typed/amounts.ts';
import { editProblem, isBall, type Edits, type Role } from '../../../core/study/edits.ts';
import { Input, Tick } from '../ui/fields.tsx';
import { useAhead } from '../use-answer.ts';
import { PlanOffer } from './plan-offer.tsx';
import { Questions, TablePreview } from './preview.tsx';
import type { Read } from './reading.ts';
import { edit, setEdits, source } from './store.ts';

function summaryOf({ layout, reading }: Read): string {
  if (!reading) {
    return layout?.columns.some(({ used }) => used)
      ? 'These columns could not be read as a design.'
      : 'Choose the columns that are factors.';
  }
  const { runs, factors, groups } = reading;
  const grouped = groups ? ` in ${groups.labels.length} ${groups.kind}` : '';
  return `${count(runs, 'run')} of ${count(factors.length, 'factor')}${grouped}.`;
}

function onEdits(edits: Edits, field?: string): void {
  setEdits(edits, { field });
}

export function OpenQuestions({ read }: { read?: Read }): VNode {
  return (
    <Questions
      of={read?.reading?.questions}
      preview={read?.layout}
      edits={source.value.edits}
      onEdits={onEdits}
    />
  );
}

/** What was read from the table, and the controls that change it. */
export function ColumnsPanel({ read = {} }: { read?: Read }): VNode {
  const { edits, id } = source.value;
  const { layout, reading, plan } = read;
  const factors = reading?.factors;
  const onBall = isBall(editProblem(layout?.saved, edits).region) ? factors : undefined;
  const [hard, setHard] = useAhead(
    factors?.filter(({ hardToChange }) => hardToChange).map(({ name }) => name) ??
      edits.hardToChange ??
      [],
    layout,
  );

  function range(name: string, role: Role): VNode | string | undefined {
    const factor = factors?.find((own) => own.name === name);
    if (factor?.categories) return count(factor.categories.length, 'level');
    const onEnds = (ends?: readonly number[]): void =>
      onEdits(withRange(edits, layout?.columns ?? [], { name, ends, onBall }), `range ${name}`);
    return hasRange(role) ? <Range key={id} name={name} factor={factor} onEnds={onEnds} /> : '';
  }

  function tick(name: string, role: Role): VNode | false {
    function choose(isHard: boolean): void {
      const hardToChange = isHard ? [...hard, name] : hard.filter((own) => own !== name);
      edit({ hardToChange }, { field: `hard ${name}` });
      setHard(hardToChange);
    }
    return (
      isFactor(role) && (
        <Tick name={`hard ${name}`} value={hard.includes(name)} onValue={choose}>
          <span class="visually-hidden">{name} is hard to change</span>
        </Tick>
      )
    );
  }

  return (
    <>
      {layout && (
        <TablePreview
          preview={layout}
          summary={summaryOf(read)}
          controls={{ Range: range, 'Hard to change': tick }}
          edits={edits}
          onEdits={onEdits}
        />
      )}
      <PlanOffer plan={plan} used={edits.study} onUse={(study) => edit({ study })} />
    </>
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
