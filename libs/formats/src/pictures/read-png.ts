// A PNG picture as grey values, in the file's own range: 0..255 for 8 bits, 0..65535 for 16.

import { checkShape, type Elements } from '../arrays/array.js';
import { hasMagic } from '../arrays/bytes.js';
import type { Scan } from '../arrays/scan.js';
import { FormatError } from '../errors.js';
import {
  checkPixelData,
  PNG_SIGNATURE,
  readPngStructure,
  type PngStructure,
} from './png-chunks.js';
import { pngCodec } from './pngjs.js';

export const isPng = (bytes: Uint8Array): boolean => hasMagic(bytes, PNG_SIGNATURE);

export function openPng(bytes: Uint8Array): Scan {
  const png = readPngStructure(bytes);
  const shape = [png.rows, png.columns];
  checkShape(shape);
  const notices: string[] = [];
  const open = (): Elements => {
    const rgba = decode(png);
    // Many programs save grey pictures as RGB, so only real colour earns a notice.
    if (rgba.some((value, i) => i % 4 < 2 && value !== rgba[i + 1]))
      notices.push('The picture is in colour; its luminance was taken.');
    return { real: (position) => luminance(rgba, 4 * position) };
  };
  return { format: 'png', shape, order: 'last-fastest', phaseAxes: [], notices, open };
}

function decode(png: PngStructure): Uint8Array | Uint16Array {
  checkPixelData(png);
  const codec = pngCodec();
  const file = Buffer.concat([Buffer.from(PNG_SIGNATURE, 'latin1'), ...png.chunks]);
  try {
    return codec.read(file, { skipRescale: true }).data;
  } catch {
    // The message from pngjs is about its own reader, and hides the first fault.
    throw new FormatError('its PNG data is damaged');
  }
}

/** The weights of ITU-R BT.601, in whole numbers so that grey stays exact. */
function luminance(rgba: ArrayLike<number>, at: number): number {
  return (299 * rgba[at] + 587 * rgba[at + 1] + 114 * rgba[at + 2]) / 1000;
}
