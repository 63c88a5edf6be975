import validateDefinition from 'asl-validator';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { SECURITY_HEADERS } from '../../functions/security-headers.ts';
import { createApp } from '../../infra/app.ts';
import release from '../fixtures/release-stack.json' with { type: 'json' };
import { allows } from './support/iam.ts';
import { allStates } from './support/step-functions.ts';
import { DeployedTemplate, REGION } from './support/template.ts';

const CERTIFICATE = 'arn:aws:acm:us-east-1:123456789012:certificate/0a1b-2c3d';
const HANDLERS = ['Plan', 'Search', 'Aggregate', 'Publish', 'Deploy', 'Check'];

const folder = mkdtempSync(join(tmpdir(), 'exact-designs-stack-'));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** Without bundles, which the end-to-end test makes and runs. */
function appWith(settings) {
  const outdir = mkdtempSync(join(folder, 'out-'));
  return createApp({ outdir, context: { ...settings, 'aws:cdk:bundling-stacks': [] } });
}

function synthesise(settings) {
  const assembly = appWith(settings).synth();
  const report = JSON.parse(readFileSync(join(assembly.directory, 'validation-report.json')));
  return Object.assign(new DeployedTemplate(assembly.stacks[0].template), { report });
}

const stack = synthesise({});
const configured = synthesise({
  schedule: 'cron(0 3 1 * ? *)',
  concurrency: '200',
  factors: '1-3',
  memory: '512',
  contact: 'mailto:designs@example.org',
  alarmEmail: 'owner@example.org',
  domain: 'Designs.example.org',
  certificate: CERTIFICATE,
});
// The CDK's own check of a template is slow, and the two above have every kind of resource.
vi.stubEnv('CDK_VALIDATION', 'false');

const data = stack.one('AWS::S3::Bucket', 'Data');
const site = stack.one('AWS::S3::Bucket', 'Website');
const cdnOf = (template) =>
  template.one('AWS::CloudFront::Distribution').properties.DistributionConfig;
const alarmOf = (template, name) => template.one('AWS::CloudWatch::Alarm', name).properties;
const mapOf = (template) => template.definition.States['Run the jobs'];

describe("cdk-nag and the CDK's own checks", () => {
  test('find nothing', () => {
    expect([stack.report.pluginReports, configured.report.pluginReports]).toEqual([[], []]);
  });

  test('would stop a careless resource', () => {
    const app = appWith({});
    new Bucket(app.node.findChild('ExactDesigns'), 'Careless');
    expect(() => app.synth()).toThrow(/Careless[^]*AwsSolutions-S10/);
  });
});

describe('the state machine', () => {
  test('is valid States Language', () => {
    expect(validateDefinition(stack.definition).errors).toEqual([]);
  });

  test('maps over the jobs in S3, and keeps their outcomes out of its state', () => {
    expect(mapOf(stack)).toMatchObject({
      ItemProcessor: { ProcessorConfig: { Mode: 'DISTRIBUTED', ExecutionType: 'STANDARD' } },
      ItemReader: { ReaderConfig: { InputType: 'JSON' }, Parameters: { Bucket: data.ref } },
      ResultWriter: { Parameters: { Bucket: data.ref } },
      ResultPath: null,
      ToleratedFailurePercentage: 100,
    });
  });

  test('gives each task backoff with jitter, and longer than its function may take', () => {
    const tasks = allStates(stack.definition).filter(([, { Type }]) => Type === 'Task');
    expect(tasks).toHaveLength(4);
    for (const [name, { Retry, TimeoutSeconds }] of tasks) {
      expect(TimeoutSeconds).toBeGreaterThan(stack.lambda(name).properties.Timeout);
      expect(Retry[0]).toEqual({ ErrorEquals: ['Refusal'], MaxAttempts: 0 });
      expect(Retry[1].ErrorEquals).toEqual([
        'Lambda.TooManyRequestsException',
        'Lambda.CodeArtifactUserPendingException',
        'Lambda.ResourceNotReadyException',
        'Lambda.ResourceConflictException',
      ]);
      for (const rule of Retry.slice(1)) {
        expect(rule).toMatchObject({ BackoffRate: 2, JitterStrategy: 'FULL' });
      }
    }
  });

  test('is started by the schedule with an empty scope', () => {
    expect(stack.scheduleOf(stack.stateMachine.ref)).toMatchObject({
      ScheduleExpression: 'cron(0 3 ? * SUN *)',
      State: 'ENABLED',
      Target: { Input: '{}' },
    });
  });

  test("may start its Map's child executions", () => {
    const call = { action: 'states:StartExecution', resource: stack.stateMachine.ref };
    expect(allows(stack.statementsOf(stack.stateMachine), call)).toBe(true);
  });

  test('can neither read nor write the catalog', () => {
    const resource = `arn:aws:s3:::${data.ref}/catalog/catalog.json`;
    for (const action of ['s3:GetObject', 's3:PutObject']) {
      expect(allows(stack.statementsOf(stack.stateMachine), { action, resource })).toBe(false);
    }
  });
});

