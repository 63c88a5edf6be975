import type { VNode } from 'preact';
import type { PicturedFit } from '../../../core/library/pictures.ts';
import {
  describeWindow,
  predictionsAtTable,
  UNLIKE_RUNS,
  windowTable,
  type Fit,
} from '../../../core/library/present/fit.ts';
import { count } from '../../../core/library/present/words.ts';
import { Figures } from './figures.tsx';
import { ChanceMap } from './maps.tsx';

const MOST_PREDICTIONS = 200;

/** Where no settings have the chance, the map alone shows what is in the way. */
export function Window({ answer }: { answer: PicturedFit }): VNode | null {
  const { fit } = answer;
  const table = windowTable(fit);
  if (!table && typeof fit.best?.shortfall?.chanceIfKnown !== 'number') return null;
  return (
    <section class="window">
      <h2>{table ? 'The window' : 'No window'}</h2>
      <div class="columns">
        <div>
          <p>{table ? describeWindow(fit) : 'No ranges have the chance that you asked for.'}</p>
          {table && <Figures label="The window" {...table} />}
        </div>
        <ChanceMap answer={answer} />
      </div>
    </section>
  );
}

export function Predictions({ fit }: { fit: Fit }): VNode | null {
  const predictions = fit.predictions.slice(0, MOST_PREDICTIONS);
  const rest = fit.predictions.length - predictions.length;
  if (predictions.length === 0) return null;
  return (
    <section class="predictions">
      <h2>Predictions</h2>
      <Figures label="Predictions" {...predictionsAtTable({ ...fit, predictions })} />
      {predictions.some(({ outside }) => outside) && <p class="small">* {UNLIKE_RUNS}</p>}
      {rest > 0 && <p class="small">The command lists {count(rest, 'more row')}.</p>}
    </section>
  );
}
