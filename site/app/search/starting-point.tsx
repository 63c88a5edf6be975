import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { messageOf, refusalOf } from '../../../core/library/present/words.ts';
import type { Edits } from '../../../core/study/edits.ts';
import { wordNotice } from '../../../core/study/notice.ts';
import type { Description } from '../../../core/study/schema.ts';
import { recentPlans } from '../recent-plans.ts';
import { ForgetPlans, PlanOffer } from '../source/plan-offer.tsx';
import { Questions, TablePreview } from '../source/preview.tsx';
import { ifShort, TableBox } from '../source/table-box.tsx';
import { Button } from '../ui/buttons.tsx';
import { Paragraphs } from '../ui/parts.tsx';
import { useAnswer } from '../use-answer.ts';
import { Asked, Radios, Refused, Step } from './controls.tsx';
import { BLANK_FORM, hasTable, type Form } from './form.ts';
import { ask, change, form, given, refuse } from './store.ts';

const TASKS = [
  ['new', 'A new design', 'Nothing has been run yet.'],
  ['keep', 'Add runs', 'Keep the runs already made, and choose the best to add.'],
  ['start', 'Improve a design', 'Start from yours, and keep it unless a better one is found.'],
] as const;

function giveTable(table: Partial<Form>): void {
  given.value = undefined;
  change({
    given: '',
    file: undefined,
    shown: undefined,
    plan: undefined,
    choices: undefined,
    isUnread: true,
    ...table,
  });
}

/** The user's choices survive an edit below the first line, where the columns are still the same. */
function giveText(text: string): void {
  const { given: before, choices } = form.value;
  const isEdit = before.split('\n', 1)[0] === text.split('\n', 1)[0];
  giveTable({ given: text, choices: isEdit ? choices : undefined });
}

function takeFactors(): void {
  change({ isDescribed: false, isUnread: true });
  document.getElementById('given-text')?.focus();
}

function choose(choices: Edits): void {
  change({ choices, isUnread: choices.sheet === form.value.choices?.sheet ? 'roles' : true });
}

function Reading(): VNode {
  const own = form.value;
  const { task, given: text, file, plan, choices = {} } = own;
  const [forgotten, setForgotten] = useState({});
  const before = useRef<Form>(undefined);
  const { answer: skimmed } = useAnswer(
    (hooks) => ask('skim', { form: own, plans: recentPlans() }, hooks),
    [text, file, plan, own.choices, forgotten],
  );
  const { accounts = [], notices = [], questions, preview } = given.value ?? {};
  const layout = skimmed?.layout && {
    ...(preview ?? skimmed.layout),
    sheets: skimmed.layout.sheets,
  };

  function pair(study?: Description): void {
    const earlier = before.current ?? { ...BLANK_FORM, task, given: text, file, isUnread: true };
    before.current = study && own;
    change({ ...(study ? { isDescribed: false, isUnread: true } : earlier), plan: study });
  }

  return (
    <>
      {layout && <TablePreview preview={layout} edits={choices} onEdits={choose} />}
      <Questions of={questions} preview={layout} edits={choices} onEdits={choose} />
      <div id="given-summary" role="status">
        <Paragraphs class="note" of={accounts} />
        <Paragraphs class="note warning" of={notices.map(wordNotice)} />
        <PlanOffer plan={skimmed?.plan} used={plan} onUse={pair} />
      </div>
      <ForgetPlans onForget={() => setForgotten({})} />
    </>
  );
}

function GivenRuns(): VNode {
  const { task, given: text, file, isDescribed, countUnmeasured } = form.value;
  const isGiven = hasTable(form.value);
  const { notices = [] } = (isGiven ? given.value : undefined) ?? {};
  return (
    <div id="given">
      <TableBox
        id="given"
        name="given"
        label={task === 'keep' ? 'The runs already made' : 'The design to improve'}
        placeholder="Paste the table as it is, or drop its file here."
        text={file ? undefined : ifShort(text)}
        fileName={file?.name}
        onText={giveText}
        onFiles={([own]) => giveTable({ file: own })}
        onFailure={(error) => refuse(refusalOf('given', messageOf(error)))}
      >
        {isDescribed && isGiven && (
          <Button onClick={takeFactors}>Take the factors from this table</Button>
        )}
      </TableBox>
      <Refused of="given" />
      {isGiven && <Reading />}
      {task === 'keep' &&
        (countUnmeasured || notices.some(({ kind }) => kind === 'not counted')) && (
          <Asked
            name="countUnmeasured"
            label="Count the rows with no result: they are still to be run"
          />
        )}
    </div>
  );
}

export function StartingPoint(): VNode {
  return (
    <Step name="task" title="Starting point">
      <Radios name="task" class="across" options={TASKS} />
      {form.value.task !== 'new' && <GivenRuns />}
    </Step>
  );
}
