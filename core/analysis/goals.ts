import { Refusal } from '../refusal.ts';
import { quote } from '../words.ts';
import type { Goal } from './answer.ts';

export type Names = string | readonly string[];

/** Goals as their user writes them. */
export interface Goals {
  readonly maximise?: Names;
  readonly minimise?: Names;
  /** The value that each of these responses should have. */
  readonly target?: Readonly<Record<string, number>>;
}

export function goalsOf({ maximise = [], minimise = [], target = {} }: Goals): Goal[] {
  return [
    ...[maximise].flat().map((response): Goal => ({ response, aim: 'maximise' })),
    ...[minimise].flat().map((response): Goal => ({ response, aim: 'minimise' })),
    ...Object.entries(target).map(([response, target]): Goal => ({
      response,
      aim: 'target',
      target,
    })),
  ];
}

export function checkGoals(goals: readonly Goal[]): void {
  goals.forEach((goal, i) => {
    if (goals.findIndex(({ response }) => response === goal.response) < i)
      throw new Refusal(`${quote(goal.response)} is given two goals. Give it one.`);
    if (goal.aim === 'target' && !Number.isFinite(goal.target))
      throw new Refusal(`The target of ${quote(goal.response)} must be a number.`);
  });
}
