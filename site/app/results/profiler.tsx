// Predictions at any settings. They are made on the page's own thread, to follow the pointer.
import type { VNode } from 'preact';
import type { PicturedFit } from '../../../core/library/pictures.ts';
import { formatChance, UNLIKE_RUNS, withInterval } from '../../../core/library/present/fit.ts';
import { predictAt, withSetting } from '../../../core/library/present/predictor.ts';
import { headingOf, type Factor } from '../../../core/library/present/words.ts';
import { NumberInput } from '../source/number-input.tsx';
import { Button } from '../ui/buttons.tsx';
import { numbered, Select } from '../ui/fields.tsx';
import { useAhead } from '../use-answer.ts';
import { amountOf } from './figures.tsx';
import { profiledIn, Profiles, settingEnds } from './profiles.tsx';

/** A slider of a factor with no step has at least so many. */
const FEWEST_STEPS = 40;

interface SettingProps {
  readonly factor: Factor;
  readonly ends: readonly number[];
  readonly value: number;
  readonly onValue: (value: number) => void;
}

function Setting({ factor, ends: [low, high], value, onValue }: SettingProps): VNode {
  const { categories, name, component } = factor;
  const step = factor.step ?? 10 ** Math.floor(Math.log10((high - low) / FEWEST_STEPS));
  // Steps count from the low end of the range, where a round region's slider may not begin.
  const origin = factor.step ? factor.low : 0;
  const least = origin + step * Math.ceil((low - origin) / step - 1e-9);
  return (
    <div class="setting no-print">
      {categories ? (
        <Select aria-label={name} options={numbered(categories)} value={value} onValue={onValue} />
      ) : (
        <>
          <input
            type="range"
            aria-label={`Move ${name}`}
            min={Number(least.toPrecision(14))}
            max={high}
            step={step}
            value={value}
            onInput={({ currentTarget }) => onValue(currentTarget.valueAsNumber)}
          />
          <NumberInput
            aria-label={`Set ${headingOf(factor)}`}
            value={component ? Number(value.toPrecision(5)) : value}
            onValue={(typed = NaN) => Number.isFinite(typed) && onValue(typed)}
          />
        </>
      )}
    </div>
  );
}

export function Profiler({ answer }: { answer: PicturedFit }): VNode | null {
  const { fit, predictor } = answer;
  const [settings, setSettings] = useAhead(answer.settings, answer);
  const shown = profiledIn(answer);
  if (shown.length === 0) return null;
  const here = predictAt(predictor, settings);
  return (
    <div class="profiler">
      <p class="small no-print">
        Drag or type a setting to see what one run should give there, 19 times in 20.{' '}
        <Button class="link" onClick={() => setSettings(answer.settings)}>
          Back to the {fit.best ? 'best settings' : 'middle'}
        </Button>
      </p>
      <div class="outlook no-print" role="status">
        {shown.map((i) => {
          const { name, expected, interval } = here.responses[i];
          const figures = withInterval(expected, interval);
          return (
            <span>
              {name} <strong>{amountOf(figures.value, fit.responses[i].unit)}</strong>
              {interval && ` (${amountOf(figures.interval)})`}
            </span>
          );
        })}
        {fit.specs.length > 0 && (
          <span>
            Chance <strong>{formatChance(here.chance)}</strong>
          </span>
        )}
        <span class={here.outside ? 'unlike flagged' : 'unlike'}>{UNLIKE_RUNS}</span>
      </div>
      <Profiles
        answer={answer}
        here={here}
        control={(axis) => (
          <Setting
            factor={fit.columns[axis]}
            ends={settingEnds(predictor, axis)}
            value={settings[axis]}
            onValue={(value) => setSettings(withSetting(predictor, settings, axis, value))}
          />
        )}
      />
    </div>
  );
}
