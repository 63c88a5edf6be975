import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Field, Select } from '../ui/fields.tsx';
import { BestSettings } from './best.tsx';
import { Details } from './details.tsx';
import { Trust } from './trust.tsx';
import { WhatMatters } from './what-matters.tsx';
import { WhatNext } from './what-next.tsx';
import type { Answer } from './worker.ts';

/** The whole answer. The plots and details are of one response at a time, at first that of the first goal. */
export function Findings({ answer }: { answer: Answer }): VNode {
  const { fit, at, pictures } = answer;
  const [chosen, choose] = useState('');
  const names = fit.responses.map(({ name }) => name);
  const index = names.indexOf(names.includes(chosen) ? chosen : fit.goals[0].response);
  const response = fit.responses[index];
  return (
    <>
      <BestSettings fit={fit} />
      <Trust fit={fit} />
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
        <WhatMatters fit={fit} response={response} picture={pictures[index]} at={at} />
      </section>
      <Details fit={fit} response={response} />
      <WhatNext answer={answer} />
    </>
  );
}
