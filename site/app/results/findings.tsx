import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { edit } from '../source/store.ts';
import { Field, Select } from '../ui/fields.tsx';
import { BestSettings } from './best.tsx';
import { Details } from './details.tsx';
import { Profiler } from './profiler.tsx';
import { Trust } from './trust.tsx';
import { WhatMatters } from './what-matters.tsx';
import { WhatNext } from './what-next.tsx';
import { Predictions, Window } from './window.tsx';
import type { Answer } from './worker.ts';

/** The whole answer. The effects and details are of one response at a time, at first that of the first goal. */
export function Findings({ answer }: { answer: Answer }): VNode {
  const { fit } = answer;
  const [chosen, choose] = useState('');
  const names = fit.responses.map(({ name }) => name);
  const [first] = [...fit.goals, ...fit.specs];
  const response = fit.responses[names.indexOf(names.includes(chosen) ? chosen : first.response)];
  return (
    <>
      <BestSettings fit={fit} edit={edit} />
      <Window answer={answer} />
      <Predictions fit={fit} />
      <Trust fit={fit} edit={edit} />
      <section class="matters">
        <h2>What matters</h2>
        {names.length > 1 && (
          <div class="fields no-print">
            <Field label="Response">
              <Select
                options={names.map((name) => [name, name])}
                value={response.name}
                onValue={choose}
              />
            </Field>
          </div>
        )}
        <WhatMatters answer={answer} response={response} />
        <Profiler answer={answer} />
      </section>
      <Details fit={fit} response={response} edit={edit} />
      <WhatNext answer={answer} />
    </>
  );
}
