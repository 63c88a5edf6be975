import { scoreOf } from '../../criteria/values.ts';
import { codeRun } from '../../problem/levels.ts';
import { runsOutside } from '../../problem/space.ts';
import { Refusal } from '../../refusal.ts';
import type { LinkedFinding } from '../links/found-link.ts';
import { finish, type FoundDesign } from './finish.ts';
import type { Prepared } from './prepare.ts';

/** The answer that a link holds, scored afresh. The request was prepared with the link's groups. */
export function restore(prepared: Prepared, linked: LinkedFinding): FoundDesign {
  const { request, task } = prepared;
  const { problem, keep, runs, criterion } = task;
  const added = linked.added.map((run) => codeRun(request.factors, run));
  const points = [...keep, ...added];
  const isWhole = points.length === runs && runsOutside(problem, added).length === 0;
  const score = isWhole ? scoreOf(points, problem) : null;
  if (!score?.values.D) {
    throw new Refusal('The design in the link is damaged or cut short. Find the design again.');
  }
  const { costOfRepeats: cost, cutShort } = linked;
  const unrepeated = cost === undefined ? undefined : score.values[criterion] / (1 - cost / 100);
  return finish(prepared, { points, ...score, cutShort, unrepeated });
}
