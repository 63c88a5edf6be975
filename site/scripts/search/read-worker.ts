import {
  readGivenRuns,
  type GivenChoices,
  type GivenRuns,
} from '../../../core/library/request/given-runs.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { answerQuestions } from '../worker-channel.ts';

export interface ReadQuestion {
  readonly input: string | Uint8Array;
  readonly choices: GivenChoices;
}

answerQuestions(async ({ input, choices }: ReadQuestion): Promise<GivenRuns> =>
  readGivenRuns(await readTables(input), choices),
);
