// A search while it runs; then one sentence and the run sheet, with the rest folded.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { linkTo } from '../../../core/library/link.ts';
import { count, formatValue, GOALS, headingOf } from '../../../core/library/present/words.ts';
import { paragraph, Refusal, USUAL_GOAL } from '../../../core/library/present/words.ts';
import { wordNotice } from '../../../core/study/notice.ts';
import { groupNoun } from '../../../core/study/problem.ts';
import type { Study } from '../../../core/study/schema.ts';
import { alignedColumn } from '../../lib/format.ts';
import { rememberFactors } from '../own-factors.ts';
import { RunSheet } from '../run-sheet/run-sheet.tsx';
import { CopyLink } from '../ui/buttons.tsx';
import { Fold, Lazy, Paragraphs } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { isStale, keep, planned, searching, stop } from './store.ts';
import type { Found, Searching } from './worker.ts';

const CLOCK_MILLISECONDS = 200;

function Clock(): VNode {
  const [began] = useState(() => performance.now());
  const [now, setNow] = useState(began);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), CLOCK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  return <>{((now - began) / 1000).toFixed(1)} s</>;
}

function Running({ study, cores, kept, best }: Searching & { study: Study }): VNode {
  const { factors, criterion = USUAL_GOAL, draft } = study;
  const settings = best?.settings ?? [];
  const columns = factors.map(({ categories }, i) =>
    categories
      ? settings.map((run) => categories[run[i]])
      : alignedColumn(settings.map((run) => run[i])),
  );
  const share = best && draft?.effort !== 'endless' && { value: best.share };
  return (
    <div id="running" class="no-print">
      <div class="actions">
        <progress id="progress" max={1} aria-label="Progress of the search" {...share} />
        <button id="stop" type="button" onClick={stop}>
          Stop and keep the best
        </button>
      </div>
      <p id="so-far" class="small">
        <Clock /> on {count(cores, 'core')}.{' '}
        {best && `The best so far scores ${formatValue(criterion, best.value)}; higher is better.`}
      </p>
      <div id="best-runs">
        {best && (
          <Table
            label="The best design so far"
            headings={['Run', ...factors.map(headingOf)]}
            rows={settings.map((_, run) => [
              `${run + 1}${run < kept ? ', kept' : ''}`,
              ...columns.map((column) => column[run]),
            ])}
          />
        )}
      </div>
    </div>
  );
}

function sentenceOn({ found, errorRuns, study }: Found): string {
  const { runs, kept, groups, columns, criterion, cutShort } = found;
  const layout = groups ? ` in ${count(new Set(groups).size, groupNoun(columns))}` : '';
  const best = `the best found${cutShort ? ', before you stopped the search,' : ''}`;
  const noise = `${errorRuns > 0 ? count(errorRuns, 'run') : 'no run'} to estimate the noise`;
  const goal = GOALS[criterion].short;
  if (kept > 0) {
    const added = runs - kept > 1 ? `These ${runs - kept} new runs are` : 'This new run is';
    return `${added} ${best} to add to your ${kept}, to ${goal}; all ${runs}${layout} leave ${noise}.`;
  }
  const what = study.draft?.definitiveScreening
    ? 'a definitive screening design'
    : `${best} to ${goal}`;
  return `These ${runs} runs${layout} are ${what}, ${errorRuns > 0 ? 'and' : 'but'} leave ${noise}.`;
}

function Finished({ study, found, notices }: Found): VNode {
  const [{ chosen, shown }, setSheet] = useState<{ chosen: Study; shown?: Study }>({
    chosen: study,
  });
  const { start, definitiveScreening } = study.draft ?? {};
  const notes = paragraph(found.notes);
  // They say what added runs, an improvement or repeats come to, which is then a part of the answer.
  const areAsked = found.kept > 0 || start !== undefined || found.costOfRepeats !== undefined;
  const { fragment, holds } = linkTo([chosen]);
  return (
    <>
      <Paragraphs class="note warning" of={[...notices.map(wordNotice), ...found.warnings]} />
      <Paragraphs class="small" of={[areAsked && notes]} />
      <RunSheet
        study={study}
        origin={paragraph([
          !definitiveScreening && `Found by a search with seed ${found.seed}.`,
          notes,
        ])}
        onSheet={(sheet, own) => {
          setSheet({ chosen: own, shown: sheet.study });
          rememberFactors(own.factors);
          keep(own);
        }}
      />
      <Fold id="about" title="How good is this design?" isLazy>
        <Paragraphs of={[!areAsked && notes]} />
        <Lazy load={() => import('../report/found-report.tsx')}>
          {({ FoundReport }) => shown && <FoundReport study={shown} />}
        </Lazy>
      </Fold>
      <div class="actions">
        <CopyLink
          id="copy-link"
          holds={holds}
          fragment={() => fragment || Promise.reject(new Refusal(holds))}
        >
          Copy a link to this design
        </CopyLink>
      </div>
    </>
  );
}

export function Outcome(): VNode {
  const section = useRef<HTMLElement>(null);
  const [running, done] = [searching.value, planned.value];
  const isShown = Boolean(running ?? done);
  const hadFocus = done && document.activeElement?.id === 'stop';
  useLayoutEffect(() => {
    if (isShown) section.current?.scrollIntoView();
    document.getElementById('stop')?.focus({ preventScroll: true });
  }, [isShown]);
  useLayoutEffect(() => {
    if (hadFocus) document.getElementById('outcome-title')?.focus({ preventScroll: true });
  }, [done]);
  return (
    <section ref={section} id="outcome" aria-labelledby="outcome-title" hidden={!isShown}>
      <h2 id="outcome-title" tabIndex={-1}>
        {done ? 'Your design' : 'Searching'}
      </h2>
      {isStale.value && (
        <p class="note warning">
          The form has changed since this design was found. Find the design again to take that in.
        </p>
      )}
      <p id="verdict" role="status">
        {done && sentenceOn(done)}
      </p>
      {done ? <Finished {...done} /> : running && <Running {...running} />}
    </section>
  );
}
