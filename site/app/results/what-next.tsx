import type { VNode } from 'preact';
import type { Wanted } from '../../../core/library/extend.ts';
import { isLocated } from '../../../core/library/present/fit.ts';
import { count } from '../../../core/library/present/words.ts';
import { describeCsv, sheetCsv, sheetXlsx, type Sheet } from '../../../core/library/sheet.ts';
import { textOf } from '../../../core/study/study.ts';
import { placeOf } from '../../../core/study/table.ts';
import { rememberPlan } from '../recent-plans.ts';
import { source } from '../source/store.ts';
import { Button, CopyLink, Download } from '../ui/buttons.tsx';
import { Input } from '../ui/fields.tsx';
import { Link, Paragraphs } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { useAhead, useAnswer } from '../use-answer.ts';
import { ask } from './answers.ts';
import type { Answer } from './worker.ts';

function NextSheet({ sheet }: { sheet: Sheet }): VNode {
  const { study, earlier, warnings } = sheet;
  const names = [study.runColumn, study.groupColumn, ...study.factors.map(({ name }) => name)];
  const places = names.flatMap((name) => (name ? placeOf(study, name) : []));
  const [headings, ...rows] = study.table
    .toSpliced(1, earlier)
    .map((row) => places.map((at) => textOf(row[at])));
  const remembering =
    <File,>(write: (sheet: Sheet) => File) =>
    (): File => {
      rememberPlan(study);
      return write(sheet);
    };
  return (
    <>
      <Table label="The runs to add" headings={headings} rows={rows} />
      <Paragraphs class="note warning" of={warnings} />
      <div class="actions">
        <Download class="primary" name="next-runs.xlsx" content={remembering(sheetXlsx)}>
          Download for Excel
        </Download>
        <Download name="next-runs.csv" content={remembering(sheetCsv)}>
          Download CSV
        </Download>
      </div>
      <p class="small no-print">
        The sheet keeps your {count(earlier, 'run')} and their results. Fill in the new ones, and
        bring it back here. {describeCsv(study)}
      </p>
    </>
  );
}

async function report(): Promise<Blob> {
  const [filing, { reportHtml }] = await Promise.all([
    ask('filing', source.peek()),
    import('../filed-report/html.tsx'),
  ]);
  return new Blob([reportHtml(filing, document)], { type: 'text/html' });
}

export function WhatNext({ answer }: { answer: Answer }): VNode {
  const { fit, closer, suggestedRuns, canAscend } = answer;
  const [runs, setRuns] = useAhead(String(suggestedRuns), answer);
  // A sheet that was planned for another answer must not be used.
  const [wanted, want] = useAhead<Wanted | undefined>(undefined, answer);
  const {
    answer: sheet,
    error,
    isBusy,
  } = useAnswer(
    (hooks) => wanted && ask('sheet', { source: source.peek(), ...wanted }, hooks),
    [wanted],
  );
  return (
    <section class="next">
      <h2>What next</h2>
      <p>{fit.advice}</p>
      {closer && (
        <p>
          Only {closer.names} clearly mattered. To look for a peak, hold the other factors steady
          and <Link to={`/search/${closer.fragment}`}>plan a closer study</Link>. If a best setting
          was at the edge of its range, shift that range past it.
        </p>
      )}
      <div class="actions more-runs">
        {canAscend && (
          <Button onClick={() => want({ ascend: true })}>Plan runs beyond the ranges</Button>
        )}
        {fit.ascent && (
          <Button onClick={() => want({ recentre: true })}>
            Plan a design around the best so far
          </Button>
        )}
        {fit.best && <Button onClick={() => want({})}>Plan confirmation runs</Button>}
        <span>
          <Button onClick={() => want({ moreRuns: Number(runs) })}>
            Plan more runs{isLocated(fit) && ' around the best'}:
          </Button>{' '}
          <Input
            inputMode="numeric"
            aria-label="Number of runs to add"
            value={runs}
            onValue={setRuns}
          />
        </span>
      </div>
      <p class="note" role="status">
        {isBusy ? wanted && 'Choosing the runs…' : error?.message}
      </p>
      {sheet && !isBusy && <NextSheet sheet={sheet} />}
      <div class="actions">
        <Download name="report.html" content={report}>
          Download the report
        </Download>
        <Button onClick={() => print()}>Print</Button>
        <CopyLink
          key={fit}
          fragment={() => ask('link', source.value)}
          caution="Whoever has the link can read your whole table, results included."
          holds="The link holds your whole table, results included."
        >
          Copy a link with the results
        </CopyLink>
      </div>
    </section>
  );
}
