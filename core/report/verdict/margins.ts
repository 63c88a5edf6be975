// Efficiencies as margins of error. The criteria compare variances, so a margin goes with the root.
import type { Criterion } from '../../criteria/criterion.ts';
import { figure, percent } from '../../words.ts';

interface Margin {
  readonly kind: string;
  readonly of: string;
  /** What a design does under the criterion: `predict`, and `best on average` for the degree `best`. */
  readonly verb: string;
  readonly how: (degree: string) => string;
}

export const MARGINS: Readonly<Record<Criterion, Margin>> = {
  D: {
    kind: 'joint',
    of: 'the effects',
    verb: 'estimate',
    how: (degree) => `the model as a whole ${degree}`,
  },
  A: {
    kind: 'typical',
    of: 'an effect',
    verb: 'estimate',
    how: (degree) => `the average effect ${degree}`,
  },
  G: {
    kind: 'widest',
    of: 'a prediction',
    verb: 'predict',
    how: (degree) => `${degree} at the worst point`,
  },
  I: {
    kind: 'typical',
    of: 'a prediction',
    verb: 'predict',
    how: (degree) => `${degree} on average`,
  },
};

/** `the typical margin of error of a prediction`. */
export function marginOf(criterion: Criterion): string {
  return `the ${MARGINS[criterion].kind} margin of error of ${MARGINS[criterion].of}`;
}

/** By how much a design that is 100% efficient cuts the margin of one that is less so. */
export function cutFrom(efficiency: number): string {
  const share = 100 * (1 - Math.sqrt(efficiency / 100));
  if (share < 0.1) return `${figure(share, 1)}%`;
  return share < 10 || share > 99 ? percent(Math.min(share, 99.9)) : `${Math.round(share)}%`;
}

/** The margin at some efficiency, against that at 100%: `41% wider`. */
export function widthAt(efficiency: number): string {
  const wider = 100 * (Math.sqrt(100 / efficiency) - 1);
  if (!Number.isFinite(wider)) return 'immeasurably wider';
  if (Math.abs(wider) < 0.05) return 'all but the same';
  return `${figure(Math.abs(wider), 2)}% ${wider > 0 ? 'wider' : 'narrower'}`;
}
