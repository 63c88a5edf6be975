import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { count, list } from '../../../core/library/present/words.ts';
import { beyondCsv } from '../../../core/study/beyond-csv.ts';
import type { Description } from '../../../core/study/schema.ts';
import { formatDate } from '../../lib/format.ts';
import { forgetPlans, recentPlans, type Plan } from '../recent-plans.ts';
import { Button } from '../ui/buttons.tsx';

function contentsOf(study: Description): string {
  return list(['ranges', ...beyondCsv(study)]);
}

interface Props {
  readonly plan?: Plan;
  /** The plan that the table is read with. */
  readonly used?: Description;
  readonly onUse: (study?: Description) => void;
}

/** Offers a remembered plan for a table that holds none, and never applies one unasked. */
export function PlanOffer({ plan, used: study, onUse }: Props): VNode | null {
  if (!study && !plan) return null;
  return (
    <p id="plan-offer" class="note no-print">
      {study
        ? `The table is read with the ${contentsOf(study)} of your plan.`
        : plan &&
          `Is this the experiment that you planned on ${formatDate(plan.date)}? The table does not hold its ${contentsOf(plan.study)}.`}{' '}
      <Button class="link" onClick={() => onUse(study ? undefined : plan?.study)}>
        {study ? 'Read it without the plan' : 'Use that plan'}
      </Button>
    </p>
  );
}

export function ForgetPlans({ onForget }: { onForget: () => void }): VNode {
  const [plans, setPlans] = useState(0);
  const [said, say] = useState('');
  useLayoutEffect(() => setPlans(recentPlans().length));
  function forget(): void {
    forgetPlans();
    say('Your plans are forgotten.');
    onForget();
  }
  return (
    <p class="small no-print">
      {plans > 0 && (
        <>
          This browser remembers {count(plans, 'recent plan')}, without results.{' '}
          <Button class="link" onClick={forget}>
            Forget my plans
          </Button>
        </>
      )}
      <span role="status">{plans === 0 && said}</span>
    </p>
  );
}
