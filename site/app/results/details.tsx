import type { VNode } from 'preact';
import {
  anovaTable,
  coefficientsTable,
  describeFit,
  effectsTable,
  naturalTable,
} from '../../../core/library/present/fit.ts';
import { residualsPlot } from '../../plots/residuals.ts';
import { Download } from '../ui/buttons.tsx';
import { Fold, Plot } from '../ui/parts.tsx';
import { Figures } from './figures.tsx';
import { ScaleOffer, type OfResponse } from './offers.tsx';

/** A longer script is only offered as a file. */
const LONGEST_SHOWN = 20_000;
/** More coefficients would take the printed report past two pages. */
const MOST_PRINTED = 10;

function Coefficients({ fit, response }: OfResponse): VNode {
  const has = (kind: 'component' | 'categories'): boolean => fit.columns.some((own) => own[kind]);
  return (
    <div class="columns">
      <div>
        <p class="small">
          Coded: each numeric factor runs from −1 to 1.
          {has('component') && ' A component is its share of what the low bounds leave.'}
          {has('categories') && ' A category is set against those before it.'}
        </p>
        <Figures label="Coefficients in coded units" {...coefficientsTable(response)} />
      </div>
      <div>
        <p class="small">
          In your own units.{has('categories') && ' A bracket is 1 where it holds, and else 0.'}
        </p>
        <Figures label="Coefficients in your units" {...naturalTable(response)} />
      </div>
    </div>
  );
}

export function Residuals({ response }: OfResponse): VNode {
  if (response.residuals.every(({ studentised }) => studentised === null))
    return <p>Too few runs are to spare for residuals to be judged.</p>;
  return (
    <>
      <div class="columns">
        <Plot
          draw={(document) => residualsPlot(response, 'fitted', document)}
          inputs={[response]}
        />
        <Plot draw={(document) => residualsPlot(response, 'row', document)} inputs={[response]} />
      </div>
      <p class="small">
        They should scatter evenly, mostly within ±3. A funnel calls for a logarithm; a slope along
        the rows is a drift.
        {response.residuals.length < response.runs && ' Only some of the runs are drawn.'}
      </p>
    </>
  );
}

export function Details(props: OfResponse): VNode {
  const { fit, response } = props;
  return (
    <section class="details">
      <h2>The details</h2>
      <p class="small">
        {fit.notes.join(' ')} {response.name}: {describeFit(response)}
      </p>
      {response.coefficients.length <= MOST_PRINTED && !response.halfNormal && (
        <div class="printed">
          <Coefficients {...props} />
        </div>
      )}
      <Fold title="Effects" isLazy>
        <Figures label="Effects" {...effectsTable(response)} />
      </Fold>
      <Fold title="Coefficients" isLazy>
        <Coefficients {...props} />
      </Fold>
      <Fold title="Analysis of variance" isLazy>
        <Figures label="Analysis of variance" {...anovaTable(response)} />
      </Fold>
      <Fold title="Residuals" isLazy>
        <Residuals {...props} />
        <p class="small no-print">
          <ScaleOffer {...props} scale={response.scale === 'plain' ? 'log' : 'plain'} />
        </p>
      </Fold>
      <Fold title="R code" isLazy>
        {fit.rCode.length <= LONGEST_SHOWN && (
          <pre tabIndex={0} role="region" aria-label="R code">
            <code>{fit.rCode}</code>
          </pre>
        )}
        <Download name="fit.R" content={() => fit.rCode}>
          Download fit.R
        </Download>
      </Fold>
    </section>
  );
}
