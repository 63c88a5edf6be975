import type { VNode } from 'preact';
import { ColumnsPanel, OpenQuestions } from '../source/columns.tsx';
import { AnswerRegion, Blame } from '../source/faults.tsx';
import { ForgetPlans } from '../source/plan-offer.tsx';
import { ProblemPanel } from '../source/problem.tsx';
import { SourcePanel } from '../source/source.tsx';
import { change, edit, failure, setEdits, source } from '../source/store.ts';
import { Button } from '../ui/buttons.tsx';
import { Fold, Link, Paragraphs } from '../ui/parts.tsx';
import { carried, inherit, useOutcome } from './answers.ts';
import { EXAMPLES } from './examples.ts';
import { Goals } from './goals.tsx';
import { Steps } from './steps.tsx';

const PLACEHOLDER = ['Temp\tTime\tYield', '150\t10\t61.2', '175\t15\t78.4', '…'].join('\n');

function Carried(): VNode | null {
  if (carried.value?.id !== source.value.id) return null;
  const { kept, dropped } = carried.value;
  function startAfresh(): void {
    carried.value = undefined;
    setEdits({});
  }
  return (
    <div id="carried" class="no-print" role="status">
      <Paragraphs class="note warning" of={[dropped]} />
      {kept && (
        <p class="note">
          {kept}{' '}
          <Button class="link" onClick={startAfresh}>
            Start afresh
          </Button>
        </p>
      )}
    </div>
  );
}

export function Results(): VNode {
  const { answer: outcome = {}, error, isBusy, progress } = useOutcome();
  const { layout, reading, answer, smallerModel: model } = outcome;
  const hasResponses = layout?.columns.some(({ role }) => role === 'response');

  function reveal(region: HTMLElement): void {
    if (answer) region.focus({ preventScroll: true });
    document.getElementById(answer ? 'goals' : 'refusal')?.scrollIntoView();
  }

  return (
    <Blame read={outcome}>
      <div class="columns bench no-print">
        <div>
          <SourcePanel
            label="Paste your results, or drop their file here"
            placeholder={PLACEHOLDER}
            examples={EXAMPLES}
            inherit={inherit}
          />
        </div>
        <div>
          <Goals outcome={outcome} />
          <div class="guide">
            <p>
              One row for each run: its settings, and what you measured. CSV, text or xlsx, as it
              is.
            </p>
            <p>
              No runs yet? <Link to="/catalog/">Get a design</Link> first.
            </p>
          </div>
          <ForgetPlans onForget={() => change({})} />
        </div>
      </div>
      <ColumnsPanel read={outcome} />
      <Carried />
      {layout && (
        <Fold
          id="choices"
          class="no-print"
          title="Change the steps or the model"
          opens={!answer && !model && !(reading && hasResponses)}
        >
          <Steps factors={reading?.factors} />
          <ProblemPanel read={outcome} />
        </Fold>
      )}
      <p id="status" class="visually-hidden" role="status">
        {answer?.fit.summary}
      </p>
      <p id="refusal" class="note refusal" role="alert">
        {failure.value || (error?.message ?? outcome.refusal)}
        {model && (
          <>
            {' '}
            <Button class="link" onClick={() => edit({ model }, { reveals: true })}>
              Fit the {model} model
            </Button>
          </>
        )}
      </p>
      {isBusy && <progress class="fitting" aria-label="Fitting" value={progress} />}
      <AnswerRegion class="findings" isBusy={isBusy} reveal={reveal}>
        <OpenQuestions read={outcome} />
        <div id="answer">{outcome.findings}</div>
      </AnswerRegion>
    </Blame>
  );
}
