import { Annotations, CfnOutput, CfnResource, Stack } from 'aws-cdk-lib';
import { Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { StepFunctionsStartExecution } from 'aws-cdk-lib/aws-scheduler-targets';
import type { Construct } from 'constructs';
import { acknowledge } from './acknowledge.ts';
import { Alarms } from './alarms.ts';
import { DataBucket } from './data-bucket.ts';
import { Rebuild } from './rebuild.ts';
import type { Settings } from './settings.ts';
import { SiteDeployment } from './site-deployment.ts';
import { Steps } from './steps.ts';
import { Website } from './website.ts';

export class ExactDesignsStack extends Stack {
  constructor(scope: Construct, id: string, settings: Settings) {
    super(scope, id, { description: 'The catalog of exact designs, its rebuilds and its site' });
    const { schedule, concurrency, alarmEmail, domain, certificate, contact } = settings;

    const data = new DataBucket(this, 'Data');
    const website = new Website(this, 'Website', { domain, certificate, contact });
    const site = { data, website, memorySize: settings.memory };
    const steps = new Steps(this, 'Steps', { ...site, defaultScope: settings.scope });
    const { stateMachine } = new Rebuild(this, 'Rebuild', { data, steps, concurrency });

    const deployment = new SiteDeployment(this, 'SiteDeployment', site);

    const scheduled =
      schedule &&
      new Schedule(this, 'Schedule', {
        description: 'Starts a rebuild',
        schedule: ScheduleExpression.expression(schedule.expression),
        // With no input, Scheduler would send an event of its own, which is no scope.
        target: new StepFunctionsStartExecution(stateMachine, {
          input: ScheduleTargetInput.fromObject({}),
        }),
      });

    const { topic } = new Alarms(this, 'Alarms', {
      rebuild: stateMachine,
      longestGapHours: schedule?.longestGapHours,
      email: alarmEmail,
    });
    if (!alarmEmail) {
      Annotations.of(this).addInfo(
        'Nobody is told of alarms until the setting alarmEmail is given.',
      );
    }

    // The catalog is written when all else is in place, so that no later failure can roll old code
    // back onto it. Only the schedule comes after, since a rate fires as soon as it exists.
    this.deployLast(scheduled ? [deployment.resource, scheduled] : [deployment.resource]);

    acknowledge(this, {
      L1: 'Node.js 24 is what the tests run on, and the newest that the CDK knows to be in every region.',
    });

    const outputs = {
      SiteUrl: website.url,
      DistributionDomain: website.distribution.distributionDomainName,
      DataBucket: data.bucketName,
      StateMachineArn: stateMachine.stateMachineArn,
      AlarmTopicArn: topic.topicArn,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }

  /** Makes these wait, in turn, for every other resource. */
  private deployLast(last: readonly Construct[]): void {
    const others = this.node
      .findAll()
      .filter((child) => CfnResource.isCfnResource(child))
      .filter(({ node }) => !last.some((construct) => node.scopes.includes(construct)));
    for (const [i, construct] of last.entries()) {
      construct.node.addDependency(...others, ...last.slice(0, i));
    }
  }
}
