import { referencesFor, type References } from '../core/library/reference.ts';
import type { Assessment } from '../core/library/judge.ts';
import { startProgress } from './progress.ts';

export async function referencesWithProgress(assessment: Assessment): Promise<References> {
  const bar = startProgress();
  try {
    return await referencesFor(assessment, {
      onProgress: (share) => bar.update(share, 'designs to compare with'),
    });
  } finally {
    bar.stop();
  }
}
