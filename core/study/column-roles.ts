// What a column may be.
export const ROLES = [
  'numeric',
  'categorical',
  'component',
  'noise',
  'group',
  'nuisance',
  'covariate',
  'response',
  'repeat',
  'run number',
  'other',
] as const;
export type Role = (typeof ROLES)[number];
