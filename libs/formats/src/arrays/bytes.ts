import { FormatError } from '../errors.js';

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** `magic` has one character for each byte. */
export const hasMagic = (bytes: Uint8Array, magic: string, at = 0): boolean =>
  bufferOf(bytes).toString('latin1', at, at + magic.length) === magic;

export function checkPromise(promised: number, present: number): void {
  if (present < promised) {
    throw new FormatError(
      `it is cut short: the header promises ${promised} bytes of data, and ${present} are there`,
    );
  }
}

export function checkHeaderLength(bytes: Uint8Array, length: number): void {
  if (bytes.length < length) throw new FormatError('it is cut short within its header');
}
