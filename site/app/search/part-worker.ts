// One core's part of a search.
import { searchPart, type Part, type Progress } from '../../../core/library/parts.ts';
import { serve, type Hooks } from '../workers.ts';

const tasks = {
  search: (part: Part, { onProgress }: Required<Hooks<Progress>>) =>
    searchPart(part, { onProgress }),
};

export type Tasks = typeof tasks;
serve(tasks);
