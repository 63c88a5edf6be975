import { messageOf, Refusal, refusalOf } from '../../core/refusal.ts';

/** An error as it crosses from a worker, which keeps no class. */
export interface Failure {
  readonly failure: string;
  readonly refused: boolean;
  readonly field?: string;
}

type Reply<Answer> = { readonly answer: Answer } | Failure;

export function toFailure(error: unknown): Failure {
  const refused = error instanceof Refusal;
  return { failure: messageOf(error), refused, field: refused ? error.field : undefined };
}

export function fromFailure({ failure, refused, field }: Failure): Error {
  return refused ? refusalOf(field, failure) : new Error(failure);
}

/** In a worker: replies to each question on the port that came with it. */
export function answerQuestions<Question>(answer: (question: Question) => unknown): void {
  addEventListener('message', ({ data, ports: [port] }: MessageEvent<Question>) => {
    Promise.resolve(data)
      .then(answer)
      .then(
        (answer) => port.postMessage({ answer }),
        (error: unknown) => port.postMessage(toFailure(error)),
      );
  });
}

/** In a page: a function that puts questions to a worker, which is started again if it fails. */
export function questionsTo<Question, Answer>(
  start: () => Worker,
): (question: Question) => Promise<Answer> {
  let running: Worker | undefined;
  return (question) =>
    new Promise((resolve, reject) => {
      const worker = (running ??= start());
      const fail = (): void => {
        worker.terminate();
        if (running === worker) running = undefined;
        reject(new Error('A part of the page did not load. Check the connection and try again.'));
      };
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<Reply<Answer>>) => {
        worker.removeEventListener('error', fail);
        port1.close();
        if ('answer' in data) resolve(data.answer);
        else reject(fromFailure(data));
      };
      worker.addEventListener('error', fail);
      worker.postMessage(question, [port2]);
    });
}
