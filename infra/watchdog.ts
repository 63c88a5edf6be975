import { Duration, Stack } from 'aws-cdk-lib';
import { Metric, Stats } from 'aws-cdk-lib/aws-cloudwatch';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { FilterPattern } from 'aws-cdk-lib/aws-logs';
import { Schedule, ScheduleExpression } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { acknowledge } from './acknowledge.ts';
import { Handler } from './handler.ts';

const INTERVAL = Duration.hours(1);
const LOGGED_FIELD = '$.message.hoursSinceSuccess';

export interface WatchdogProps {
  /** The state machine whose last success is looked up. */
  readonly rebuild: StateMachine;
}

/**
 * Reports every hour how long ago a rebuild last succeeded. An alarm can look back seven days at
 * most, which is too little to tell a weekly rebuild that is late from one that is not yet due.
 */
export class Watchdog extends Construct {
  readonly hoursSinceSuccess: Metric;

  constructor(scope: Construct, id: string, { rebuild }: WatchdogProps) {
    super(scope, id);

    const check = new Handler(this, 'Check', {
      description: 'Reports how long ago a rebuild last succeeded',
      entry: 'infra/handlers/watchdog.ts',
      memorySize: 256,
      timeout: Duration.minutes(1),
      environment: { STATE_MACHINE_ARN: rebuild.stateMachineArn },
    });
    check.allow(['states:ListExecutions', 'states:DescribeStateMachine'], rebuild.stateMachineArn);

    const role = new Role(this, 'SchedulerRole', {
      assumedBy: new ServicePrincipal('scheduler.amazonaws.com', {
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    });
    const hourly = new Schedule(this, 'Hourly', {
      schedule: ScheduleExpression.rate(INTERVAL),
      target: new LambdaInvoke(check.lambda, { role, maxEventAge: INTERVAL }),
    });
    // It fires as soon as it exists.
    hourly.node.addDependency(role, check);
    acknowledge(role, {
      IAM5: 'The wildcard stands for the versions of the one function it calls.',
    });

    this.hoursSinceSuccess = check.lambda.logGroup
      .addMetricFilter('HoursSinceSuccess', {
        filterPattern: FilterPattern.numberValue(LOGGED_FIELD, '>=', 0),
        metricNamespace: Stack.of(this).stackName,
        metricName: 'HoursSinceSuccess',
        metricValue: LOGGED_FIELD,
      })
      .metric({ statistic: Stats.MINIMUM, period: INTERVAL });
  }
}
