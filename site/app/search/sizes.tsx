// Help with the number of runs: a suggestion, ways on from too few, and what each size buys.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { describePower, explainSizes, tabulateSizes } from '../../../core/library/present/plan.ts';
import type { RunAdvice, RunSize, Suggestion } from '../../../core/library/present/plan.ts';
import { paragraph } from '../../../core/library/present/words.ts';
import { notesOnNumbers, readNumber } from '../../../core/library/typed/numbers.ts';
import { Button } from '../ui/buttons.tsx';
import { Input } from '../ui/fields.tsx';
import { Table } from '../ui/table.tsx';
import { useAnswer } from '../use-answer.ts';
import { connect } from '../workers.ts';
import { Short } from './controls.tsx';
import type { Form } from './form.ts';
import { advice, change, effectSize, save, startWorker } from './store.ts';
import type { Tasks } from './worker.ts';

const ask = connect<Tasks>(startWorker, 'end');

function choose(runs: number, others: Partial<Form>): void {
  change({ runs: String(runs), ...others });
  document.getElementById('runs')?.focus();
}

function WaysOn({ fewest, suggested, alternatives }: Suggestion): VNode {
  const label = `Make ${suggested} runs`;
  const more = { label, cost: 'The whole model, as suggested.', change: { runs: suggested } };
  const ways: Suggestion['alternatives'] = [...alternatives, more];
  return (
    <div class="note warning">
      This needs at least {fewest} runs, with one for each effect to be measured: each “term” of the
      model. You can:
      <ul>
        {ways.map(({ label, cost, change: { runs, model, blocks } }) => {
          const inBlocks = blocks && { hasBlocks: true, blocks: String(blocks) };
          return (
            <li>
              <Button
                class="link"
                onClick={() => choose(runs, { ...(model && { model }), ...inBlocks })}
              >
                {label}
              </Button>
              . {cost}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

function SizesTable({
  sizes,
  suggested,
}: {
  sizes: readonly RunSize[];
  suggested?: number;
}): VNode {
  const { headings, rows } = tabulateSizes(sizes);
  const choices = sizes.map(({ runs, wholePlots }) => (
    <Button
      class="link"
      title={`Choose ${runs} runs`}
      onClick={() => choose(runs, wholePlots ? { wholePlots: String(wholePlots.count) } : {})}
    >
      {runs === suggested ? `${runs}, suggested` : runs}
    </Button>
  ));
  return (
    <Table
      label="What each number of runs buys"
      headings={headings}
      rows={rows.map(([, ...figures], i) => [choices[i], ...figures])}
    />
  );
}

export function Sizes(): VNode {
  const [fault, suggestion] =
    advice.value instanceof Error ? [advice.value, undefined] : [undefined, advice.value];
  const { request, suggested, reason, fewest = 0 } = suggestion ?? {};
  const [isOpen, setOpen] = useState(false);
  // Choosing a size that the table lists does not measure them all again.
  const listed = useRef<{ runs?: number; sizes?: readonly RunSize[] }>({}).current;
  const { runs } = request ?? {};
  if (runs && runs >= fewest && !listed.sizes?.some((own) => own.runs === runs)) listed.runs = runs;
  const { answer, error, progress, isBusy } = useAnswer<RunAdvice, RunSize[]>(
    (hooks) =>
      isOpen && request
        ? ask('measure', { ...request, effectSize: readNumber(effectSize.value) }, hooks)
        : undefined,
    [isOpen, JSON.stringify(request && { ...request, runs: listed.runs }), effectSize.value],
  );
  const measured = isBusy ? undefined : answer;
  const sizes = (listed.sizes = measured?.sizes ?? progress);
  const status = isBusy
    ? 'Trying each size…'
    : (error?.message ?? (answer && explainSizes(answer)));
  return (
    <>
      <Short
        name="runs"
        label="Runs in all"
        inputMode="numeric"
        placeholder={String(suggested ?? '')}
      >
        {fault ? 'A number is suggested once the rest of the form is in order.' : reason}
      </Short>
      <div id="alternatives" role="status">
        {suggestion && (runs ?? Infinity) < fewest && <WaysOn {...suggestion} />}
      </div>
      <details id="sizes" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>How many runs? See what each size buys</summary>
        <label>
          The smallest effect that matters to me is{' '}
          <Input
            id="effect-size"
            inputMode="decimal"
            value={effectSize.value}
            onValue={(typed) => {
              effectSize.value = typed;
              save();
            }}
          />{' '}
          times the noise.
        </label>
        <div id="sizes-table">
          {sizes && <SizesTable sizes={sizes} suggested={suggested} />}
          {measured && <p>{describePower(measured)}</p>}
        </div>
        <p class="note" role="status">
          {paragraph([...notesOnNumbers([effectSize.value]), fault?.message ?? status]) || null}
        </p>
      </details>
    </>
  );
}
