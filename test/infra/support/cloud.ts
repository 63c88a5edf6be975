import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CATALOG_KEY } from '../../../functions/keys.ts';
import { S3Store } from '../../../functions/store/s3.ts';
import { keysOf } from '../../functions/support.ts';
import { checkoutShipping } from '../../support/checkout.ts';
import { startS3 } from '../../support/s3.ts';
import { LocalCloudFront } from './cloudfront.ts';
import { forward, Gateway } from './gateway.ts';
import { allows } from './iam.ts';
import { LocalLambda } from './lambda.ts';
import { serve } from './loopback.ts';
import { execute } from './step-functions.ts';
import { DeployedTemplate } from './template.ts';

export const runNode = (args, env = {}, cwd = undefined) =>
  promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, ...env } });

const namedError = (name, message) => Object.assign(new Error(message), { name });

export function fail(name) {
  throw namedError(name, name);
}

/** The synthesised stack at work on loopback: its definition, bundles, policies and distribution. */
export class LocalCloud {
  lambdas = new Map();
  /** Finished executions, newest first, as Step Functions lists them. */
  executions = [];
  started = new Map();
  createdAt = Date.now();

  /** `settings` are NAME=VALUE, as for `-c`. The stack ships these `sizes` of the catalog. */
  async start(settings, sizes) {
    this.folder = await mkdtemp(join(tmpdir(), 'exact-designs-cloud-'));
    this.checkout = join(this.folder, 'checkout');
    this.assembly = join(this.folder, 'assembly');
    this.shipped = await checkoutShipping(this.checkout, sizes);
    await runNode(
      ['infra/synth.ts', ...settings.flatMap((setting) => ['-c', setting])],
      {
        CDK_OUTDIR: this.assembly,
        // The CDK's slow check of the template is left to the stack's own tests.
        CDK_VALIDATION: 'false',
      },
      this.checkout,
    );
    const text = await readFile(join(this.assembly, 'ExactDesigns.template.json'), 'utf8');
    this.template = new DeployedTemplate(JSON.parse(text));

    this.s3 = await startS3();
    for (const { ref } of this.template.all('AWS::S3::Bucket')) await this.s3.createBucket(ref);
    this.buckets = this.template.all('AWS::S3::Bucket').map(({ ref }) => new S3Store(ref));
    this.data = new S3Store(this.template.outputs.DataBucket);
    this.cloudFront = new LocalCloudFront(this.template, this.s3.endpoint);
    this.gateway = new Gateway(this.template, {
      s3: (request) => forward(this.s3.endpoint, request),
      cloudfront: (request) => this.cloudFront.invalidate(request),
      states: (request) => this.answerStates(request),
    });
    this.aws = await serve((request) => this.gateway.answer(request));
    this.site = await serve((request) => this.cloudFront.view(request));
  }

  /** Back to empty buckets and no history, as before the first deployment. */
  async reset() {
    for (const bucket of this.buckets) await bucket.remove(await keysOf(bucket));
    this.cloudFront.cache.clear();
    this.gateway.calls = [];
    this.gateway.fault = () => undefined;
    this.executions = [];
  }

  async close() {
    await Promise.all([...this.lambdas.values()].map((lambda) => lambda.close()));
    for (const server of [this.site, this.aws, this.s3]) await server?.close();
    await rm(this.folder, { recursive: true, force: true });
  }

  lambda(name) {
    const resource = this.template.lambda(name);
    if (!this.lambdas.has(resource.id)) {
      const place = { assemblyFolder: this.assembly, endpoint: this.aws.origin };
      this.lambdas.set(resource.id, new LocalLambda(resource, place));
    }
    return this.lambdas.get(resource.id);
  }

  deploy(RequestType) {
    return this.lambda('Deploy').invoke({ RequestType });
  }

  visit(path, options) {
    return fetch(this.site.origin + path, options);
  }

  async readJson(key) {
    return JSON.parse(await this.read(key));
  }

  readCatalog() {
    return this.readJson(CATALOG_KEY);
  }

  async publishedDesigns() {
    return (await (await this.visit('/catalog.json')).json()).designs;
  }

  leaveInSite(path) {
    const { ref } = this.template.one('AWS::S3::Bucket', 'Website');
    return this.write(path, 'from an earlier version', ref);
  }

