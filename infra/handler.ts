import { Duration } from 'aws-cdk-lib';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, LoggingFormat, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogLevel, NodejsFunction, OutputFormat } from 'aws-cdk-lib/aws-lambda-nodejs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { join } from 'node:path';
import { TIMEOUT_SECONDS } from '../functions/memory.ts';
import { acknowledge } from './acknowledge.ts';
import { Logs } from './logs.ts';

const PROJECT_ROOT = join(import.meta.dirname, '..');

/** The AWS SDK calls `require`, which an ES module lacks. An import here could clash by name. */
const DEFINE_REQUIRE =
  "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

export interface HandlerProps {
  /** What the function does, for the Lambda console. */
  readonly description: string;
  /** The module that exports `handler`, from the project's root. */
  readonly entry: string;
  /** In MB. Lambda gives CPU in proportion. */
  readonly memorySize: number;
  /** The longest that one invocation may take. By default, Lambda's limit of 15 minutes. */
  readonly timeout?: Duration;
  /** The function's environment variables. */
  readonly environment: Readonly<Record<string, string>>;
}

/** Patterns of the keys that a function may use, in which `*` stands for any characters. */
export interface KeyAccess {
  readonly read?: readonly string[];
  readonly write?: readonly string[];
  readonly remove?: readonly string[];
  /** Whether it may list the bucket. If not, S3 answers 403 instead of 404 for a missing key. */
  readonly list?: boolean;
}

/** A Lambda function with JSON logs, whose role allows nothing but writing them until told more. */
export class Handler extends Construct {
  readonly lambda: NodejsFunction;
  readonly timeout: Duration;
  private readonly role: Role;

  constructor(scope: Construct, id: string, props: HandlerProps) {
    super(scope, id);
    const { description, entry, environment, memorySize } = props;
    this.timeout = props.timeout ?? Duration.seconds(TIMEOUT_SECONDS);

    const logGroup = new Logs(this, 'Logs');
    this.role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(this.role);

    // No reserved concurrency: on an account with a limit of 10, any would fail the deployment.
    this.lambda = new NodejsFunction(this, 'Function', {
      description,
      environment,
      memorySize,
      timeout: this.timeout,
      entry: join(PROJECT_ROOT, entry),
      depsLockFilePath: join(PROJECT_ROOT, 'package-lock.json'),
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      role: this.role,
      logGroup,
      loggingFormat: LoggingFormat.JSON,
      bundling: {
        format: OutputFormat.ESM,
        banner: DEFINE_REQUIRE,
        // With the SDK inside, what runs in Lambda is what was tested.
        bundleAwsSDK: true,
        logLevel: LogLevel.WARNING,
      },
    });
  }

  allow(actions: string[], ...resources: string[]): void {
    if (resources.length > 0) this.role.addToPolicy(new PolicyStatement({ actions, resources }));
  }

  allowKeys(bucket: IBucket, { read = [], write = [], remove = [], list }: KeyAccess): void {
    const arn = (pattern: string): string => bucket.arnForObjects(pattern);
    this.allow(['s3:GetObject'], ...read.map(arn));
    this.allow(['s3:PutObject'], ...write.map(arn));
    this.allow(['s3:DeleteObject'], ...remove.map(arn));
    if (list) this.allow(['s3:ListBucket'], bucket.bucketArn);
    acknowledge(this.role, {
      IAM5: 'Its only wildcards stand for parts of S3 keys that are not known until a rebuild runs.',
    });
  }
}
