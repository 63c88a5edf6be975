import type { ComponentChildren, VNode } from 'preact';
import {
  describeSimpler,
  foldChecks,
  type Check,
  type ResponseFit,
} from '../../../core/library/present/fit.ts';
import { Button } from '../ui/buttons.tsx';
import { Paragraphs } from '../ui/parts.tsx';
import { ScaleOffer, type OfFit, type OfResponse } from './offers.tsx';

const SIGNS: Record<Check['outcome'], readonly [sign: string, meaning: string]> = {
  passed: ['✓', 'Good'],
  failed: ['!', 'Warning'],
  unknown: ['?', 'Unknown'],
};

const VERDICTS: Record<ResponseFit['verdict'], string> = {
  sound: 'Yes, as far as these runs can show.',
  doubtful: 'With care.',
  unchecked: 'There is no telling from these runs.',
  noise: 'Not yet.',
};

function Line({
  outcome,
  children,
}: {
  outcome: Check['outcome'];
  children: ComponentChildren;
}): VNode {
  const [sign, meaning] = SIGNS[outcome];
  return (
    <li class={outcome}>
      <span class="sign" role="img" aria-label={meaning}>
        {sign}
      </span>
      {children}
    </li>
  );
}

function Checks(props: OfResponse): VNode {
  const { fit, response, edit } = props;
  const { name, verdict, simpler, logarithm } = response;
  const { largerModel: model, responses } = fit;
  const { shown, passed } = foldChecks(response);
  const isAlone = responses.length === 1;
  return (
    <div>
      <p>
        <strong>
          {!isAlone && `${name}: `}
          {VERDICTS[verdict]}
        </strong>
      </p>
      <ul class="checks">
        {shown.map(({ subject, outcome, text }) => (
          <Line key={subject} outcome={outcome}>
            {text}{' '}
            {subject === 'logarithm' && (
              <ScaleOffer {...props} scale={logarithm ? 'plain' : 'log'} />
            )}
            {subject === 'missing terms' && model && edit && (
              <Button class="link" onClick={() => edit({ model }, { reveals: true })}>
                Fit the larger model
              </Button>
            )}
          </Line>
        ))}
        {passed && <Line outcome="passed">{passed}</Line>}
      </ul>
      {simpler && (
        <p class={simpler.used ? 'small' : 'small no-print'}>
          {describeSimpler(response)}{' '}
          {edit && (
            <Button class="link" onClick={() => edit({ simplify: !simpler.used })}>
              {simpler.used ? 'Use the full model' : `Use the simpler model${isAlone ? '' : 's'}`}
            </Button>
          )}
        </p>
      )}
    </div>
  );
}

export function Trust({ fit, edit }: OfFit): VNode {
  return (
    <section class="trust">
      <h2>Can it be trusted?</h2>
      <div class="note warning">
        <Paragraphs of={fit.warnings} />
      </div>
      <div class={fit.responses.length > 1 ? 'columns' : undefined}>
        {fit.responses.map((response) => (
          <Checks fit={fit} response={response} edit={edit} />
        ))}
      </div>
    </section>
  );
}
