/** Input that cannot be used. The message is a sentence for the user that names the cause. */
export class Refusal extends Error {
  override readonly name: string = 'Refusal';
  /** The option to mend, where that is known: `runs`, or `factors.0.high`. */
  declare field?: string;
}

/** Runs a step, and lays any refusal from it at this field, unless it has one already. */
export function concerning<Result>(field: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) error.field ??= field;
    throw error;
  }
}

/** Null if the step is refused. */
export function unlessRefused<Result>(step: () => Result): Result | null {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

export function refusalOf(field: string | undefined, message: string): Refusal {
  return Object.assign(new Refusal(message), { field });
}

/** What to show of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
