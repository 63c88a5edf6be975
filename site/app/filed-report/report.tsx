import type { VNode } from 'preact';
import type { Filing } from '../../../core/library/filing.ts';
import {
  anovaTable,
  describeEquation,
  describeFit,
  equationOf,
} from '../../../core/library/present/fit.ts';
import { PROJECT } from '../../lib/project.ts';
import { BestSettings } from '../results/best.tsx';
import { Residuals } from '../results/details.tsx';
import { Figures } from '../results/figures.tsx';
import { Profiles } from '../results/profiles.tsx';
import { Trust } from '../results/trust.tsx';
import { WhatMatters } from '../results/what-matters.tsx';
import { Predictions, Window } from '../results/window.tsx';
import { Paragraphs } from '../ui/parts.tsx';
import { Runs } from './runs.tsx';

export function titleOf({ file }: Filing): string {
  return file ? `Report on ${file}` : 'Report on a table of results';
}

function Questions({ filing: { questions } }: { filing: Filing }): VNode | null {
  if (questions.length === 0) return null;
  return (
    <section class="questions">
      <h2>Questions about the table</h2>
      <ul>
        {questions.map(({ text, answer }) => (
          <li>
            {text} <strong>{answer}</strong>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Response({ filing, index }: { filing: Filing; index: number }): VNode {
  const { fit } = filing;
  const response = fit.responses[index];
  return (
    <section class="response">
      <h2>{response.name}</h2>
      <WhatMatters answer={filing} response={response} />
      <Profiles answer={filing} only={index} />
      <div class="whole">
        <h3>Residuals of {response.name}</h3>
        <Residuals fit={fit} response={response} />
      </div>
      <h3>Equation of {response.name}</h3>
      <p class="equation">
        {equationOf(response).map((term, i) => [i > 0 && ' ', <span>{term}</span>])}
      </p>
      <p class="small">{describeEquation(fit, response)}</p>
      <h3>Analysis of variance of {response.name}</h3>
      <Figures label={`Analysis of variance of ${response.name}`} {...anovaTable(response)} />
      <p class="small">{describeFit(response)}</p>
    </section>
  );
}

export function Report({ filing }: { filing: Filing }): VNode {
  const { fit, sheet } = filing;
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  return (
    <main class="findings">
      <header>
        <h1>{titleOf(filing)}</h1>
        <p class="small">
          {sheet && `Sheet “${sheet}”. `}Made on {date} by {PROJECT.name} {PROJECT.version}.
        </p>
      </header>
      <Questions filing={filing} />
      <BestSettings fit={fit} />
      <Window answer={filing} />
      <Predictions fit={fit} />
      <Trust fit={fit} />
      <section>
        <h2>What next</h2>
        <p>{fit.advice}</p>
      </section>
      <section>
        <h2>What the answer rests on</h2>
        <Paragraphs of={filing.premises} />
      </section>
      {fit.responses.map((_, index) => (
        <Response filing={filing} index={index} />
      ))}
      <Runs filing={filing} />
    </main>
  );
}
