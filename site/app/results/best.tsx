import type { VNode } from 'preact';
import {
  describeGoals,
  HOPEFUL,
  withInterval,
  withUnit,
  type Best,
  type Fit,
} from '../../../core/library/present/fit.ts';
import { labelOf } from '../../../core/library/present/words.ts';
import { signed } from '../../lib/format.ts';
import { Paragraphs } from '../ui/parts.tsx';

/** An interval, with a true minus sign at either end. */
export function signedAll(text: string): string {
  return text.split(' ').map(signed).join(' ');
}

export function BestSettings({ fit }: { fit: Fit }): VNode {
  const { best, goals, goalAssumed, summary, columns } = fit;
  if (!best) {
    return (
      <section class="best">
        <h2>No best settings</h2>
        <p class="headline">{summary}</p>
      </section>
    );
  }
  const met = goals.filter(({ response }) => best.responses.some(({ name }) => name === response));
  return (
    <section class="best">
      <h2>The best settings</h2>
      <p class="headline">For {describeGoals(met)}:</p>
      {goalAssumed && (
        <p class="note no-print">
          That goal is a guess. If lower is better, or you have a target, say so under “What do you
          want?”
        </p>
      )}
      <dl class="figures">
        {columns.map((factor, i) => (
          <div>
            <dt>{factor.name}</dt>
            <dd>
              {factor.categories ? labelOf(factor, best.rounded[i]) : signed(best.rounded[i])}
              {factor.unit && !factor.categories && <span class="unit"> {factor.unit}</span>}
            </dd>
          </div>
        ))}
      </dl>
      {best.responses.map((response) => (
        <Expected {...response} fit={fit} />
      ))}
      <p class="small">{HOPEFUL}</p>
      <div class="note warning">
        <Paragraphs of={best.notes} />
      </div>
    </section>
  );
}

function Expected({
  name,
  predicted,
  interval,
  fit,
}: Best['responses'][number] & { fit: Fit }): VNode {
  const shown = withInterval(predicted, interval);
  const unit = fit.responses.find((response) => response.name === name)?.unit;
  const amount = (text: string): string =>
    withUnit(signedAll(text), unit).replaceAll(' ', '\u00a0');
  return (
    <p class="expected">
      Expect {name} of about <strong>{amount(shown.value)}</strong>.{' '}
      {interval
        ? `A confirmation run should give ${amount(shown.interval)}, 19 times in 20.`
        : 'These runs cannot tell how far off that may be.'}
    </p>
  );
}
