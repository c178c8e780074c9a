// Decompression with a limit, so that a small file cannot fill the memory.

import { constants, gunzipSync, inflateSync } from 'node:zlib';
import { FormatError } from '../errors.js';
import { hasMagic } from './bytes.js';

const LARGEST_INFLATED = 2 ** 30;
/** Deflate expands at most 1032-fold, so this much gives at most 8 MB. */
const PEEK_LENGTH = 8192;
const INFLATERS = { gzip: gunzipSync, zlib: inflateSync };

export const isGzip = (bytes: Uint8Array): boolean => hasMagic(bytes, '\x1f\x8b');

/** The start of a gzip file's content: enough for a header. */
export function peekGzip(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes.subarray(0, PEEK_LENGTH), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    throw explain(error);
  }
}

/** Stops as soon as there is more than the `promised` number of bytes. */
export function inflate(bytes: Uint8Array, wrapper: 'gzip' | 'zlib', promised: number): Uint8Array {
  if (promised > LARGEST_INFLATED) {
    throw new FormatError(
      `it would unpack to ${promised} bytes, and the limit is 1 GiB; decompress it first`,
    );
  }
  try {
    return INFLATERS[wrapper](bytes, { maxOutputLength: promised });
  } catch (error) {
    throw explain(error);
  }
}

function explain(error: unknown): FormatError {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ERR_BUFFER_TOO_LARGE')
    return new FormatError('it unpacks to more data than its header promises');
  if (code === 'Z_BUF_ERROR') return new FormatError('it is cut short within its compressed data');
  return new FormatError(`its compressed data is damaged: ${message}`);
}
