import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import {
  GOALS,
  Refusal,
  USUAL_FIRST,
  type Criterion,
} from '../../../core/library/present/words.ts';
import { editProblem } from '../../../core/study/edits.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { rememberFactors } from '../own-factors.ts';
import { Answer } from '../report/answer.tsx';
import { Details } from '../report/details.tsx';
import { ColumnsPanel, OpenQuestions } from '../source/columns.tsx';
import { AnswerRegion, Blame } from '../source/faults.tsx';
import { ForgetPlans } from '../source/plan-offer.tsx';
import { ProblemPanel } from '../source/problem.tsx';
import { focusSource, SourcePanel, type Inherit } from '../source/source.tsx';
import {
  change,
  editAll,
  failure,
  given,
  isEmpty,
  replace,
  setSource,
  source,
  work,
} from '../source/store.ts';
import { record } from '../storage.ts';
import { Button, CopyLink } from '../ui/buttons.tsx';
import { Field, Input, Select } from '../ui/fields.tsx';
import { useAhead } from '../use-answer.ts';
import { awaitsRivals, nameOf, useAnswers, useReferenceSearch, type Answers } from './answers.ts';
import { SideBySide } from './comparison.tsx';
import { EXAMPLES } from './examples.ts';
import { CannotFit, Challenge, Searching, TableOffers, ToSearch } from './offers.tsx';
import { Rival } from './rival.tsx';

const PLACEHOLDER = ['Temp\tTime', '150\t10', '175\t15', '200\t20', '…'].join('\n');
/** Safari keeps 2 MB for one entry of the history. */
const MOST_KEPT_BYTES = 1_500_000;

const inherit: Inherit = ({ edits }) => ({
  edits: { ...editProblem(null, edits), varianceRatio: edits.varianceRatio },
});

/** A link holds only the settings. The tab's history keeps the whole page, for a reload. */
function remember({ work, link, designs }: Answers): void {
  const size = designs.reduce(
    (sum, { input }) => sum + (typeof input === 'string' || 'buffer' in input ? input.length : 0),
    0,
  );
  record(link.fragment, size > MOST_KEPT_BYTES ? null : { work });
  const { input, outcome } = designs[work.current];
  const isExample = EXAMPLES.some(({ sources }) => sources.some((own) => own.input === input));
  if (outcome?.reading && !isExample) rememberFactors(outcome.reading.factors);
}

/** Takes the reader, and the keyboard's focus, to the answer if its first sentence is out of sight. */
function reveal(region: HTMLElement): void {
  const first = region.querySelector('#questions p, .headline, .refusal:not(:empty)');
  const { top = 0, bottom = 0 } = first?.getBoundingClientRect() ?? {};
  if (top >= 0 && bottom <= (visualViewport?.height ?? innerHeight)) return;
  region.focus({ preventScroll: true });
  region.scrollIntoView();
}

