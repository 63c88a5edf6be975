// A figure of the benchmark: the mean over trials, with its standard error and its target.

export interface Figure {
  readonly name: string;
  /** One for each trial that counts. True is 1. */
  readonly values: readonly (number | boolean)[];
  readonly atLeast?: number;
  readonly atMost?: number;
  /** Without a unit it is a share, and is shown as a percentage. */
  readonly unit?: string;
}

export function rowOf({ name, values, atLeast, atMost, unit }: Figure): Record<string, string> {
  const numbers = values.map(Number);
  const { length } = numbers;
  const mean = numbers.reduce((sum, x) => sum + x, 0) / length;
  const variance = numbers.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (length - 1);
  const show = (x: number): string =>
    unit === undefined ? `${(100 * x).toFixed(1)}%` : `${x.toFixed(2)} ${unit}`;
  const target = [
    atLeast !== undefined && `at least ${show(atLeast)}`,
    atMost !== undefined && `at most ${show(atMost)}`,
  ]
    .filter(Boolean)
    .join(', ');
  const isMet = mean >= (atLeast ?? -Infinity) && mean <= (atMost ?? Infinity);
  return {
    Figure: name,
    Trials: String(length),
    Measured: show(mean),
    'Standard error': show(Math.sqrt(variance / length)),
    Target: target,
    Met: target && (isMet ? 'yes' : 'no'),
  };
}
