import type { Picture } from '#problems';
import { FormatError } from '../errors.js';
import { writeGreyPng } from '../pictures/write-png.js';
import type { NumericArray } from './array.js';
import { writeCfl } from './cfl.js';
import { writeNpy } from './npy.js';

const IMAGE_FORMATS = ['npy', 'cfl', 'png'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export function imageFormatOf(fileName: string): ImageFormat {
  const format = IMAGE_FORMATS.find((each) => fileName.toLowerCase().endsWith(`.${each}`));
  if (!format) throw new FormatError('its name must end in .npy, .cfl or .png');
  return format;
}

/** A two-axis image in single precision, or its magnitude as a picture. A cfl takes `cflShape`, and has a header. */
export function writeImage(
  image: NumericArray,
  format: ImageFormat,
  cflShape: readonly number[] = image.shape,
): { data: Uint8Array; header?: string } {
  const {
    shape: [rows, columns],
    real,
    imaginary,
  } = image;
  if (format === 'cfl') return writeCfl({ ...image, shape: cflShape });
  if (format === 'npy') return { data: writeNpy(image, imaginary ? 'complex64' : 'float32') };
  const values = real.map((entry, i) => Math.hypot(entry, imaginary?.[i] ?? 0));
  const sorted = values.toSorted();
  // A few bright pixels would leave the rest dark.
  const white = sorted[Math.floor(0.999 * sorted.length)] || sorted[sorted.length - 1] || 1;
  return { data: writeGreyPng({ rows, columns, values }, white) };
}

/** The planes of a complex image that is stored as one vector. */
export function planesOf(pixels: Float64Array): { real: Float64Array; imaginary: Float64Array } {
  return {
    real: pixels.subarray(0, pixels.length / 2),
    imaginary: pixels.subarray(pixels.length / 2),
  };
}

/** Of a study's picture, which is complex if it has two numbers for each pixel. */
export function pixelsOf({ rows, columns, image }: Picture): {
  real: Float64Array;
  imaginary?: Float64Array;
} {
  return image.length > rows * columns ? planesOf(image) : { real: image };
}
