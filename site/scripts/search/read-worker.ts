import {
  readGivenRuns,
  type GivenChoices,
  type GivenRuns,
} from '../../../core/library/request/given-runs.ts';
import { checkSize } from '../../../core/sheets/limits.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { answerQuestions } from '../worker-channel.ts';

export interface ReadQuestion {
  readonly input: string | File;
  readonly choices: GivenChoices;
}

answerQuestions(async ({ input, choices }: ReadQuestion): Promise<GivenRuns> => {
  if (typeof input !== 'string') checkSize(input.size);
  const content = typeof input === 'string' ? input : new Uint8Array(await input.arrayBuffer());
  return readGivenRuns(await readTables(content), choices);
});
