import type { VNode } from 'preact';
import {
  describeGoals,
  describeSpec,
  describeTradeOff,
  formatChance,
  HOPEFUL,
  tradeOffTable,
  withInterval,
  type Best,
  type Fit,
  type Outlook,
} from '../../../core/library/present/fit.ts';
import { labelOf } from '../../../core/library/present/words.ts';
import { signed } from '../../lib/format.ts';
import { Paragraphs } from '../ui/parts.tsx';
import { amountOf, Figures } from './figures.tsx';
import { ScaleOffer, type OfFit } from './offers.tsx';

function headlineOf({ goals, specs, responses, summary }: Fit, best: Best): string {
  if (best.shortfall) return summary;
  const heard = goals.filter(({ response }) =>
    responses.some(({ name, verdict }) => name === response && verdict !== 'noise'),
  );
  const aim = heard.length > 0 ? `For ${describeGoals(heard)}` : 'To be safest';
  return specs.length > 0 ? `${aim} within the limits:` : `${aim}:`;
}

function Expected({ name, expected, interval, chance, fit }: Outlook & { fit: Fit }): VNode {
  const shown = withInterval(expected, interval);
  const unit = fit.responses.find((response) => response.name === name)?.unit;
  const spec = fit.specs.find(({ response }) => response === name);
  const isExact = fit.exact.includes(name);
  const doubt = interval
    ? `A confirmation run should give ${amountOf(shown.interval, unit)}, 19 times in 20.`
    : 'These runs cannot tell how far off that may be.';
  return (
    <p class="expected">
      Expect {name} of {!isExact && 'about '}
      <strong>{amountOf(shown.value, unit)}</strong>.{' '}
      {isExact ? 'It follows exactly from the settings.' : doubt}
      {spec &&
        ` It must be ${amountOf(describeSpec(spec), unit)}, and the chance of that is ${formatChance(chance)}.`}
    </p>
  );
}

function Settings({ fit, best, edit }: OfFit & { best: Best }): VNode {
  const tradeOff = tradeOffTable(fit);
  return (
    <>
      <p class="headline">{headlineOf(fit, best)}</p>
      {fit.goalAssumed && edit && (
        <p class="note no-print">
          That goal is a guess. If lower is better, or you have a target, say so under “What do you
          want?”
        </p>
      )}
      <dl class="figures">
        {fit.columns.map((factor, i) => (
          <div>
            <dt>{factor.name}</dt>
            <dd>
              {factor.categories ? labelOf(factor, best.rounded[i]) : signed(best.rounded[i])}
              {factor.unit && !factor.categories && <span class="unit"> {factor.unit}</span>}
            </dd>
          </div>
        ))}
      </dl>
      <div class="note warning">
        <Paragraphs of={best.cautions} />
      </div>
      {best.responses.map((response) => (
        <Expected {...response} fit={fit} />
      ))}
      {fit.specs.length > 1 && !best.shortfall && (
        <p class="expected">
          The chance that one run meets all limits is <strong>{formatChance(best.chance)}</strong>.
        </p>
      )}
      {best.responses.some(({ interval }) => interval) && <p class="small">{HOPEFUL}</p>}
      <div class="note warning">
        <Paragraphs of={best.notes.slice(best.cautions.length)} />
        {edit &&
          best.offeredScales.map(({ name, scale }) => (
            <p class="no-print">
              Another scale keeps {name} within its bounds.{' '}
              <ScaleOffer fit={fit} response={{ name }} scale={scale} edit={edit} />
            </p>
          ))}
      </div>
      {tradeOff && (
        <>
          <p>{describeTradeOff(fit)}</p>
          <Figures label="What each response could reach alone" {...tradeOff} />
        </>
      )}
    </>
  );
}

export function BestSettings({ fit, edit }: OfFit): VNode {
  const { best, summary, guess, ascent, sensitivities } = fit;
  return (
    <section class="best">
      <h2>{best ? `The ${best.shortfall ? 'nearest' : 'best'} settings` : 'No best settings'}</h2>
      {best ? <Settings fit={fit} best={best} edit={edit} /> : <p class="headline">{summary}</p>}
      <Paragraphs class="note" of={[guess?.text, ascent?.text]} />
      <Paragraphs of={sensitivities.map(({ text }) => text)} />
    </section>
  );
}
