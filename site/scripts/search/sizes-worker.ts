import type { OpenRequest } from '../../../core/library/request/request.ts';
import { adviseRuns } from '../../../core/library/sizes/advise.ts';
import { suggestRuns } from '../../../core/library/sizes/suggest.ts';
import { answerQuestions } from '../worker-channel.ts';

/** With an effect size, every size is measured, and told as it comes. */
export interface SizesQuestion {
  readonly request: OpenRequest;
  readonly effectSize?: number;
}

answerQuestions(({ request, effectSize }: SizesQuestion) =>
  effectSize === undefined
    ? suggestRuns(request)
    : adviseRuns({
        ...request,
        effort: undefined,
        effectSize,
        onSize: (size) => postMessage(size),
      }),
);
