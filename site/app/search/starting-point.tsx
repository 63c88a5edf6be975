import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { checkSize, concerning, list } from '../../../core/library/present/words.ts';
import { wordNotice } from '../../../core/study/notice.ts';
import { formatDate } from '../../lib/format.ts';
import { forgetPlans, recentPlans } from '../recent-plans.ts';
import { Button } from '../ui/buttons.tsx';
import { TextArea } from '../ui/fields.tsx';
import { Paragraphs } from '../ui/parts.tsx';
import { useAnswer } from '../use-answer.ts';
import { Asked, bound, Labelled, Radios, Step } from './controls.tsx';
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
    isUnread: true,
    ...table,
  });
}

async function openFile(file: File): Promise<void> {
  concerning('given', () => checkSize(file.size));
  giveTable({ file: { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) } });
}

function openFirst(files?: FileList | null): void {
  if (files?.length) openFile(files[0]).catch(refuse);
}

function changeTable(changed: Partial<Form>): void {
  change(changed);
  document.getElementById('given-text')?.focus();
}

/** A remembered plan that suits the table. It is never applied unasked. */
function PlanOffer(): VNode | null {
  const own = form.value;
  const [forgotten, setForgotten] = useState({});
  const before = useRef<Form>(undefined);
  const { answer: offer, isBusy } = useAnswer(
    (hooks) => ask('planFor', { form: own, plans: recentPlans() }, hooks),
    [own.given, own.file, forgotten],
  );
  if (!offer || isBusy) return null;
  const plan = `your plan of ${formatDate(offer.date)} for ${list(offer.study.factors.map(({ name }) => name))}`;
  const pair = (): void => {
    before.current = own;
    change({ plan: offer.study, isDescribed: false, isUnread: true });
  };
  const { task, given: text, file } = own;
  const undo = (): void =>
    change({
      ...(before.current ?? { ...BLANK_FORM, task, given: text, file, isUnread: true }),
      plan: undefined,
    });
  const forget = (): void => {
    forgetPlans();
    setForgotten({});
    changeTable({});
  };
  return (
    <p class="note">
      {own.plan ? `The table is read with ${plan}. ` : `The columns match ${plan}. `}
      <Button class="link" onClick={own.plan ? undo : pair}>
        {own.plan ? 'Undo' : 'Use that plan'}
      </Button>
      {' · '}
      <Button class="link" onClick={forget}>
        Forget my plans
      </Button>
    </p>
  );
}

function GivenRuns(): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const { task, file, isDescribed, countUnmeasured } = form.value;
  const isGiven = hasTable(form.value);
  const { accounts = [], notices = [] } = (isGiven ? given.value : undefined) ?? {};
  return (
    <div id="given">
      <Labelled
        name="given"
        id="given-text"
        label={task === 'keep' ? 'The runs already made' : 'The design to improve'}
        hint="Paste the table as it is, or drop its file here. To choose the columns yourself, name the factors below after them."
      >
        <TextArea
          {...bound('given', 'given-text')}
          onValue={(text) => giveTable({ given: text })}
          rows={7}
          wrap="off"
          placeholder={file?.name}
          onDrop={(event) => {
            if (event.dataTransfer?.files.length) event.preventDefault();
            openFirst(event.dataTransfer?.files);
          }}
        />
      </Labelled>
      <div class="actions">
        <Button onClick={() => picker.current?.click()}>Choose a file</Button>
        <input
          ref={picker}
          id="given-file"
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            openFirst(currentTarget.files);
            currentTarget.value = '';
          }}
        />
        {isDescribed && isGiven && (
          <Button onClick={() => changeTable({ isDescribed: false, isUnread: true })}>
            Take the factors from this table
          </Button>
        )}
      </div>
      <div id="given-summary" role="status">
        <Paragraphs class="note" of={accounts} />
        <Paragraphs class="note warning" of={notices.map(wordNotice)} />
        {isGiven && <PlanOffer />}
      </div>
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
