// The XML header of ISMRMRD (Inati et al., Magn. Reson. Med. 77:411, 2017). Only the first encoding's geometry is
// kept: the rest may identify a patient.

import { Parser } from 'saxen';
import { FormatError } from '../errors.js';

export interface Encoding {
  /** The encoded matrix: the readout, ky and kz. */
  readonly matrix: readonly number[];
  /** The share of the readout's field of view that is wanted. */
  readonly readoutShare: number;
  /** The counters of ky and kz at k = 0, where the header gives them. */
  readonly centres: readonly (number | undefined)[];
  /** Whether lines for calibration alone come from another scan, with another contrast. */
  readonly hasSeparateCalibration: boolean;
}

export function readEncoding(xml: string): Encoding {
  const texts = textsOf(xml);
  function numberAt(path: string): number | undefined {
    const value = Number(texts.get(path) ?? NaN);
    return Number.isFinite(value) && value >= 0 ? value : undefined;
  }
  const trajectory = texts.get('trajectory') ?? 'cartesian';
  if (trajectory !== 'cartesian')
    throw new FormatError(
      `its trajectory is ${JSON.stringify(trajectory.slice(0, 20))}, and only Cartesian raw data is read`,
    );
  const matrix = ['x', 'y', 'z'].map(
    (axis) => numberAt(`encodedSpace/matrixSize/${axis}`) ?? (axis === 'z' ? 1 : 0),
  );
  if (!matrix.every((size) => Number.isInteger(size) && size > 0))
    throw new FormatError('its XML header gives no encoded matrix size');
  const shareBy = (field: string): number =>
    (numberAt(`reconSpace/${field}/x`) ?? 0) / (numberAt(`encodedSpace/${field}/x`) || Infinity);
  return {
    matrix,
    readoutShare: Math.min(shareBy('fieldOfView_mm') || shareBy('matrixSize') || 1, 1),
    centres: [1, 2].map((step) => numberAt(`encodingLimits/kspace_encoding_step_${step}/center`)),
    hasSeparateCalibration: ['separate', 'external'].includes(
      texts.get('parallelImaging/calibrationMode') ?? '',
    ),
  };
}

/** By their paths within the first encoding. */
function textsOf(xml: string): Map<string, string> {
  const texts = new Map<string, string>();
  const path: string[] = [];
  let encodings = 0;
  new Parser()
    .on('openTag', (name) => {
      path.push(name.replace(/^.*:/, ''));
      if (path.length === 2 && path[1] === 'encoding') encodings++;
    })
    .on('closeTag', () => void path.pop())
    .on('text', (text) => {
      if (encodings === 1 && path[1] === 'encoding' && path.length < 8)
        texts.set(path.slice(2).join('/'), text.trim());
    })
    .on('error', () => {
      throw new FormatError('its XML header is damaged');
    })
    .parse(xml);
  return texts;
}
