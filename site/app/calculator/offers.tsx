// What stands beside the answer, and the ways on from it.
import type { VNode } from 'preact';
import { beats } from '../../../core/catalog/margins.ts';
import { csvOf } from '../../../core/library/present/sheet.ts';
import {
  count,
  CRITERIA,
  defaultFactorNames,
  list,
  Refusal,
} from '../../../core/library/present/words.ts';
import type { Diagnosis, Report } from '../../../core/library/report.ts';
import { signed } from '../../lib/format.ts';
import { handOver } from '../hand-over.ts';
import { siteUrl } from '../site-url.ts';
import { editAll } from '../source/store.ts';
import { Button, Download } from '../ui/buttons.tsx';
import { Fold, Link, Paragraphs } from '../ui/parts.tsx';
import { Table } from '../ui/table.tsx';
import { halt, halted, searched, subjectOf, type Judged } from './answers.ts';
import type { Onward, Outcome } from './worker.ts';

export function Searching({ design }: { design: Judged }): VNode {
  const reason = halted.value[subjectOf(design)];
  const runs = count(design.outcome?.reading?.runs ?? 0, 'run');
  return (
    <div id="searching" class="note no-print">
      <p>{reason ?? `Searching for the best ${runs} to compare it with…`}</p>
      {!reason && <progress max={1} value={searched} aria-label="Progress of the search" />}
      <Button
        class="link"
        onClick={() =>
          halt(design, reason ? undefined : 'The search for a design to compare with was stopped.')
        }
      >
        {reason ? 'Search again' : 'Stop'}
      </Button>
    </div>
  );
}

/** Invites the owner of a design that beats the catalog to send it in. */
export function Challenge({ evaluation, picture }: Report): VNode | null {
  const { factors, runs, relative, comparedWith } = evaluation;
  const won = CRITERIA.filter((goal) => relative && beats(relative[goal], 100, goal));
  if (comparedWith !== 'catalog' || won.length === 0) return null;
  // The page's foot says where to write, if the site has a contact.
  const contact = document.querySelector<HTMLAnchorElement>('a#contact');
  // A design of the catalog's sizes is small enough for its picture to mark every run.
  const csv = (): string => csvOf([defaultFactorNames(factors), ...picture.marks]);
  return (
    <div id="challenge" class="note no-print">
      <p>
        Your design beats the catalog under {list(won)}. To have it entered with your name, send
        this file to{' '}
        {contact ? <a href={contact.href}>{contact.title}</a> : 'whoever runs this site'}. It holds
        only the coded settings: no names, ranges or results.{' '}
        <Link to="/method/#challenge">How it is entered</Link>
      </p>
      <div class="actions">
        <Download name={`challenge-${factors}-${runs}.csv`} content={csv}>
          Download the file to send
        </Download>
      </div>
    </div>
  );
}

/** Other ways to read the table, and the way to the analysis of its results. */
export function TableOffers({ design }: { design: Judged }): VNode {
  const { input, name, file, edits, outcome = {} } = design;
  function toResults(): void {
    const source = { input, name, file, edits: { ...edits, criterion: undefined } };
    if (!handOver('results', source))
      throw new Refusal(
        'The browser could not carry the file over. Open the results page, and choose it again there.',
      );
    location.assign(siteUrl('/results/'));
  }
  return (
    <>
      {outcome.differsAsRun && (
        <p class="note no-print">
          This is the design as its link asks for it. The runs themselves suggest another model or
          region.{' '}
          <Button class="link" onClick={() => editAll({ asRun: true }, { reveals: true })}>
            Judge it as it was run
          </Button>
        </p>
      )}
      {Boolean(outcome.measured?.length) && (
        <p id="results-offer" class="note no-print">
          The file holds results, in {list(outcome.measured ?? [])}.{' '}
          <Button class="link" onClick={toResults}>
            Find the best settings
          </Button>
        </p>
      )}
    </>
  );
}

/** Results take a button: a link could be opened in another tab, where they would not follow. */
export function ToSearch({
  onward,
  children,
}: {
  onward?: Onward;
  children: string;
}): VNode | null {
  if (!onward) return null;
  const { fragment, study } = onward;
  if (!study)
    return (
      <Link class="button" to={`/search/${fragment}`}>
        {children}
      </Link>
    );
  const follow = (): void =>
    location.assign(
      siteUrl(`/search/${handOver('search', { input: study, edits: {} }) ? '' : fragment}`),
    );
  return <Button onClick={follow}>{children}</Button>;
}

/** Why a design cannot fit the model, and the ways on from there. */
export function CannotFit({
  diagnosis,
  reading,
  extend,
}: Outcome & { diagnosis: Diagnosis }): VNode {
  const { causes, remedies, runsToAdd, largestModel: model } = diagnosis;
  const { runs = 0, warnings = [], factors = [] } = reading ?? {};
  return (
    <section id="diagnosis">
      <h2>This design cannot fit the model</h2>
      <div class="note refusal">
        <Paragraphs of={causes} />
      </div>
      <Paragraphs class="note warning" of={warnings} />
      <Paragraphs of={remedies} />
      {runsToAdd.length > 1 && (
        <Fold class="prose" title={`A table of ${runsToAdd.length} runs that would be enough`}>
          <Table
            label="Runs to add"
            headings={['Run to add', ...factors.map(({ name }) => name)]}
            rows={runsToAdd.map((run, i) => [
              runs + i + 1,
              ...run.map((setting, j) => factors[j].categories?.[setting] ?? signed(setting)),
            ])}
          />
        </Fold>
      )}
      <div class="actions">
        <ToSearch onward={extend}>Find the best runs to add</ToSearch>
        {model && (
          <Button onClick={() => editAll({ model }, { reveals: true })}>
            Evaluate for the {model} model
          </Button>
        )}
      </div>
    </section>
  );
}
