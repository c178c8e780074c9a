import type { PNG } from 'pngjs';
import { bufferOf } from '../arrays/bytes.js';
import { checkImage, levelOf, type GreyImage } from './image.js';
import { pngCodec } from './pngjs.js';

const COLOUR_TYPES = { grey: 0, rgb: 2 } as const;
/** One filter for all lines: trying all five on each takes several times as long. */
const UP_FILTER = 2;

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** One byte for each channel of each pixel. */
  readonly data: Uint8Array;
}

export function encodePng({ width, height, data }: Raster, channels: 'grey' | 'rgb'): Uint8Array {
  const colorType = COLOUR_TYPES[channels];
  // The writer reads only these fields; a real PNG object would allocate a second picture.
  const png = { width, height, data: bufferOf(data) } as PNG;
  return pngCodec().write(png, {
    colorType,
    inputColorType: colorType,
    inputHasAlpha: false,
    filterType: UP_FILTER,
  });
}

/** 8 bits, with 0 black and `white` white. Values beyond these are clipped. */
export function writeGreyPng(image: GreyImage, white: number): Uint8Array {
  checkImage(image);
  const data = Uint8Array.from(image.values, (value) => levelOf(value, white));
  return encodePng({ width: image.columns, height: image.rows, data }, 'grey');
}