describe('the functions', () => {
  test("fit a new account's concurrency of 10 and memory of 3,008 MB", () => {
    expect(mapOf(stack).MaxConcurrency).toBeLessThan(10);
    for (const { properties } of stack.all('AWS::Lambda::Function')) {
      expect(properties.ReservedConcurrentExecutions).toBeUndefined();
      expect(properties.MemorySize ?? 128).toBeLessThanOrEqual(3008);
    }
  });

  test('all fit the memory that is set', () => {
    const memoryOf = ({ properties }) => properties.MemorySize ?? 128;
    expect(Math.max(...configured.all('AWS::Lambda::Function').map(memoryOf))).toBe(512);
    for (const name of ['Plan', 'Search', 'Aggregate']) {
      expect(memoryOf(configured.lambda(name))).toBe(512);
    }
  });

  test('search on arm64 with a full vCPU', () => {
    const { properties } = stack.lambda('Search');
    expect(properties).toMatchObject({ Architectures: ['arm64'], MemorySize: 1769 });
  });

  test.each(HANDLERS)('%s logs JSON to a group that expires it', (name) => {
    const { LogFormat, LogGroup } = stack.lambda(name).properties.LoggingConfig;
    expect(LogFormat).toBe('JSON');
    expect(stack.one('AWS::Logs::LogGroup', LogGroup).properties.RetentionInDays).toBe(90);
  });

  /** Each permission as a line of text, apart from those for the function's own log. */
  function permissionsOf(name) {
    const lambda = stack.lambda(name);
    const short = (arn) =>
      arn
        .replace(`arn:aws:s3:::${data.ref}`, 'data')
        .replace(`arn:aws:s3:::${site.ref}`, 'site')
        .replace(/^arn:aws:cloudfront::\d+:distribution\/\w+$/, 'cdn')
        .replace(stack.stateMachine.ref, 'rebuild');
    return stack
      .statementsOf(lambda)
      .flatMap(({ Action, Resource }) =>
        [Action].flat().flatMap((action) => [Resource].flat().map((r) => `${action} ${short(r)}`)),
      )
      .filter((line) => !line.includes(lambda.properties.LoggingConfig.LogGroup));
  }

  const PUBLISH = [
    's3:GetObject data/catalog/ceilings.json',
    's3:GetObject data/catalog/credits.json',
    's3:GetObject data/catalog/catalog.json',
    's3:ListBucket data',
    's3:ListBucket site',
    's3:GetObject site/*',
    's3:PutObject site/*',
    's3:DeleteObject site/*',
    'cloudfront:CreateInvalidation cdn',
  ];
  test.each(
    Object.entries({
      Plan: [
        's3:GetObject data/catalog/ceilings.json',
        's3:GetObject data/catalog/credits.json',
        's3:GetObject data/catalog/catalog.json',
        's3:GetObject data/rebuilds/*/plan.json',
        's3:GetObject data/rebuilds/*/starts/*',
        's3:GetObject data/rebuilds/*/results/*',
        's3:PutObject data/catalog/catalog.json',
        's3:PutObject data/rebuilds/*/plan.json',
        's3:PutObject data/rebuilds/*/jobs.json',
        's3:PutObject data/rebuilds/*/starts/*',
        's3:PutObject data/rebuilds/submission-*/results/*',
        's3:ListBucket data',
      ],
      Search: [
        's3:GetObject data/rebuilds/*/starts/*',
        's3:PutObject data/rebuilds/*/results/*',
        's3:ListBucket data',
      ],
      Aggregate: [
        's3:GetObject data/catalog/catalog.json',
        's3:GetObject data/rebuilds/*/plan.json',
        's3:GetObject data/rebuilds/*/results/*',
        's3:PutObject data/catalog/catalog.json',
        's3:PutObject data/rebuilds/*/report.json',
        's3:ListBucket data',
      ],
      Publish: PUBLISH,
      Deploy: [...PUBLISH, 's3:PutObject data/catalog/catalog.json'],
      Check: ['states:ListExecutions rebuild', 'states:DescribeStateMachine rebuild'],
    }),
  )('%s may do this and nothing else', (name, permissions) => {
    expect(permissionsOf(name).toSorted()).toEqual(permissions.toSorted());
  });
});

