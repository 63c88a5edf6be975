import type { FrameRequest } from '../../../core/library/as-run.ts';
import type { References } from '../../../core/library/reference.ts';
import { messageOf } from '../../../core/refusal.ts';
import type { Choices } from '../../../core/sheets/reading.ts';
import { questionsTo } from '../worker-channel.ts';
import { hasSameColumns } from './source-panel.ts';
import type { Comparison, Contest, Outcome, Question } from './worker.ts';

const ask = questionsTo<Question | Contest | null, unknown>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** Starts the worker and its download of the catalog, so that the first answer need not wait. */
export function warmUp(): void {
  // A failure shows itself when there is a design to answer.
  ask(null).catch(() => undefined);
}

let inputs = 0;

/** One design on the page: what the user gave and chose, and the latest answer to that. */
export class Entry {
  name: string;
  choices: Choices = {};
  outcome: Outcome | undefined;
  /** Stands for the design, its reading and its problem, as they were last answered. */
  subject = '';
  #input: string | File = '';
  #inputId = 0;
  #answered: string | undefined;
  #reference: { subject: string; designs: References } | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** Those that have a report, over a common region. Null if there are fewer than two. */
  static async compare(
    entries: readonly Entry[],
    pairs?: readonly string[],
  ): Promise<Comparison | null> {
    const entrants = entries.flatMap((entry) =>
      entry.outcome?.report ? [{ inputId: entry.#inputId, name: entry.name }] : [],
    );
    return entrants.length < 2
      ? null
      : ((await ask({ entrants, pairs }).catch(() => null)) as Comparison | null);
  }

  get input(): string | File {
    return this.#input;
  }

  set input(input: string | File) {
    if (!hasSameColumns(input, this.#input)) this.choices = {};
    this.#input = input;
    this.#inputId = ++inputs;
  }

  get isEmpty(): boolean {
    return typeof this.#input === 'string' && this.#input.trim() === '';
  }

  /** They hold only for the subject that they were searched for. */
  get references(): References | undefined {
    return this.#referencesFor(this.subject);
  }

  compareWith(subject: string, designs: References): void {
    this.#reference = { subject, designs };
  }

  /** Brings `outcome` up to date, unless it is so already. */
  async answer(problem: FrameRequest, all: readonly Entry[]): Promise<void> {
    const { criterion, ...rest } = problem;
    const subject = JSON.stringify([this.#inputId, this.choices, rest]);
    const references = this.#referencesFor(subject);
    const question = JSON.stringify([subject, criterion, Boolean(references)]);
    if (question === this.#answered) return;
    this.#answered = undefined;
    try {
      this.outcome = this.isEmpty
        ? undefined
        : ((await ask({
            inputId: this.#inputId,
            liveIds: all.map((entry) => entry.#inputId),
            input: this.#input,
            choices: this.choices,
            problem,
            references,
          })) as Outcome);
      this.#answered = question;
    } catch (error) {
      this.outcome = { refusal: messageOf(error) };
    }
    this.subject = subject;
  }

  #referencesFor(subject: string): References | undefined {
    return this.#reference?.subject === subject ? this.#reference.designs : undefined;
  }
}
