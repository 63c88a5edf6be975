import {
  DescribeStateMachineCommand,
  paginateListExecutions,
  SFNClient,
} from '@aws-sdk/client-sfn';

const MILLISECONDS_AN_HOUR = 3_600_000;

const client = new SFNClient();

/** Newest first. The Map's child executions are listed only under their Map Run. */
async function lastSuccess(stateMachineArn: string | undefined): Promise<Date | undefined> {
  const request = { stateMachineArn, statusFilter: 'SUCCEEDED' } as const;
  // A filtered page may be empty, and yet not be the last.
  for await (const { executions } of paginateListExecutions({ client }, request)) {
    if (executions?.[0]) return executions[0].stopDate;
  }
  return undefined;
}

/** Logs the hours since a rebuild last succeeded, or since the first deployment if none has. */
export async function handler(): Promise<void> {
  const stateMachineArn = process.env.STATE_MACHINE_ARN;
  const since =
    (await lastSuccess(stateMachineArn)) ??
    (await client.send(new DescribeStateMachineCommand({ stateMachineArn }))).creationDate;
  if (!since) throw new Error('Step Functions gave no date for the state machine.');

  const hoursSinceSuccess = Math.max(0, Math.floor((Date.now() - +since) / MILLISECONDS_AN_HOUR));
  console.info({ event: 'checked', hoursSinceSuccess });
}
