/** A file that cannot be read as it stands. The message names the place and the cause. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
}
