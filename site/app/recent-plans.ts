// A CSV file holds only runs, so the browser remembers the plans that its sheets came from.
import type { Description, Study } from '../../core/study/schema.ts';
import { descriptionOf } from '../../core/study/study.ts';
import { withoutResults } from '../../core/study/withheld.ts';
import { slot } from './storage.ts';

export interface Plan {
  /** The user's own, as in `2026-12-21`. */
  readonly date: string;
  /** It is as some release stored it, and is checked where it is used. */
  readonly study: Description;
}

const MOST_PLANS = 8;
const DATE = /^\d{4}-\d\d-\d\d$/;

const stored = slot<Plan[]>('localStorage', 'recent-plans');

/** The newest first. */
export function recentPlans(): Plan[] {
  const plans = stored.read();
  return Array.isArray(plans) ? plans.filter((plan) => DATE.test(plan?.date)) : [];
}

/** Keeps no run, result or prediction. */
export function rememberPlan(planned: Study): void {
  const study = descriptionOf({
    ...withoutResults(planned),
    withheld: undefined,
    draft: undefined,
  });
  const now = new Date();
  const date = new Date(now.getTime() - 60_000 * now.getTimezoneOffset())
    .toISOString()
    .slice(0, 10);
  const others = recentPlans().filter(
    (plan) => JSON.stringify(plan.study) !== JSON.stringify(study),
  );
  stored.write([{ date, study }, ...others].slice(0, MOST_PLANS));
}

export function forgetPlans(): void {
  stored.write(undefined);
}
