import { CustomResource, Duration } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { CfnFunction } from 'aws-cdk-lib/aws-lambda';
import { Provider } from 'aws-cdk-lib/custom-resources';
import { Construct } from 'constructs';
import { CATALOG_KEY } from '../functions/keys.ts';
import { acknowledge } from './acknowledge.ts';
import { Logs } from './logs.ts';
import { Publisher, type SiteProps } from './publisher.ts';

/** During a deployment, publishes the site, and then merges the shipped catalog into the stored one. */
export class SiteDeployment extends Construct {
  /** CloudFormation publishes when it creates or updates this. */
  readonly resource: CustomResource;

  constructor(scope: Construct, id: string, site: SiteProps) {
    super(scope, id);
    const { data, website } = site;

    const deploy = new Publisher(this, 'Deploy', {
      description: 'Renders the site and adopts the shipped catalog',
      entry: 'infra/handlers/deploy.ts',
      // Less than the provider's 15 minutes, so that it lives to tell CloudFormation.
      timeout: Duration.minutes(12),
      ...site,
    });
    deploy.allowKeys(data, { write: [CATALOG_KEY] });

    const logGroup = new Logs(this, 'ProviderLogs');
    const role = new Role(this, 'ProviderRole', {
      assumedBy: new ServicePrincipal('lambda.amazonaws.com'),
    });
    logGroup.grantWrite(role);
    const { serviceToken } = new Provider(this, 'Provider', {
      onEventHandler: deploy.lambda,
      frameworkOnEventRole: role,
      logGroup,
    });
    acknowledge(role, {
      IAM5: 'The wildcard stands for the versions of the one function it calls.',
    });

    // CloudFormation calls it again only when a property changes. The bundle's key is a hash of
    // the renderer and the shipped catalog.
    const { code } = deploy.lambda.node.defaultChild as CfnFunction;
    this.resource = new CustomResource(this, 'Resource', {
      resourceType: 'Custom::PublishedSite',
      serviceToken,
      serviceTimeout: Duration.minutes(20),
      properties: {
        Bundle: (code as CfnFunction.CodeProperty).s3Key,
        Url: website.url,
        Contact: website.contact,
      },
    });
  }
}
