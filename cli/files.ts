import { constants, createReadStream } from 'node:fs';
import { access, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkSize, MAX_BYTES, Refusal } from '../core/library/present/words.ts';
import { namingFile } from '../functions/store/file-error.ts';
import { tell } from './output.ts';

export const STANDARD_INPUT = '-';

/** The bytes of a file, or of standard input. Stops reading at the size limit. */
export async function readInput(path: string): Promise<Uint8Array> {
  if (path !== STANDARD_INPUT) {
    const file = await stat(path);
    if (file.isDirectory()) throw new Refusal(`${path} is a folder. Give the file of a design.`);
    checkSize(file.size);
  } else if (process.stdin.isTTY) {
    tell('Paste the table, then press Ctrl-D on a line of its own.');
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
    chunks.push(chunk as Buffer);
    size += (chunk as Buffer).length;
    if (size > MAX_BYTES) {
      throw new Refusal(
        `The input is over the limit of ${MAX_BYTES / 2 ** 20} MB. Keep only the design.`,
      );
    }
  }
  return Buffer.concat(chunks);
}

export function checkOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new Refusal('Standard input can be read only once. Give the other design as a file.');
  }
}

/** Follows a link, so that it is the file that is replaced. */
function destinationOf(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}

/** Refuses, before any work is done, a place that cannot be written or holds what would be lost. */
export async function checkWritable(
  path: string,
  inputs: readonly string[],
  force = false,
  flag = '--output',
): Promise<void> {
  const destination = await destinationOf(path);
  await access(dirname(destination), constants.W_OK);
  const existing = await stat(destination).catch(() => null);
  if (!existing) return;
  if (!existing.isFile()) throw new Refusal(`${path} is not a file. Choose another ${flag}.`);
  await access(destination, constants.W_OK);
  if ((await Promise.all(inputs.map(destinationOf))).includes(destination)) {
    throw new Refusal(
      `${path} holds your runs, and its responses would be lost. Choose another ${flag}.`,
    );
  }
  if (existing.size > 0 && !force) {
    throw new Refusal(
      `${path} exists, and may hold results. Choose another ${flag}, or add --force to replace it.`,
    );
  }
}

/** Replaces the file only once all of its new content is written. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const destination = await destinationOf(path);
  const draft = `${destination}.${process.pid}.tmp`;
  try {
    await writeFile(draft, content, { flag: 'wx' });
    await rename(draft, destination);
  } catch (error) {
    throw namingFile(error, path);
  } finally {
    await rm(draft, { force: true });
  }
}
