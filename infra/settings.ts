import * as z from 'zod';
import type { Catalog } from '../core/catalog/catalog.ts';
import { Refusal } from '../core/refusal.ts';
import { allocate } from '../functions/allocate.ts';
import { parseContact } from '../functions/contact.ts';
import {
  estimateCost,
  refuseOverLimit,
  refuseSlowAggregate,
  refuseSlowJobs,
} from '../functions/cost.ts';
import { parseMemory } from '../functions/memory.ts';
import { parseScope, scopeSchema, type Scope } from '../functions/scope.ts';
import { parseSchedule, type RebuildSchedule } from './schedule.ts';

/** A Distributed Map's limit. */
const MAX_CONCURRENCY = 10_000;

/** Context that belongs to the CDK: feature flags, cached look-ups and the command's own notes. */
const CDK_KEY = /[:/]|^(cli-telemetry|acknowledged-issue-numbers)$/;

const stackSchema = z.object({
  schedule: z.string().trim(),
  concurrency: z
    .union([z.number(), z.string().transform(Number)])
    .pipe(z.int().min(1).max(MAX_CONCURRENCY)),
  alarmEmail: z.email().optional(),
  domain: z.string().toLowerCase().regex(z.regexes.domain).optional(),
  certificate: z
    .string()
    .regex(/^arn:aws:acm:us-east-1:\d{12}:certificate\/[\w-]+$/)
    .optional(),
});

const EXPECTED: Record<keyof typeof stackSchema.shape, string> = {
  schedule: 'a cron or rate expression, or "off"',
  concurrency: `a whole number from 1 to ${MAX_CONCURRENCY}`,
  alarmEmail: 'an email address',
  domain: 'a bare domain name, such as designs.example.org',
  certificate: 'the ARN of an ACM certificate in us-east-1, the only region that CloudFront reads',
};

export interface Settings extends Omit<z.output<typeof stackSchema>, 'schedule'> {
  /** Null if rebuilds are started only by hand. */
  readonly schedule: RebuildSchedule | null;
  /** Of each step's Lambda, in MB. */
  readonly memory: number;
  /** Where readers may send a better design: an email or a web address. */
  readonly contact?: string;
  /** What a rebuild searches unless its input says otherwise. */
  readonly scope: Scope;
}

function refuseUnknown(names: readonly string[]): void {
  const known = [
    ...Object.keys(stackSchema.shape),
    'memory',
    'contact',
    ...Object.keys(scopeSchema.shape),
  ];
  const unknown = names.find((name) => !known.includes(name) && !CDK_KEY.test(name));
  if (unknown === undefined) return;
  throw new Refusal(`There is no setting "${unknown}". The settings are ${known.join(', ')}.`);
}

/** Refuses now a scope that every scheduled rebuild would be refused for. */
function readScope(context: Record<string, unknown>, shipped: Catalog, memory: number): Scope {
  const entries = Object.entries(context).filter(([name]) => name in scopeSchema.shape);
  const scope = parseScope(Object.fromEntries(entries));
  const cells = allocate(shipped, scope);
  refuseOverLimit(estimateCost(cells, scope, memory), scope);
  refuseSlowAggregate(cells, memory);
  refuseSlowJobs(cells, scope, memory);
  return scope;
}

/** The stack's settings from CDK context, where `-c` gives every value as text. */
export function readSettings(context: Record<string, unknown>, shipped: Catalog): Settings {
  refuseUnknown(Object.keys(context));
  const { data, error } = stackSchema.safeParse(context);
  if (error) {
    const name = error.issues[0].path[0] as keyof typeof EXPECTED;
    const given = JSON.stringify(context[name]) ?? 'missing';
    throw new Refusal(`The setting ${name} must be ${EXPECTED[name]}, not ${given}.`);
  }
  if (!data.domain !== !data.certificate) {
    throw new Refusal('The settings domain and certificate go together. Give both or neither.');
  }
  const { contact } = context;
  const memory = parseMemory(context.memory, 'The setting memory');
  return {
    ...data,
    memory,
    contact: contact === undefined ? undefined : parseContact(contact, 'The setting contact').text,
    schedule: parseSchedule(data.schedule),
    scope: readScope(context, shipped, memory),
  };
}
