import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Report } from '../../../core/library/present/evaluation.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import { figure } from '../../../core/library/present/words.ts';
import { fixed, formatPercent } from '../../lib/format.ts';
import { Faults, Field, Input, Select } from '../ui/fields.tsx';
import { Table } from '../ui/table.tsx';
import { useAnswer } from '../use-answer.ts';

const LEVELS = [0.01, 0.05, 0.1].map((alpha) => [alpha, formatPercent(100 * alpha, 0)] as const);

/** The choices outlive one report, so that designs can be compared at the same effect size. */
export function Terms({ report: { diagnostics, evaluation } }: { report: Report }): VNode {
  const [size, setSize] = useState('2');
  const [alpha, setAlpha] = useState(0.05);
  const { answer: powers = [], error } = useAnswer(async () => {
    const { powerOfTerms } = await import('../../../core/library/present/power.ts');
    return powerOfTerms(diagnostics, { alpha, effectSize: readNumber(size) });
  }, [diagnostics, size, alpha]);
  const isSplit = evaluation.grouping?.kind === 'whole plots';
  return (
    <div>
      <p>
        A term is one part of the model: a factor’s own effect, its bend (A^2), or how it depends on
        another (A*B). Power is the chance of detecting a term that alone moves the response by the
        effect size over the factors’ ranges. 80% is the usual aim.
      </p>
      <div class="fields">
        <Faults value={error && { field: 'effectSize', note: 'power-refusal' }}>
          <Field label="Effect size, in standard deviations of the noise">
            <Input name="effectSize" inputMode="decimal" size={6} value={size} onValue={setSize} />
          </Field>
        </Faults>
        <Field label="Significance level">
          <Select options={LEVELS} value={alpha} onValue={setAlpha} />
        </Field>
      </div>
      <p id="power-refusal" class="note refusal" role="alert">
        {error?.message}
      </p>
      <Table
        label="Standard error, variance inflation and power of each term"
        headings={[
          'Term',
          'Power',
          'Standard error',
          'Variance inflation',
          ...(isSplit ? ['Tested between'] : []),
        ]}
        rows={diagnostics.terms.map(
          ({ name, standardError, inflation, stratum, errorFreedom }, a) => [
            name,
            typeof powers[a] === 'number' ? formatPercent(100 * powers[a]) : '–',
            fixed(standardError, 4),
            inflation === null ? '–' : fixed(inflation, 2),
            ...(isSplit ? [`${stratum} (${figure(errorFreedom, 3)})`] : []),
          ],
        )}
      />
      <p class="small">
        Standard errors are of the coded coefficients, in standard deviations of one run. A variance
        inflation of 1 is ideal; above 10, a term is hard to tell from the others.
        {isSplit &&
          ' In brackets are the degrees of freedom for the noise that a term is tested against.'}
      </p>
    </div>
  );
}