describe('the buckets', () => {
  test('are private and encrypted with keys that leave ETags as MD5s', () => {
    for (const { properties } of [data, site]) {
      expect(Object.values(properties.PublicAccessBlockConfiguration)).toEqual(Array(4).fill(true));
      expect(properties.BucketEncryption.ServerSideEncryptionConfiguration).toEqual([
        { ServerSideEncryptionByDefault: { SSEAlgorithm: 'AES256' } },
      ]);
    }
  });

  test("keep every catalog beyond the stack's life, and expire only rebuilds", () => {
    expect(data).toMatchObject({ DeletionPolicy: 'Retain', UpdateReplacePolicy: 'Retain' });
    expect(data.properties.VersioningConfiguration.Status).toBe('Enabled');
    expect(data.properties.LifecycleConfiguration.Rules).toMatchObject([
      { Prefix: 'rebuilds/', ExpirationInDays: 90, NoncurrentVersionExpiration: {} },
    ]);
    expect(stack.resources.filter((r) => r.DeletionPolicy === 'Retain')).toEqual([data]);
  });
});

describe('the distribution', () => {
  const cdn = cdnOf(stack);

  test('alone may read the site, and may list it so that a missing page is a 404', () => {
    const { Statement } = stack.one('AWS::S3::BucketPolicy', 'Website').properties.PolicyDocument;
    const grant = Statement.find(({ Principal }) => Principal.Service);
    expect(grant.Action).toEqual(['s3:GetObject', 's3:ListBucket']);
    expect(grant.Condition.StringEquals['AWS:SourceArn']).toMatch(/:distribution\/Website/);
    expect(cdn.Origins[0].OriginAccessControlId).toBe(
      stack.one('AWS::CloudFront::OriginAccessControl').id,
    );
    expect(cdn.DefaultRootObject).toBe('index.html');
  });

  test("compresses, insists on HTTPS and adds the local server's security headers everywhere", () => {
    for (const behavior of [cdn.DefaultCacheBehavior, ...cdn.CacheBehaviors]) {
      expect(behavior).toMatchObject({ Compress: true, ViewerProtocolPolicy: 'redirect-to-https' });
      const { SecurityHeadersConfig: sent } = stack.one(
        'AWS::CloudFront::ResponseHeadersPolicy',
        behavior.ResponseHeadersPolicyId,
      ).properties.ResponseHeadersPolicyConfig;
      expect({
        'Content-Security-Policy': sent.ContentSecurityPolicy.ContentSecurityPolicy,
        'Referrer-Policy': sent.ReferrerPolicy.ReferrerPolicy,
        'X-Content-Type-Options': sent.ContentTypeOptions && 'nosniff',
        'X-Frame-Options': sent.FrameOptions.FrameOption,
      }).toEqual(SECURITY_HEADERS);
      expect(sent.StrictTransportSecurity.AccessControlMaxAgeSec).toBe(365 * 86_400);
      // CloudFront's limit.
      expect(sent.ContentSecurityPolicy.ContentSecurityPolicy.length).toBeLessThanOrEqual(1783);
    }
  });
});

test('a deployment publishes whenever its bundle, address or contact changes', () => {
  const { properties } = configured.one('Custom::PublishedSite');
  expect(properties).toMatchObject({
    Bundle: configured.lambda('Deploy').properties.Code.S3Key,
    Url: 'https://designs.example.org/',
    Contact: 'designs@example.org',
  });
  const provider = configured.one('AWS::Lambda::Function', 'frameworkonEvent').properties;
  expect(configured.lambda('Deploy').properties.Timeout).toBeLessThan(provider.Timeout);
  expect(provider.Timeout).toBeLessThan(Number(properties.ServiceTimeout));
});

describe('the order of a deployment', () => {
  const scheduled = stack.resources.find(({ id }) => /^Schedule[\dA-F]{8}$/.test(id));
  const published = stack.one('Custom::PublishedSite');
  const notAwaitedBy = ({ DependsOn }) =>
    stack.resources.filter(({ id }) => !DependsOn.includes(id));

  test('writes the catalog after all else but the schedule', () => {
    expect(new Set(notAwaitedBy(published))).toEqual(new Set([published, scheduled]));
  });

  test('starts the schedule last, when the catalog and every policy are there', () => {
    expect(notAwaitedBy(scheduled)).toEqual([scheduled]);
  });

  test("starts the watchdog's schedule after the policies that it needs", () => {
    const policies = stack.all('AWS::IAM::Policy', 'Watchdog').map(({ id }) => id);
    expect(policies).toHaveLength(2);
    expect(stack.one('AWS::Scheduler::Schedule', 'Hourly').DependsOn).toEqual(
      expect.arrayContaining(policies),
    );
  });
});

