import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DescribeExecutionCommand,
  SFNClient,
  StartExecutionCommand,
  type DescribeExecutionOutput,
} from '@aws-sdk/client-sfn';
import * as z from 'zod';
import { readDocument } from '../../core/catalog/format.ts';
import { Refusal } from '../../core/refusal.ts';
import { rebuildKeys } from '../../functions/keys.ts';
import type { Report } from '../../functions/report.ts';
import type { Scope } from '../../functions/scope.ts';
import { S3Store } from '../../functions/store/s3.ts';
import type { Check } from './check.ts';

/**
 * One short job, in a small cell that is not proved optimal and so is searched. It starts warm,
 * since a cold start with so little effort would be counted against the champion. Every setting
 * is given, as the deployed ones would fill the gaps.
 */
export const SMALLEST: Required<Scope> = {
  factors: '3',
  runs: '11',
  criterion: ['G'],
  paperCells: false,
  seeds: 1,
  effort: 0.05,
  method: 'hybrid',
  starts: 'warm',
  maxCost: 1,
};

const PATIENCE_MINUTES = 20;
const POLL_MS = { first: 100, longest: 5000 };

const outputsSchema = z.object({
  ExactDesigns: z.object({
    DataBucket: z.string(),
    StateMachineArn: z.string().regex(/^arn:[\w-]+:states:[\w-]+:/),
  }),
});

type Outputs = z.output<typeof outputsSchema>['ExactDesigns'];

/** Reads the file that `cdk deploy` writes. */
export async function readOutputs(path: string): Promise<Outputs> {
  const text = await readFile(path, 'utf8').catch(() => null);
  const { value, fault = 'it cannot be read' } =
    text === null ? {} : readDocument(text, outputsSchema);
  if (value) return value.ExactDesigns;
  throw new Refusal(
    `${path} does not hold the stack's outputs (${fault}). "npm run deploy" writes them to cdk.out/outputs.json.`,
  );
}

function regionOf({ StateMachineArn }: Outputs): string {
  return StateMachineArn.split(':')[3];
}

/** Starts an execution and waits for its end. */
async function execute(
  outputs: Outputs,
  input: object,
): Promise<DescribeExecutionOutput & { name: string }> {
  const client = new SFNClient({ region: regionOf(outputs) });
  const name = `smoke-${randomUUID().slice(0, 8)}`;
  const stateMachineArn = outputs.StateMachineArn;
  const { executionArn } = await client.send(
    new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(input) }),
  );
  const deadline = Date.now() + PATIENCE_MINUTES * 60_000;
  for (let wait = POLL_MS.first; Date.now() < deadline; wait *= 1.5) {
    await sleep(Math.min(wait, POLL_MS.longest));
    const execution = await client
      .send(new DescribeExecutionCommand({ executionArn }))
      .catch((error: Error) => {
        // This call is eventually consistent, so it may not yet know a new execution.
        if (error.name !== 'ExecutionDoesNotExist') throw error;
      });
    if (execution && execution.status !== 'RUNNING') return { ...execution, name };
  }
  throw new Error(`${name} is still running after ${PATIENCE_MINUTES} minutes.`);
}

function describeEnd({ name, status, error, cause }: DescribeExecutionOutput): string {
  return [`${name} ended as ${status}`, error, cause].filter(Boolean).join(': ');
}

export function rebuildCheck(outputs: Outputs): Check {
  async function run(): Promise<string> {
    const execution = await execute(outputs, SMALLEST);
    if (execution.status !== 'SUCCEEDED') throw new Error(describeEnd(execution));
    const data = new S3Store(outputs.DataBucket, '', regionOf(outputs));
    const key = rebuildKeys(execution.name).report;
    const stored = await data.get(key);
    if (!stored) throw new Error(`There is no report at ${data.locate(key)}.`);
    const { jobs } = JSON.parse(stored.text) as Report;
    if (jobs.run === 0) throw new Error(`No job ran, so search is untried: ${data.locate(key)}.`);
    return `One job was searched, aggregated and published: ${data.locate(key)}.`;
  }
  return { name: 'rebuild', run };
}

export function alarmCheck(outputs: Outputs): Check {
  async function run(): Promise<string> {
    const execution = await execute(outputs, { factors: 0 });
    if (execution.error !== 'Refusal') throw new Error(describeEnd(execution));
    return `${execution.name} failed on purpose. Look for the email of RebuildFailed within ten minutes.`;
  }
  return { name: 'failure', run };
}