export function Calculator(): VNode {
  const { answer, error, isBusy } = useAnswers();
  const { designs = [], comparison, link } = answer ?? {};
  const design = answer && designs[answer.work.current];
  const { outcome } = design ?? {};
  const { report, diagnosis } = outcome ?? {};
  useReferenceSearch(design ? [design, ...designs] : []);
  const [rival, showRival] = useAhead<Criterion | undefined>(undefined, answer);
  const [goal, setGoal] = useAhead(
    report?.evaluation.criterion ?? answer?.work.criterion ?? USUAL_FIRST[0],
    answer,
  );
  useLayoutEffect(() => {
    if (answer) remember(answer);
  }, [answer]);
  const title = designs.length > 1 ? `The answer for ${design?.name}` : 'The answer';
  const rivalStudy = outcome?.rivals?.find(({ criterion }) => criterion === rival);

  function fragment(): string {
    if (!link?.fragment) throw new Refusal(link?.holds);
    return link.fragment;
  }

  return (
    <Blame read={outcome} otherwise={typeof design?.input === 'string' ? 'table' : undefined}>
      <Tabs />
      <div class="workbench">
        <Bringing />
        <div class="answering">
          <div class="no-print">
            <ColumnsPanel read={outcome} />
          </div>
          <AnswerRegion isBusy={isBusy} reveal={reveal}>
            <OpenQuestions read={outcome} />
            <p id="status" class="visually-hidden" role="status">
              {report?.evaluation.summary.headline ??
                (diagnosis && 'This design cannot fit the model.')}
            </p>
            <div id="guide" class="guide no-print" hidden={Boolean(outcome ?? comparison)}>
              <p>
                Bring the table as it is, from Minitab, Design-Expert, JMP, R or a spreadsheet: text
                or a workbook, one row for each run, in coded or real units.
              </p>
              <p>
                Categories, blocks, mixtures and responses are found for you. You will see what each
                column was taken for, and can change it.
              </p>
            </div>
            {(comparison ?? report) && (
              <header id="lead">
                <h2>{comparison ? 'Side by side' : title}</h2>
                <label class="no-print">
                  Your goal{' '}
                  <Select
                    id="goal"
                    options={USUAL_FIRST.map((own) => [own, goalOf(own)])}
                    value={goal}
                    onValue={(criterion) => {
                      setGoal(criterion);
                      change({ criterion });
                    }}
                  />
                </label>
              </header>
            )}
            {comparison && <SideBySide all={designs} comparison={comparison} />}
            <p id="refusal" class="note refusal" role="alert">
              {failure.value || (error?.message ?? outcome?.refusal)}
            </p>
            {diagnosis && <CannotFit {...outcome} diagnosis={diagnosis} />}
            {design && !report && <TableOffers design={design} />}
            {design && report && (
              <>
                <section id="verdict">
                  {comparison && <h2>{title}</h2>}
                  <Answer
                    evaluation={report.evaluation}
                    showCube={() => editAll({ region: 'cube' }, { reveals: true })}
                    showReference={showRival}
                  >
                    {awaitsRivals(design) && <Searching design={design} />}
                    <Challenge {...report} />
                    <TableOffers design={design} />
                  </Answer>
                </section>
                <div id="offers" class="actions">
                  <ToSearch onward={outcome?.improve}>Improve this design</ToSearch>
                  <ToSearch onward={outcome?.extend}>Add runs</ToSearch>
                  <Button onClick={() => print()}>Print</Button>
                  <CopyLink key={link?.fragment} fragment={fragment} holds={link?.holds ?? ''}>
                    Copy a link
                  </CopyLink>
                </div>
              </>
            )}
          </AnswerRegion>
        </div>
        <div class="adjusting no-print">
          <ProblemPanel read={outcome} />
          <ForgetPlans onForget={() => change({})} />
        </div>
      </div>
      {rival && rivalStudy && (
        <Rival
          key={rival}
          title={`The best design found to ${GOALS[rival].short} (${rival})`}
          study={rivalStudy}
        />
      )}
      <div id="report">{report && <Details report={report} />}</div>
    </Blame>
  );
}

function Tabs(): VNode | null {
  const { sources, current } = work.value;
  if (sources.length < 2) return null;
  return (
    <div id="designs" class="no-print" role="group" aria-label="Designs">
      {sources.map((own, i) => (
        <button
          type="button"
          aria-pressed={i === current}
          onClick={() => change({ current: i }, { field: undefined })}
        >
          {nameOf(own, i)}
        </button>
      ))}
    </div>
  );
}

function Bringing(): VNode {
  const { sources, current } = work.value;

  function add(): void {
    const empty = sources.findIndex((own, i) => i !== current && isEmpty(own));
    const added = given({ input: '', ...inherit(source.value) });
    change(
      empty < 0 ? { sources: [...sources, added], current: sources.length } : { current: empty },
      { field: undefined },
    );
    focusSource();
  }

  function remove(): void {
    replace({ sources: sources.toSpliced(current, 1), current: sources.length - 2 }, false);
    focusSource();
  }

  return (
    <div class="bringing no-print">
      {sources.length > 1 && (
        <div class="naming">
          <Field label="Name">
            <Input
              id="design-name"
              maxLength={60}
              value={source.value.name ?? nameOf(source.value, current)}
              onValue={(name) =>
                setSource({ ...source.value, name, isNamed: true }, { isTyped: true })
              }
            />
          </Field>
          <Button id="remove-design" onClick={remove}>
            Remove
          </Button>
        </div>
      )}
      <SourcePanel
        label="Paste your design, or drop its file here"
        placeholder={PLACEHOLDER}
        examples={EXAMPLES}
        inherit={inherit}
        multiple
      >
        <Button id="add-design" onClick={add}>
          Compare with another
        </Button>
      </SourcePanel>
    </div>
  );
}
