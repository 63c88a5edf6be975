import type { Criterion } from '../criteria/criterion.ts';

export interface Goal {
  /** What an experimenter wants, as a verb phrase. */
  readonly short: string;
  /** The same, to follow "good for". */
  readonly purpose: string;
  /** What the criterion does for them, as a sentence. */
  readonly long: string;
  /** When to choose it, as a sentence. */
  readonly use: string;
}

/** The four criteria in plain words. */
export const GOALS: Readonly<Record<Criterion, Goal>> = {
  D: {
    short: 'learn which factors matter',
    purpose: 'learning which factors matter',
    long: 'Pins down the model’s coefficients, taken together.',
    use: 'For finding out what acts on the response, and how.',
  },
  A: {
    short: 'measure each effect precisely',
    purpose: 'measuring each effect',
    long: 'Makes the average variance of the coefficients small.',
    use: 'For reporting coefficients one by one.',
  },
  G: {
    short: 'limit the worst prediction',
    purpose: 'limiting the worst prediction',
    long: 'Makes the highest prediction variance in the region small.',
    use: 'For a tolerance that must hold everywhere.',
  },
  I: {
    short: 'predict well on average',
    purpose: 'predicting on average',
    long: 'Makes the average prediction variance over the region small.',
    use: 'For finding the best settings.',
  },
};

/** The order in which a form offers them. */
export const USUAL_FIRST: readonly Criterion[] = ['I', 'D', 'A', 'G'];

/** What a design is judged for, unless another goal is chosen. */
export const USUAL_GOAL: Criterion = 'I';
