import { readFile, stat } from 'node:fs/promises';
import { FormatError } from '#formats';
import { InputError } from '#problems';

const LARGEST_MB = 128;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
};

/** Runs work on a file, and puts the file's name on any complaint about it or its contents. */
export async function aboutFile<Result>(
  path: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause =
      error instanceof FormatError || error instanceof InputError ? message : CAUSES[code];
    throw cause ? new Error(`${path}: ${cause}`, { cause: error }) : error;
  }
}

export function withFile<Result>(
  path: string,
  use: (bytes: Uint8Array) => Result | Promise<Result>,
): Promise<Result> {
  return aboutFile(path, async () => {
    if ((await stat(path)).size > LARGEST_MB * 2 ** 20)
      throw new FormatError(`it is larger than ${LARGEST_MB} MB`);
    return use(await readFile(path));
  });
}
