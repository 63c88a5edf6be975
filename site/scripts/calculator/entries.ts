import type { Design } from '../../../core/catalog/catalog.ts';
import { messageOf } from '../../../core/refusal.ts';
import type { ProblemText } from '../../../core/problem/parse-problem.ts';
import type { Choices } from '../../../core/sheets/reading.ts';
import { questionsTo } from '../worker-channel.ts';
import type { Outcome, Question } from './worker.ts';

const ask = questionsTo<Question | null, Outcome>(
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
  #input: string | File = '';
  #inputId = 0;
  #answered: string | undefined;
  #reference: { subject: string; designs: readonly Design[] } | undefined;

  constructor(name: string) {
    this.name = name;
  }

  get input(): string | File {
    return this.#input;
  }

  /** The choices survive an edit below the first line, where the columns are still the same. */
  set input(input: string | File) {
    const heading = (text: string | File): unknown =>
      typeof text === 'string' ? text.split('\n', 1)[0] : text;
    if (heading(input) !== heading(this.#input)) this.choices = {};
    this.#input = input;
    this.#inputId = ++inputs;
  }

  get isEmpty(): boolean {
    return typeof this.#input === 'string' && this.#input.trim() === '';
  }

  get reference(): readonly Design[] | undefined {
    return this.#reference?.designs;
  }

  /** The reference holds only until the design, its ranges or the problem change. */
  compareWith(designs: readonly Design[]): void {
    if (this.#answered === undefined) return;
    this.#reference = { subject: this.#answered, designs };
    this.#answered = undefined;
  }

  /** Brings `outcome` up to date, unless it is so already. */
  async answer(problem: ProblemText, all: readonly Entry[]): Promise<void> {
    const subject = JSON.stringify([this.#inputId, this.choices, problem]);
    if (subject === this.#answered) return;
    if (subject !== this.#reference?.subject) this.#reference = undefined;
    this.#answered = undefined;
    try {
      this.outcome = this.isEmpty
        ? undefined
        : await ask({
            inputId: this.#inputId,
            liveIds: all.map((entry) => entry.#inputId),
            input: this.#input,
            choices: this.choices,
            problem,
            reference: this.reference,
          });
      this.#answered = subject;
    } catch (error) {
      this.outcome = { refusal: messageOf(error) };
    }
  }
}
