// DICOM transfer syntaxes (PS3.6, table A-1): how a file's attributes and pixels are encoded.

import { FormatError } from '../errors.js';

const ROOT = '1.2.840.10008.1.2';
export const EXPLICIT_BIG_ENDIAN = `${ROOT}.2`;
const UNCOMPRESSED = new Set([ROOT, `${ROOT}.1`, EXPLICIT_BIG_ENDIAN]);

/** By what follows the root. */
const COMPRESSED = [
  [/^\.1\.99$/, 'deflate'],
  [/^\.4\.(57|70)$/, 'lossless JPEG'],
  [/^\.4\.[56]\d$/, 'JPEG'],
  [/^\.4\.8[01]$/, 'JPEG-LS'],
  [/^\.4\.(9[0-3]|20[1-3])$/, 'JPEG 2000'],
  [/^\.5$/, 'RLE'],
] as const;

export function checkUncompressed(syntax: string | undefined): void {
  if (syntax === undefined) throw new FormatError('its DICOM header gives no transfer syntax');
  if (UNCOMPRESSED.has(syntax)) return;
  throw new FormatError(`${objectionTo(syntax)}; convert it with "gdcmconv --raw IN OUT"`);
}

function objectionTo(syntax: string): string {
  const suffix = syntax.slice(ROOT.length);
  // Anything but a standard value may be other text from a damaged header, so it is not quoted.
  if (!syntax.startsWith(ROOT) || !/^(\.\d{1,3}){1,3}$/.test(suffix))
    return 'its transfer syntax is not a standard one';
  const method = COMPRESSED.find(([pattern]) => pattern.test(suffix))?.[1];
  return method
    ? `it is compressed with ${method} (transfer syntax ${syntax}), which is not supported`
    : `its transfer syntax, ${syntax}, is not supported`;
}
