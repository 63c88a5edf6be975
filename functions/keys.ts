import { createHash } from 'node:crypto';
import { Refusal } from '../core/refusal.ts';

export const CATALOG_KEY = 'catalog/catalog.json';
export const ANNEX_KEYS = { ceilings: 'catalog/ceilings.json', credits: 'catalog/credits.json' };
export const REBUILDS_PREFIX = 'rebuilds/';
/** Begins the id of the job that polishes a submitted design. */
export const SUBMISSION_PREFIX = 'submission-';
/** Where the site goes when it shares a store with the data. */
export const SITE_PREFIX = 'site/';

/** `starts` and `results` are prefixes. */
export function rebuildKeys(
  id: string,
): Record<'plan' | 'jobs' | 'starts' | 'results' | 'report', string> {
  const root = `${REBUILDS_PREFIX}${id}/`;
  return {
    plan: `${root}plan.json`,
    jobs: `${root}jobs.json`,
    starts: `${root}starts/`,
    results: `${root}results/`,
    report: `${root}report.json`,
  };
}

/** Safe as a folder's name, in an S3 key and in a shell. */
export const REBUILD_ID = /^\w[\w.-]{0,99}$/;

export function checkRebuildId(id: string): void {
  if (REBUILD_ID.test(id)) return;
  throw new Refusal(
    `"${id}" cannot name a rebuild. Use up to 100 letters, digits, dots, dashes and underscores, beginning with a letter or digit.`,
  );
}

/** The id for an execution's name, which may hold almost anything. Distinct names stay distinct. */
export function toRebuildId(name: string): string {
  if (REBUILD_ID.test(name)) return name;
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${name.replace(/\W/g, '_').slice(0, 80)}_${digest}`;
}
