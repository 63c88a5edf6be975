import type { GroupOptions as Groups, ProblemFields } from '../study/schema.ts';
export * from '../study/problem.ts';
export type GroupOptions = Groups & Pick<ProblemFields, 'varianceRatio'>;
