// A design's runs, values and settings as they read in a sentence.
import type { Criterion } from '../criteria/criterion.ts';
import type { Point } from '../region/points.ts';
import { labelOf, toNatural, type Factor } from '../problem/factor.ts';
import { count, list, paragraph } from '../words.ts';

/** `run 3`, `runs 3 and 5`, from their indices. */
export function runNumbers(runs: readonly number[]): string {
  return `${runs.length === 1 ? 'run' : 'runs'} ${list(runs.map((run) => String(run + 1)))}`;
}

/** The decimals of the paper's tables. */
export function formatValue(criterion: Criterion, value: number): string {
  return value.toFixed(criterion === 'I' ? 6 : 4);
}

/** A coded setting in its factor's units, to a ten-thousandth of the range or finer. */
export function naturalSetting(factor: Factor, coded: number): number {
  if (factor.categories) return coded;
  const decimals = 4 - Math.floor(Math.log10(Math.abs(factor.high - factor.low)));
  return Number(toNatural(factor, coded).toFixed(Math.min(100, Math.max(0, decimals)))) + 0;
}

/** `Temp = 175 °C, Time = 10`. */
export function describePoint(factors: readonly Factor[], point: Point): string {
  return factors
    .map(
      (factor, i) =>
        `${factor.name} = ${labelOf(factor, naturalSetting(factor, point[i]))} ${factor.unit ?? ''}`,
    )
    .map((setting) => setting.trimEnd())
    .join(', ');
}

/** `Temp (150 to 200 °C)`, or `Glue (hide, casein)`. */
export function describeFactor(factor: Factor): string {
  const { name, unit, categories } = factor;
  const ends = [-1, 1].map((end) => naturalSetting(factor, end));
  return `${name} (${categories?.join(', ') ?? ends.join(' to ')}${unit ? ` ${unit}` : ''})`;
}

/** `Read 15 runs of Temp and Time from runs.csv. Set aside: Yield.` */
export function describeRead(
  runs: number,
  factors: readonly string[],
  setAside: readonly string[],
  source?: string,
): string {
  return paragraph([
    `Read ${count(runs, 'run')} of ${list(factors)}${source === undefined ? '' : ` from ${source}`}.`,
    setAside.length > 0 && `Set aside: ${list(setAside)}.`,
  ]);
}
