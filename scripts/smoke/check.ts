import { messageOf } from '../../core/refusal.ts';

export interface Check {
  readonly name: string;
  /** Says what it saw, or throws what is wrong. */
  run(): Promise<string>;
}

interface Outcome {
  readonly name: string;
  readonly passed: boolean;
  readonly detail: string;
}

/** Runs each in turn, whatever became of the ones before. */
export async function* runChecks(checks: readonly Check[]): AsyncIterable<Outcome> {
  for (const check of checks) {
    yield await check.run().then(
      (detail) => ({ name: check.name, passed: true, detail }),
      (error: unknown) => ({ name: check.name, passed: false, detail: messageOf(error) }),
    );
  }
}
