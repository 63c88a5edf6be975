import { Refusal } from '../core/library/present/words.ts';

function isFromAws(error: Error): boolean {
  const { name, message } = error;
  return (
    '$metadata' in error || name === 'CredentialsProviderError' || message === 'Region is missing'
  );
}

/** One sentence for an error that the user can mend; null for a fault of the program's own. */
export function explain(error: unknown): string | null {
  if (!(error instanceof Error)) return null;
  // One that comes from a worker thread has kept its name, but not its class.
  if (error instanceof Refusal || error.name === 'Refusal') return error.message;
  if (isFromAws(error)) {
    return `S3 could not be used (${error.message.replace(/\.$/, '')}). Check the bucket's name, AWS_REGION and your AWS credentials.`;
  }
  const { errno, path } = error as NodeJS.ErrnoException;
  // Importing this module would load all its parts, at the start of every command.
  const { getSystemErrorMap } = process.getBuiltinModule('node:util');
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause ? `Cannot use ${path ?? 'a file'}: ${cause}.` : null;
}
