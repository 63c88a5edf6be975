import * as z from 'zod';
import { Refusal } from '../../core/refusal.ts';

const inputSchema = z.looseObject({
  /** An earlier rebuild, to resume. */
  id: z.string().optional(),
  allowLoss: z.boolean().optional(),
});

/** An execution's input. Its other fields are a scope. */
export function parseInput(given: unknown): z.output<typeof inputSchema> {
  const { data, error } = inputSchema.safeParse(given ?? {});
  if (!error) {
    // The Step Functions console offers {"Comment": "..."} as an execution's input.
    delete data.Comment;
    return data;
  }
  const name = error.issues[0].path.at(0)?.toString();
  throw new Refusal(
    name === undefined
      ? 'The input must be an object, such as {"factors": "1-3"} or {"id": "earlier-rebuild"}.'
      : `The input's ${name} must be ${name === 'id' ? 'in quotes' : 'true or false'}.`,
  );
}
