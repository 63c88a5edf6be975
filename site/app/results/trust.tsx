import type { VNode } from 'preact';
import {
  describeSimpler,
  type Check,
  type Fit,
  type ResponseFit,
} from '../../../core/library/present/fit.ts';
import { Button } from '../ui/buttons.tsx';
import { Paragraphs } from '../ui/parts.tsx';
import { edit } from '../source/store.ts';

const SIGNS: Record<Check['outcome'], readonly [sign: string, meaning: string]> = {
  passed: ['✓', 'Good'],
  failed: ['!', 'Warning'],
  unknown: ['?', 'Unknown'],
};

/** Of more responses, only the checks that they did not pass are printed. */
const MOST_PRINTED_IN_FULL = 2;

const VERDICTS: Record<ResponseFit['verdict'], string> = {
  sound: 'Yes, as far as these runs can show.',
  doubtful: 'With care.',
  unchecked: 'There is no telling from these runs.',
  noise: 'Not yet.',
};

export interface OfResponse {
  readonly fit: Fit;
  readonly response: ResponseFit;
}

export function ScaleOffer({ fit, response }: OfResponse): VNode {
  const log = fit.responses
    .filter((one) => one.logarithm !== (one === response))
    .map(({ name }) => name);
  return (
    <Button class="link" onClick={() => edit({ log })}>
      {response.logarithm ? `Fit ${response.name} itself` : 'Fit the logarithm'}
    </Button>
  );
}

function Checks({ fit, response }: OfResponse): VNode {
  const { name, verdict, checks, simpler } = response;
  const { largerModel: model, responses } = fit;
  const isAlone = responses.length === 1;
  return (
    <div class={responses.length > MOST_PRINTED_IN_FULL ? 'several' : undefined}>
      <p>
        <strong>
          {!isAlone && `${name}: `}
          {VERDICTS[verdict]}
        </strong>
      </p>
      <ul class="checks">
        {checks.map(({ subject, outcome, text }) => (
          <li key={subject} class={outcome}>
            <span class="sign" role="img" aria-label={SIGNS[outcome][1]}>
              {SIGNS[outcome][0]}
            </span>
            {text} {subject === 'logarithm' && <ScaleOffer fit={fit} response={response} />}
            {subject === 'missing terms' && model && (
              <Button class="link" onClick={() => edit({ model }, { reveals: true })}>
                Fit the larger model
              </Button>
            )}
          </li>
        ))}
      </ul>
      {simpler && (
        <p class={simpler.used ? 'small' : 'small no-print'}>
          {describeSimpler(response)}{' '}
          <Button class="link" onClick={() => edit({ simplify: !simpler.used })}>
            {simpler.used ? 'Use the full model' : `Use the simpler model${isAlone ? '' : 's'}`}
          </Button>
        </p>
      )}
    </div>
  );
}

export function Trust({ fit }: { fit: Fit }): VNode {
  return (
    <section class="trust">
      <h2>Can it be trusted?</h2>
      <div class="note warning">
        <Paragraphs of={fit.warnings} />
      </div>
      <div class={fit.responses.length > 1 ? 'columns' : undefined}>
        {fit.responses.map((response) => (
          <Checks fit={fit} response={response} />
        ))}
      </div>
    </section>
  );
}
