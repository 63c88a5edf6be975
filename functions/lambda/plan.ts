import type { Catalog } from '../../core/catalog/catalog.ts';
import { rebuildKeys, toRebuildId } from '../keys.ts';
import { parseScope } from '../scope.ts';
import { plan } from '../steps/plan.ts';
import { bucketStore, readMemory, readVariable } from './environment.ts';
import { parseInput } from './input.ts';
import { log } from './log.ts';
import { shippedCatalog } from './shipped.ts';

export interface PlanEvent {
  /** The execution's name. */
  readonly id: string;
  /** The execution's input. */
  readonly scope?: unknown;
}

interface PlanOutput {
  readonly id: string;
  readonly jobsKey: string;
  readonly jobs: number;
}

export function planHandler(shipped: Catalog): (event: PlanEvent) => Promise<PlanOutput> {
  return async (event) => {
    const { id: earlier, ...settings } = parseInput(event.scope);
    // That one is for publish.
    delete settings.allowLoss;
    const id = toRebuildId(earlier ?? event.id);
    const scope = parseScope(settings);
    const jobs = await plan(bucketStore('DATA_BUCKET'), {
      id,
      scope,
      isIdGiven: earlier !== undefined,
      defaults: parseScope(JSON.parse(readVariable('DEFAULT_SCOPE', '{}'))),
      shipped,
      memory: readMemory(),
      inLambda: true,
    });
    const output = { id, jobsKey: rebuildKeys(id).jobs, jobs: jobs.length };
    log('info', 'planned', { ...output, scope });
    return output;
  };
}

export const handler = planHandler(shippedCatalog());
