import { randomBytes } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { count, messageOf, Refusal } from '../../core/library/present/words.ts';
import type { PlannedCell } from '../../functions/allocate.ts';
import { parseContact } from '../../functions/contact.ts';
import { CATALOG_KEY, rebuildKeys, SITE_PREFIX } from '../../functions/keys.ts';
import { parseMemory } from '../../functions/memory.ts';
import { cellsInScope, parseScope, SCOPE_DEFAULTS } from '../../functions/scope.ts';
import { aggregate } from '../../functions/steps/aggregate.ts';
import { plan, preview, type PlanRequest } from '../../functions/steps/plan.ts';
import type { Store } from '../../functions/store/store.ts';
import { readAnnex } from '../../functions/stored-annex.ts';
import { runJobs, type Failure } from '../job-pool.ts';
import { publishLocally } from '../local-site.ts';
import { printJson, warnOf } from '../output.ts';
import { describeCell, describeDryRun, describeReport, type DryRun } from '../rebuild-summary.ts';
import { loadRenderer, loadShippedCatalog } from '../shipped.ts';
import { openStore } from '../stores.ts';

/** The remaining flags are the scope's. */
interface Flags {
  readonly store: string;
  readonly publish: boolean;
  readonly url?: string;
  readonly contact?: string;
  readonly allowLoss?: boolean;
  readonly memory?: string;
  readonly id?: string;
  readonly fromScratch?: boolean;
  readonly dryRun?: boolean;
  readonly workers?: number;
  readonly json?: boolean;
}

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };
const FAILURES_SHOWN = 5;

/** `20261221-133500-9f3a`: in order of time, and distinct for rebuilds begun together. */
function newId(): string {
  const time = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return `${time}-${randomBytes(2).toString('hex')}`;
}

function flagOf(setting: string): string {
  return `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function countWithJobs(cells: readonly PlannedCell[]): number {
  return cells.filter((cell) => cell.jobs > 0).length;
}

async function foresee(store: Store, request: PlanRequest, workers: number): Promise<DryRun> {
  const { plan: planned, cells: left, estimate } = await preview(store, request);
  const optimal = cellsInScope(planned.scope).length - countWithJobs(planned.cells);
  const cells = { searched: countWithJobs(left), optimal };
  const { maxCost } = { ...SCOPE_DEFAULTS, ...planned.scope, ...request.scope };
  return { id: planned.id, cells, ...estimate, workers, maxCost };
}

/** Every write is atomic and every step can be repeated, so there is nothing to wait for. */
function exitOnInterrupt(resume: string): void {
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    process.once(signal, () => {
      console.error(`\nInterrupted. Finished jobs are kept. ${resume}`);
      process.exit(code);
    });
  }
}

function warnOfFailures(failures: readonly Failure[]): void {
  for (const { job, error } of failures.slice(0, FAILURES_SHOWN)) {
    const cause = messageOf(error);
    console.error(`The job for ${describeCell(job)} with seed ${job.seed} failed: ${cause}`);
  }
}

export async function run(flags: Flags): Promise<void> {
  const {
    store: place,
    publish,
    fromScratch,
    dryRun,
    json,
    url,
    contact,
    allowLoss,
    ...rest
  } = flags;
  const { id = newId(), workers = availableParallelism(), memory, ...settings } = rest;
  const site = {
    url,
    contact: contact === undefined ? undefined : parseContact(contact, '--contact'),
    allowLoss,
  };
  const request = {
    id,
    isIdGiven: flags.id !== undefined,
    scope: parseScope(settings, flagOf),
    memory: parseMemory(memory, '--memory'),
    shipped: fromScratch ? undefined : await loadShippedCatalog(),
  };
  const store = await openStore(place);
  if (dryRun) {
    const foreseen = await foresee(store, request, workers);
    return json ? printJson(foreseen) : console.log(describeDryRun(foreseen));
  }

  // Loaded first, so that a missing build shows before the search rather than after it.
  const renderSite = publish ? await loadRenderer() : null;
  const resume = `To resume, run the same command with --id ${id}`;
  exitOnInterrupt(resume);

  const jobs = await plan(store, request);
  console.error(`Rebuild ${id}: ${count(jobs.length, 'job')} to run.`);
  warnOfFailures(await runJobs(jobs, place, workers));
  const report = await aggregate(store, id);
  // Publish warns of the same entries.
  if (!renderSite) await readAnnex(store, undefined, warnOf);
  const published = renderSite && (await publishLocally(place, renderSite, site));

  if (json) printJson({ ...report, published });
  else {
    console.log(`${describeReport(report)}\n`);
    console.log(`Catalog  ${store.locate(CATALOG_KEY)}`);
    console.log(`Report   ${store.locate(rebuildKeys(id).report)}`);
    if (published) {
      console.log(
        `Site     ${store.locate(SITE_PREFIX)} (${count(published.uploaded, 'file')} written)`,
      );
    }
  }
  if (report.tooManyFailures) {
    const { failed, planned } = report.jobs;
    throw new Refusal(
      `${failed} of ${count(planned, 'job')} failed; the rest were kept. ${resume}`,
    );
  }
}
