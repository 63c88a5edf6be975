import { Duration, Names } from 'aws-cdk-lib';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { acknowledge } from './acknowledge.ts';
import { JobMap, type JobMapProps } from './job-map.ts';
import { Logs } from './logs.ts';
import { StepTask } from './step-task.ts';
import type { Steps } from './steps.ts';

export interface RebuildProps extends Omit<JobMapProps, 'search'> {
  /** The functions to call. */
  readonly steps: Steps;
}

/** The state machine: plan, search, aggregate, publish. An execution's input is its scope. */
export class Rebuild extends Construct {
  readonly stateMachine: sfn.StateMachine;

  constructor(scope: Construct, id: string, props: RebuildProps) {
    super(scope, id);

    // This prefix keeps the account's log resource policy within its limit of 5,120 characters.
    const logGroupName = `/aws/vendedlogs/states/${Names.uniqueId(this)}`;
    this.stateMachine = new sfn.StateMachine(this, 'StateMachine', {
      definitionBody: sfn.DefinitionBody.fromChainable(this.chainSteps(props)),
      timeout: Duration.days(7),
      logs: {
        destination: new Logs(this, 'Logs', logGroupName),
        level: sfn.LogLevel.ERROR,
        includeExecutionData: true,
      },
    });

    acknowledge(this.stateMachine, {
      IAM5: "The wildcards stand for its own executions, its functions' versions and a rebuild's id in S3 keys. Log delivery cannot be limited to a resource.",
      SF1: 'Errors are logged. All other events are in the execution history, and logging them would add several entries for each of thousands of jobs.',
      SF2: 'X-Ray does not trace the child executions of a Distributed Map, where the work is done.',
    });
  }

  private chainSteps({ data, steps, concurrency }: RebuildProps): sfn.IChainable {
    const plan = new StepTask(this, 'Plan', {
      handler: steps.plan,
      payload: sfn.TaskInput.fromObject({
        id: sfn.JsonPath.executionName,
        scope: sfn.JsonPath.entirePayload,
      }),
    });
    const jobs = new JobMap(this, 'Run the jobs', { data, search: steps.search, concurrency });
    const aggregate = new StepTask(this, 'Aggregate', {
      handler: steps.aggregate,
      payload: sfn.TaskInput.fromObject({ id: sfn.JsonPath.stringAt('$.id') }),
    });
    const publish = new StepTask(this, 'Publish', {
      handler: steps.publish,
      payload: sfn.TaskInput.fromObject({ input: sfn.JsonPath.objectAt('$$.Execution.Input') }),
      resultPath: '$.published',
    });
    const fail = new sfn.Fail(this, 'Fail', {
      error: 'TooManyFailedJobs',
      cause:
        "The other jobs' results were published. The rebuild's report names those that failed.",
    });

    // If the Map itself breaks, what it did is still published, and what it did not counts as failed.
    jobs.addCatch(aggregate, { resultPath: '$.error' }).next(aggregate);
    aggregate
      .next(publish)
      .next(
        new sfn.Choice(this, 'Did too many jobs fail?')
          .when(sfn.Condition.booleanEquals('$.tooManyFailures', true), fail)
          .otherwise(new sfn.Succeed(this, 'Succeed')),
      );
    return plan.next(
      new sfn.Choice(this, 'Are there jobs?')
        .when(sfn.Condition.numberGreaterThan('$.jobs', 0), jobs)
        .otherwise(aggregate),
    );
  }
}
