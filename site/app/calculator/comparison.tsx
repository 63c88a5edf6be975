import type { VNode } from 'preact';
import { formatValue, grouped, USUAL_FIRST } from '../../../core/library/present/words.ts';
import type { Report } from '../../../core/library/present/evaluation.ts';
import type { Comparison } from '../../../core/library/pictures.ts';
import { fixed, formatPercent } from '../../lib/format.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { change } from '../source/store.ts';
import { Field, Select } from '../ui/fields.tsx';
import { Lazy, Paragraphs, Plot } from '../ui/parts.tsx';
import { Table, type Row } from '../ui/table.tsx';
import { useAhead } from '../use-answer.ts';
import type { Judged } from './answers.ts';

export function SideBySide({
  all,
  comparison,
}: {
  all: readonly Judged[];
  comparison: Comparison;
}): VNode {
  const designs = all.flatMap(({ name, outcome }) =>
    outcome?.report ? [{ name, ...outcome.report }] : [],
  );
  const { leaders, sentences, curves } = comparison;
  const values = comparison.values ?? designs.map(({ evaluation }) => evaluation.values);
  const row = (label: string, figure: (report: Report, i: number) => Row[number]): Row => [
    label,
    ...designs.map(figure),
  ];
  const place = comparison.values ? 'the common region' : 'its own region';
  const groups = {
    [`Precision per run, over ${place}${comparison.values ? '; the best in bold' : ''}`]:
      USUAL_FIRST.map((goal) =>
        row(goalOf(goal), (_, i) => (
          <td class={leaders[goal].includes(i) ? 'best' : undefined}>
            {formatValue(goal, values[i][goal])}
          </td>
        )),
      ),
    'Against the best of as many runs, in its own region': USUAL_FIRST.map((goal) =>
      row(goalOf(goal), ({ evaluation: { relative } }) =>
        relative ? formatPercent(relative[goal]) : '–',
      ),
    ),
    [`Standard error of a prediction, over ${place}`]: [
      row('Typical', ({ evaluation: { runs } }, i) =>
        fixed(Math.sqrt(1 / (runs * values[i].I)), 3),
      ),
      row('At its worst', ({ evaluation: { runs, coefficients } }, i) =>
        fixed(
          Math.sqrt((100 * (comparison.coefficients ?? coefficients)) / (runs * values[i].G)),
          3,
        ),
      ),
    ],
  };
  const lines = curves?.map((rows, i) => ({ label: designs[i].name, rows }));
  return (
    <section id="comparison">
      <p class="headline">{sentences[0]}</p>
      <Paragraphs class="small" of={sentences.slice(1)} />
      {comparison.pairings.length > 0 && <Pairs comparison={comparison} />}
      <Paragraphs
        class="note warning"
        of={all.map(
          ({ name, outcome }) =>
            outcome &&
            !outcome.report &&
            `${name} could not be evaluated and is left out. Select it above to see why.`,
        )}
      />
      <div class="columns">
        <Table
          label="The designs side by side"
          headings={['Design', ...designs.map(({ name }) => name)]}
          rows={[
            row('Runs', ({ evaluation }) => grouped(evaluation.runs)),
            row(
              'Spare runs to test the fit',
              ({ diagnostics }) => diagnostics.degreesOfFreedom.lackOfFit,
            ),
            row(
              'Repeats to measure the noise',
              ({ diagnostics }) => diagnostics.degreesOfFreedom.pureError,
            ),
          ]}
          groups={groups}
        />
        {lines && (
          <figure>
            <Lazy load={() => import('../../plots/design-space.ts')}>
              {({ designSpacePlot }) => (
                <Plot draw={() => designSpacePlot(lines, document)} inputs={[comparison]} />
              )}
            </Lazy>
            <figcaption>
              How much of the common region each design predicts with at most that variance, scaled
              by its runs. Lower and flatter is better.
            </figcaption>
          </figure>
        )}
      </div>
    </section>
  );
}

/** A choice for each factor that its name does not pair. */
function Pairs({ comparison }: { comparison: Comparison }): VNode {
  const [pairings, setPairings] = useAhead(comparison.pairings, comparison);
  function choose(index: number, chosen: string): void {
    const { design, factor } = pairings[index];
    const next = pairings.map((one, i) => {
      if (i === index) return { ...one, chosen, pair: chosen && `${factor}=${chosen}` };
      // A design's other factor that had this partner gives it up.
      return one.design === design && one.chosen === chosen
        ? { ...one, chosen: '', pair: '' }
        : one;
    });
    setPairings(next);
    change({ pairs: next.flatMap(({ pair }) => pair || []) });
  }
  return (
    <div class="actions no-print">
      {pairings.map(({ design, factor, choices, chosen }, i) => (
        <Field label={`${factor} in ${design} is`}>
          <Select
            id={`pair-${i}`}
            options={['', ...choices].map((own) => [own, own || 'Not chosen'])}
            value={chosen ?? ''}
            onValue={(own) => choose(i, own)}
          />
        </Field>
      ))}
    </div>
  );
}
