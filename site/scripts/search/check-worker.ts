import { baselinesOf, type Baselines } from '../../../core/library/request/gain.ts';
import {
  searchOptionsFor,
  type RequestOptions,
  type SearchRequest,
} from '../../../core/library/request/request.ts';
import { warningsFor } from '../../../core/library/request/warnings.ts';
import { answerQuestions } from '../worker-channel.ts';

export interface CheckedRequest {
  readonly options: RequestOptions;
  readonly warnings: readonly string[];
  readonly baselines: Baselines;
}

answerQuestions((request: SearchRequest): CheckedRequest => {
  const options = searchOptionsFor(request);
  return { options, warnings: warningsFor(request, options), baselines: baselinesOf(options) };
});
