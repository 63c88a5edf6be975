import { capitalise, GOALS, type Criterion } from '../../core/library/present/words.ts';

export function goalOf(criterion: Criterion): string {
  return `${capitalise(GOALS[criterion].short)} (${criterion})`;
}
