import { Construct } from 'constructs';
import { ANNEX_KEYS, CATALOG_KEY, rebuildKeys, SUBMISSION_PREFIX } from '../functions/keys.ts';
import type { Scope } from '../functions/scope.ts';
import { Handler } from './handler.ts';
import { Publisher, type SiteProps } from './publisher.ts';

const { plan, jobs, report, ...prefixes } = rebuildKeys('*');
const starts = `${prefixes.starts}*`;
const results = `${prefixes.results}*`;
const submitted = `${rebuildKeys(`${SUBMISSION_PREFIX}*`).results}*`;

/** Plan and aggregate take search's memory to be the same as their own. */
export interface StepsProps extends SiteProps {
  /** What a rebuild searches unless its input says otherwise. */
  readonly defaultScope: Scope;
}

/** The four steps of a rebuild, each with the keys that it may read and write. */
export class Steps extends Construct {
  readonly plan: Handler;
  readonly search: Handler;
  readonly aggregate: Handler;
  readonly publish: Handler;

  constructor(scope: Construct, id: string, { defaultScope, ...site }: StepsProps) {
    super(scope, id);
    const { data, memorySize } = site;
    const environment = { DATA_BUCKET: data.bucketName };

    this.plan = new Handler(this, 'Plan', {
      description: 'Plans the jobs of a rebuild',
      entry: 'functions/lambda/plan.ts',
      memorySize,
      environment: { ...environment, DEFAULT_SCOPE: JSON.stringify(defaultScope) },
    });
    // It reads results to find what is left of a rebuild that is resumed, and writes the catalog
    // only where that has less than the shipped one, or lacks a submitted design.
    this.plan.allowKeys(data, {
      read: [CATALOG_KEY, ...Object.values(ANNEX_KEYS), plan, starts, results],
      write: [CATALOG_KEY, plan, jobs, starts, submitted],
      list: true,
    });

    this.search = new Handler(this, 'Search', {
      description: 'Searches one cell with one seed',
      entry: 'functions/lambda/search.ts',
      memorySize,
      environment,
    });
    this.search.allowKeys(data, { read: [starts], write: [results], list: true });

    this.aggregate = new Handler(this, 'Aggregate', {
      description: "Folds a rebuild's results into the catalog",
      entry: 'functions/lambda/aggregate.ts',
      memorySize,
      environment,
    });
    this.aggregate.allowKeys(data, {
      read: [CATALOG_KEY, plan, results],
      write: [CATALOG_KEY, report],
      list: true,
    });

    this.publish = new Publisher(this, 'Publish', {
      description: 'Renders the site from the catalog',
      entry: 'infra/handlers/publish.ts',
      ...site,
    });
  }
}