test('the names that CloudFront shares between regions hold the region, and fit its limit', () => {
  const names = stack.resources
    .filter(({ Type }) => /CloudFront::(?!Distribution)/.test(Type))
    .map(({ properties }) => properties.Name ?? Object.values(properties)[0].Name);
  expect(new Set(names).size).toBe(4);
  for (const name of names) {
    expect(name).toContain(REGION);
    expect(name.replace(REGION, 'ap-southeast-7')).toMatch(/^[\w-]{1,64}$/);
  }
  expect(JSON.stringify(stack.raw)).not.toContain(REGION);
});

// The fixture is from the first release's template. Never make it again.
test.each([
  ['by default', stack],
  ['with other settings', configured],
])('an upgrade from the release replaces nothing %s', (_, { raw: { Resources, Outputs } }) => {
  for (const [id, { Type, ...names }] of Object.entries(release.resources)) {
    expect(Resources[id]?.Type, id).toBe(Type);
    // A resource whose name changes is replaced, though its logical id is the same.
    for (const name of release.names) {
      expect(Resources[id].Properties?.[name], `${name} of ${id}`).toEqual(names[name]);
    }
  }
  expect(Object.keys(Outputs)).toEqual(expect.arrayContaining(release.outputs));
});

describe('the alarms', () => {
  const topic = stack.outputs.AlarmTopicArn;

  test('each have a runbook entry and notify a topic that accepts them', () => {
    const runbook = readFileSync('docs/runbook.md', 'utf8');
    const alarms = stack.all('AWS::CloudWatch::Alarm').map(({ properties }) => properties);
    expect(alarms).toHaveLength(2);
    for (const { AlarmDescription, AlarmActions } of alarms) {
      expect(runbook).toContain(`## ${/See "(\w+)"/.exec(AlarmDescription)[1]}\n`);
      expect(AlarmActions).toEqual([topic]);
    }
    expect(stack.one('AWS::SNS::Topic').properties.KmsMasterKeyId).toBeUndefined();
    expect(stack.one('AWS::SNS::TopicPolicy').properties.PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({
        Effect: 'Allow',
        Principal: { Service: 'cloudwatch.amazonaws.com' },
      }),
    );
  });

  test('count rebuilds that fail and that time out', () => {
    const metrics = alarmOf(stack, 'Failed').Metrics.flatMap((m) => m.MetricStat?.Metric ?? []);
    const Dimensions = [{ Name: 'StateMachineArn', Value: stack.stateMachine.ref }];
    expect(metrics).toMatchObject([
      { MetricName: 'ExecutionsFailed', Dimensions },
      { MetricName: 'ExecutionsTimedOut', Dimensions },
    ]);
  });

  test("call a rebuild overdue a day after the schedule's longest gap", () => {
    expect(alarmOf(stack, 'Overdue').Threshold).toBe(8 * 24);
    expect(alarmOf(configured, 'Overdue').Threshold).toBe(32 * 24);
  });

  test("watch the watchdog's hourly figure, and its silence", () => {
    const filter = stack.one('AWS::Logs::MetricFilter').properties;
    const [{ MetricName, MetricNamespace }] = filter.MetricTransformations;
    const watchdog = stack.lambda('Check');
    expect(filter.LogGroupName).toBe(watchdog.properties.LoggingConfig.LogGroup);
    expect(stack.scheduleOf(stack.attribute(watchdog.id, 'Arn')).ScheduleExpression).toBe(
      'rate(1 hour)',
    );
    expect(alarmOf(stack, 'Overdue')).toMatchObject({
      MetricName,
      Namespace: MetricNamespace,
      Period: 3600,
      EvaluationPeriods: 1,
      InsufficientDataActions: [topic],
    });
  });
});

describe('settings', () => {
  test('reach the resources that they are for', () => {
    expect(mapOf(configured).MaxConcurrency).toBe(200);
    expect(configured.lambda('Plan').properties.Environment.Variables.DEFAULT_SCOPE).toBe(
      '{"factors":"1-3"}',
    );
    for (const name of ['Publish', 'Deploy']) {
      const { CONTACT } = configured.lambda(name).properties.Environment.Variables;
      expect(CONTACT).toBe('designs@example.org');
    }
    expect(configured.one('AWS::SNS::Subscription').properties.Endpoint).toBe('owner@example.org');
    expect(cdnOf(configured)).toMatchObject({
      Aliases: ['designs.example.org'],
      ViewerCertificate: { AcmCertificateArn: CERTIFICATE, MinimumProtocolVersion: 'TLSv1.2_2021' },
    });
  });

  test('with the schedule off, nothing starts and nothing is overdue', () => {
    const manual = synthesise({ schedule: 'off' });
    expect(manual.all('AWS::Scheduler::Schedule')).toEqual([]);
    expect(manual.all('AWS::CloudWatch::Alarm')).toEqual([
      manual.one('AWS::CloudWatch::Alarm', 'Failed'),
    ]);
  });
});
