import type { Criterion } from '../../core/criteria/criterion.ts';
import { GOALS } from '../../core/report/goals.ts';
import { capitalise } from '../../core/words.ts';

export function goalOf(criterion: Criterion): string {
  return `${capitalise(GOALS[criterion].short)} (${criterion})`;
}
