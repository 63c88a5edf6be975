import type { VNode } from 'preact';
import type { Study } from '../../../core/study/schema.ts';
import { useAnswer } from '../use-answer.ts';
import { connect } from '../workers.ts';
import { Answer } from './answer.tsx';
import { Details } from './details.tsx';
import type { Tasks } from './worker.ts';

/** The report would advise a search, which is where the design came from. */
const NO_YARDSTICK = 'There is no catalog design or bound of its kind to measure it against.';

const ask = connect<Tasks>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** The whole report on the sheet of a design that a search found. */
export function FoundReport({ study }: { study: Study }): VNode {
  const { answer, error, isBusy } = useAnswer((hooks) => ask('report', study, hooks), [study]);
  const { rankable, relative, efficiency } = answer?.evaluation ?? {};
  const headline = rankable && !(relative ?? efficiency) ? NO_YARDSTICK : undefined;
  return (
    <>
      <p class="note" role="status">
        {isBusy ? 'Working it out…' : error?.message}
      </p>
      {answer && (
        <>
          <section>
            <h2>How good it is</h2>
            <Answer evaluation={answer.evaluation} headline={headline} />
          </section>
          <Details report={answer} />
        </>
      )}
    </>
  );
}
