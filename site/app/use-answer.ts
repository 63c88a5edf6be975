import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Hooks } from './workers.ts';

export interface Asked<Answer, Progress = never> {
  /** While `isBusy`, this and `error` are still those of the question before. */
  readonly answer?: Answer;
  readonly error?: Error;
  readonly progress?: Progress;
  readonly isBusy: boolean;
}

/**
 * The answer to the latest question. It is asked anew when `inputs` change, which aborts the one
 * before. `ask` returns nothing while there is no question.
 */
export function useAnswer<Answer, Progress = never>(
  ask: (hooks: Required<Hooks<Progress>>) => Promise<Answer> | undefined,
  inputs: unknown[],
): Asked<Answer, Progress> {
  const question = useMemo(() => ({}), inputs);
  const [last, setLast] = useState<{ question?: object; answer?: Answer; error?: Error }>({});
  const [news, setNews] = useState<{ question?: object; progress?: Progress }>({});
  useLayoutEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) setNews({ question, progress });
    };
    new Promise<Answer | undefined>((resolve) => resolve(ask({ signal, onProgress }))).then(
      (answer) => signal.aborted || setLast({ question, answer }),
      (error: Error) => signal.aborted || setLast({ question, error }),
    );
    return () => controller.abort();
  }, [question]);
  return {
    answer: last.answer,
    error: last.error,
    progress: news.question === question ? news.progress : undefined,
    isBusy: last.question !== question,
  };
}

/** A value that an answer gave, or else what the user has made of it while the next is awaited. */
export function useAhead<Value>(known: Value, answer: unknown): [Value, (value: Value) => void] {
  const [own, setOwn] = useState<{ answer: unknown; value: Value }>();
  return [own && own.answer === answer ? own.value : known, (value) => setOwn({ answer, value })];
}