  /** The actions that a function has called for since the last reset. */
  actionsOf(name) {
    const { id } = this.template.lambda(name);
    return this.gateway.calls.filter(({ caller }) => caller === id).map(({ action }) => action);
  }

  /** The text at a key of the data bucket, or null. */
  async read(key) {
    const response = await fetch(`${this.s3.endpoint}/${this.template.outputs.DataBucket}/${key}`);
    return response.ok ? response.text() : null;
  }

  async write(key, body, bucket = this.template.outputs.DataBucket) {
    await fetch(`${this.s3.endpoint}/${bucket}/${key}`, { method: 'PUT', body });
  }

  /**
   * Runs the state machine. `intercept` may stand between it and a step, by the step's name:
   * `(event, {attempt, invoke}) => result`, where `attempt` counts the calls with that event.
   */
  async rebuild(name, input, intercept = {}, definition = this.template.definition) {
    const calls = [];
    const invoke = async (arn, event) => {
      this.requireOfStateMachine('lambda:InvokeFunction', arn);
      const [, step] = /:Steps(\w+)Function/.exec(arn);
      const call = { step, event: JSON.stringify(event) };
      const attempt = calls.filter((c) => c.step === step && c.event === call.event).length + 1;
      calls.push(call);
      const direct = (options) => this.lambda(step).invoke(event, options);
      call.result = await (intercept[step]?.(event, { attempt, invoke: direct }) ?? direct());
      return call.result;
    };
    const readItems = intercept.ItemReader ?? ((parameters) => this.readItems(parameters));
    const outcome = await execute(definition, { name, input, invoke, readItems });
    this.executions.unshift({ status: outcome.status, stopDate: Date.now() / 1000 });
    return { ...outcome, calls, callsOf: (step) => calls.filter((call) => call.step === step) };
  }

  async readItems({ reader, writer }) {
    const written = `${writer.Prefix}/map-run-id/manifest.json`;
    this.requireOfStateMachine('s3:GetObject', `arn:aws:s3:::${reader.Bucket}/${reader.Key}`);
    this.requireOfStateMachine('s3:PutObject', `arn:aws:s3:::${writer.Bucket}/${written}`);
    return (await fetch(`${this.s3.endpoint}/${reader.Bucket}/${reader.Key}`)).json();
  }

  requireOfStateMachine(action, resource) {
    if (allows(this.template.statementsOf(this.template.stateMachine), { action, resource }))
      return;
    throw namedError('States.Permissions', `The state machine may not ${action} ${resource}.`);
  }

  /** StartExecution, and DescribeExecution, whose first answer lags as it may in AWS. */
  async answerAdministrator({ headers, body }, intercept) {
    const { stateMachineArn, name, input, executionArn } = JSON.parse(body);
    const reply = (answer, status = 200) => ({ status, body: JSON.stringify(answer) });
    if (headers['x-amz-target'].endsWith('.DescribeExecution')) {
      const execution = this.started.get(executionArn);
      if (execution.asked++ > 0) return reply(execution.state);
      return reply({ __type: 'ExecutionDoesNotExist' }, 400);
    }
    if (stateMachineArn !== this.template.stateMachine.ref) {
      return reply({ __type: 'StateMachineDoesNotExist' }, 400);
    }
    const execution = { asked: 0, state: { status: 'RUNNING' } };
    this.started.set(name, execution);
    void this.rebuild(name, JSON.parse(input), intercept).then(({ status, error, cause }) => {
      execution.state = { status, error, cause };
    });
    return reply({ executionArn: name });
  }

  answerStates({ headers, body }) {
    const { statusFilter, nextToken = '0' } = JSON.parse(body);
    // The service may give fewer than were asked for. Here the first page is empty, and others hold one.
    const page = Number(nextToken);
    const all = this.executions.filter(({ status }) => !statusFilter || status === statusFilter);
    const listing = {
      executions: page === 0 ? [] : [all[page - 1]],
      nextToken: page < all.length ? String(page + 1) : undefined,
    };
    const isListing = headers['x-amz-target'].endsWith('.ListExecutions');
    const answer = isListing ? listing : { creationDate: this.createdAt / 1000 };
    return { status: 200, body: JSON.stringify(answer) };
  }
}
