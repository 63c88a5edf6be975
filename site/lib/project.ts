import manifest from '../../package.json' with { type: 'json' };

/** What the package says of itself. Its `homepage`, if it has one, is where its source is. */
export const PROJECT: Readonly<Record<'name' | 'version' | 'license', string>> & {
  readonly homepage?: string;
} = manifest;
