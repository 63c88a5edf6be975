/** Names the file that was meant: a full disk names none, and other errors name only its draft. */
export function namingFile(error: unknown, path: string): unknown {
  if (!(error instanceof Error)) return error;
  // The message too, since nothing else of an error leaves a worker thread.
  const message = error.message.includes(path) ? error.message : `${error.message} '${path}'`;
  return Object.assign(error, { path, message });
}
