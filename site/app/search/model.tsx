import type { VNode } from 'preact';
import { withoutUnit } from '../../../core/library/present/words.ts';
import { tidied } from '../run-sheet/factor-fields.ts';
import { Input, Select, TextArea } from '../ui/fields.tsx';
import { Asked, bound, Labelled, Step } from './controls.tsx';
import { DEFINITIVE, LISTED, plannedRows } from './form.ts';
import { form } from './store.ts';

const MODELS = [
  [
    'quadratic',
    'Curved (quadratic)',
    'Each factor’s effect, how pairs act together, and curvature: enough to find a peak.',
  ],
  [
    'interactions',
    'Straight, with interactions',
    'Each factor’s effect, and how pairs act together. No curvature, so fewer runs.',
  ],
  ['linear', 'Screening: main effects (linear)', 'Only which factors matter, in the fewest runs.'],
  [
    DEFINITIVE,
    'Definitive screening',
    'Three settings of each factor, in about twice as many runs as factors. It shows curvature too, and interactions cannot distort the main effects.',
  ],
  [
    'special cubic',
    'Special cubic',
    'The curved model, and how three act together. Usual for mixtures.',
  ],
  ['cubic', 'Cubic', 'Curves that may bend twice. It takes many more runs.'],
  [LISTED, 'Effects that I list', undefined],
] as const;
const USUAL_MODELS = 3;

const REGIONS = [
  ['cube', 'The whole ranges, within constraints'],
  ['ball', 'A ball: keep out of all the corners'],
] as const;

export function Model(): VNode {
  const { model, region, rows } = form.value;
  const [a, b] = plannedRows(form.value).map((i) => withoutUnit(tidied(rows[i], i).name));
  return (
    <Step name="model" title="Model">
      <Labelled
        name="model"
        label="How might the result depend on the factors?"
        hint={MODELS.find(([value]) => value === model)?.[2]}
      >
        <Select
          {...bound('model')}
          options={MODELS.map(([value, label]) => [value, label])}
          further={{ label: 'Further models', from: USUAL_MODELS }}
        />
      </Labelled>
      {model === LISTED && (
        <Labelled
          name="terms"
          label="Effects to fit"
          hint={
            <>
              Factors, products of two or three, squares and cubes. To leave one out of a model,
              write as in <code>quadratic - x1*x2</code>.
            </>
          }
        >
          <Input
            {...bound('terms')}
            spellcheck={false}
            autocapitalize="off"
            placeholder={b ? `${a} + ${b} + ${a}*${b} + ${a}^2` : `${a} + ${a}^2`}
          />
        </Labelled>
      )}
      <Asked name="hasLimits" label="Some combinations of settings must be avoided">
        <Labelled name="region" label="Region">
          <Select {...bound('region')} options={REGIONS} />
        </Labelled>
        {region !== 'ball' && (
          <Labelled
            name="constraints"
            label="Constraints"
            hint="One limit on each line, on a sum of factors, in your own names and units."
          >
            <TextArea
              {...bound('constraints')}
              rows={2}
              placeholder={b ? `${a} + 2*${b} <= …` : `${a} <= …`}
            />
          </Labelled>
        )}
      </Asked>
    </Step>
  );
}
