// The structure of a PNG file (https://www.w3.org/TR/png/), checked before pngjs sees it:
// pngjs trusts the header's sizes, and inflates interlaced images without a limit.

import { bufferOf, checkPromise } from '../arrays/bytes.js';
import { inflate } from '../arrays/inflate.js';
import { FormatError } from '../errors.js';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

export interface PngStructure {
  readonly rows: number;
  readonly columns: number;
  readonly bitsPerPixel: number;
  readonly interlaced: boolean;
  /** Only those that decide the colours. Each has its length, type and checksum. */
  readonly chunks: readonly Buffer[];
}

const ESSENTIAL = new Set(['IHDR', 'PLTE', 'IDAT', 'IEND']);
const FRAME_LENGTH = 12;
const HEADER_LENGTH = 13;
const MOST_CHUNKS = 100_000;
const CHANNELS: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** First column, first row, column step and row step of each pass. */
const SINGLE_PASS = [[0, 0, 1, 1]];
const ADAM7_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const typeOf = (chunk: Buffer): string => chunk.toString('latin1', 4, 8);
const contentOf = (chunk: Buffer): Buffer => chunk.subarray(8, -4);

export function readPngStructure(bytes: Uint8Array): PngStructure {
  const chunks = chunksOf(bufferOf(bytes)).filter((chunk) => ESSENTIAL.has(typeOf(chunk)));
  const header = contentOf(chunks[0]);
  const [depth, colourType, , , interlace] = header.subarray(8);
  const channels = CHANNELS[colourType];
  const isOnlyHeader = chunks.findLastIndex((chunk) => typeOf(chunk) === 'IHDR') === 0;
  if (!isOnlyHeader || header.length !== HEADER_LENGTH || !channels || 16 % depth !== 0)
    throw new FormatError('its PNG header is damaged');
  return {
    rows: header.readUInt32BE(4),
    columns: header.readUInt32BE(0),
    bitsPerPixel: depth * channels,
    interlaced: interlace !== 0,
    chunks,
  };
}

/** Refuses pixel data that unpacks to more or less than the header promises. */
export function checkPixelData(png: PngStructure): void {
  const promised = (png.interlaced ? ADAM7_PASSES : SINGLE_PASS)
    .map(([left, top, across, down]) => {
      const lineLength = Math.ceil(
        (Math.ceil((png.columns - left) / across) * png.bitsPerPixel) / 8,
      );
      // Each line starts with a byte that names its filter.
      return lineLength > 0 ? (1 + lineLength) * Math.ceil((png.rows - top) / down) : 0;
    })
    .reduce((sum, length) => sum + length);
  const data = Buffer.concat(png.chunks.filter((chunk) => typeOf(chunk) === 'IDAT').map(contentOf));
  checkPromise(promised, inflate(data, 'zlib', promised).length);
}

function chunksOf(file: Buffer): Buffer[] {
  const chunks: Buffer[] = [];
  let at = PNG_SIGNATURE.length;
  while (at + FRAME_LENGTH <= file.length) {
    const chunk = file.subarray(at, at + FRAME_LENGTH + file.readUInt32BE(at));
    chunks.push(chunk);
    if (typeOf(chunk) === 'IEND') return chunks;
    if (chunks.length > MOST_CHUNKS)
      throw new FormatError(`it has more than ${MOST_CHUNKS} PNG chunks`);
    at += chunk.length;
  }
  throw new FormatError('it is cut short: the end of the PNG picture is missing');
}
