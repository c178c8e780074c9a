import { access, constants, lstat, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { decodeText, FormatError, parseDocument, TableError } from '#formats';
import { ConflictError, InputError } from '#problems';
import { notify } from './terminal.js';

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
    if (error instanceof TableError) notify(error.notices);
    // A name that is taken is no fault of the file's.
    if (error instanceof ConflictError && error.faults[0].path[0] === 'name') throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause =
      error instanceof FormatError || error instanceof InputError ? message : CAUSES[code];
    throw cause ? new Error(`${path}: ${cause}`, { cause: error }) : error;
  }
}

export function withFile<Result>(
  path: string,
  use: (bytes: Uint8Array) => Result | Promise<Result>,
  largestMb: number = 128,
): Promise<Result> {
  return aboutFile(path, async () => {
    if ((await stat(path)).size > largestMb * 2 ** 20)
      throw new FormatError(`it is larger than ${largestMb} MB`);
    return use(await readFile(path));
  });
}

/** Reads a JSON or YAML file. */
export function withDocument<Result>(
  path: string,
  encoding: string | undefined,
  use: (document: unknown) => Result,
): Promise<Result> {
  return withFile(path, (bytes) => {
    const { text, notices } = decodeText(bytes, encoding);
    notify(notices);
    return use(parseDocument(text, path));
  });
}

export function checkWritable(path: string): Promise<void> {
  return aboutFile(path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw new FormatError(CAUSES.EISDIR);
    await access(existing ? path : dirname(path), constants.W_OK);
  });
}

/** For a table, whose name could as well be that of the user's own data. */
export async function checkReplaceable(path: string, force: boolean | undefined): Promise<void> {
  await checkWritable(path);
  if (!force && (await stat(path).catch(() => undefined))?.size)
    throw new Error(`${path} exists. Choose another name with --out, or replace it with --force.`);
}

/** The file has its old contents or its new ones, never a part. A link, device or pipe is written directly. */
export function writeWhole(
  path: string,
  data: string | Uint8Array | AsyncIterable<string>,
): Promise<void> {
  return aboutFile(path, async () => {
    const existing = await lstat(path).catch(() => undefined);
    if (existing && !existing.isFile()) return writeFile(path, data);
    const draft = `${path}.${process.pid}.part`;
    try {
      // A private file stays private.
      await writeFile(draft, data, { flush: true, mode: existing?.mode });
      return await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
