import type { FrameRequest } from '../../../core/library/as-run.ts';
import type { References } from '../../../core/library/reference.ts';
import { messageOf } from '../../../core/refusal.ts';
import type { SideBySide } from '../../../core/report/side-by-side.ts';
import type { Choices } from '../../../core/sheets/reading.ts';
import { questionsTo } from '../worker-channel.ts';
import type { Contest, Outcome, Question } from './worker.ts';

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
  #input: string | File = '';
  #inputId = 0;
  #answered: string | undefined;
  #reference: { subject: string; designs: References } | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** Those that have a report, over a common region. Null if there are fewer than two. */
  static async compare(entries: readonly Entry[]): Promise<SideBySide | null> {
    const entrants = entries.flatMap((entry) =>
      entry.outcome?.report ? [{ inputId: entry.#inputId, name: entry.name }] : [],
    );
    return entrants.length < 2
      ? null
      : ((await ask({ entrants }).catch(() => null)) as SideBySide | null);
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

  get references(): References | undefined {
    return this.#reference?.designs;
  }

  /** The reference holds only until the design, its ranges or the problem change. */
  compareWith(designs: References): void {
    if (this.#answered === undefined) return;
    this.#reference = { subject: this.#answered, designs };
    this.#answered = undefined;
  }

  /** Brings `outcome` up to date, unless it is so already. */
  async answer(problem: FrameRequest, all: readonly Entry[]): Promise<void> {
    const subject = JSON.stringify([this.#inputId, this.choices, problem]);
    if (subject === this.#answered) return;
    if (subject !== this.#reference?.subject) this.#reference = undefined;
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
            references: this.references,
          })) as Outcome);
      this.#answered = subject;
    } catch (error) {
      this.outcome = { refusal: messageOf(error) };
    }
  }
}
