// The grey values of an uncompressed DICOM image (PS3.5 section 8; PS3.3 section C.7.6.3).

import { FormatError } from '../errors.js';
import { checkShape, type Elements } from './array.js';
import { checkPromise } from './bytes.js';
import { readDicomHeader, type DicomHeader } from './dicom-header.js';
import { elementsOf, type ElementType } from './elements.js';
import type { Scan } from './scan.js';

const CELL_TYPES: Partial<Record<number, ElementType>> = { 8: 'u1', 16: 'u2', 32: 'u4' };

export function openDicom(bytes: Uint8Array): Scan {
  const header = readDicomHeader(bytes);
  const { frames, rows, columns } = header;
  const shape = frames === 1 ? [rows, columns] : [frames, rows, columns];
  checkShape(shape);
  return {
    format: 'dicom',
    shape,
    order: 'last-fastest',
    sliceAxis: 0,
    // ROW means "phase encoded in rows": the phase changes along a row, with the column index.
    phaseAxes: [shape.length - (header.phaseRunsAlongRow ? 1 : 2)],
    notices: header.inverted
      ? ['The image is MONOCHROME1, and was inverted so that bright is high.']
      : [],
    open: () => pixelsOf(header),
  };
}

function pixelsOf(header: DicomHeader): Elements {
  const { rows, columns, bitsStored, highBit, signed, inverted } = header;
  const cellAt = cellsOf(header);
  if (bitsStored < 1 || highBit < bitsStored - 1 || highBit >= header.bitsAllocated)
    throw new FormatError('its BitsStored and HighBit do not fit its BitsAllocated');
  const lowestPlusHighest = signed ? -1 : 2 ** bitsStored - 1;
  return {
    real: (position) => {
      // Shifting up and down again drops the unused bits, which may hold anything.
      const atTop = cellAt(position) << (31 - highBit);
      const stored = signed ? atTop >> (32 - bitsStored) : atTop >>> (32 - bitsStored);
      const frame = Math.floor(position / (rows * columns));
      const { slope, intercept } = header.frameRescales.at(frame) ?? header.sharedRescale;
      return slope * (inverted ? lowestPlusHighest - stored : stored) + intercept;
    },
  };
}

function cellsOf(header: DicomHeader): (position: number) => number {
  const { frames, rows, columns, bitsAllocated, littleEndian, pixelData } = header;
  const type = CELL_TYPES[bitsAllocated];
  if (!type)
    throw new FormatError(`it has ${bitsAllocated} bits a pixel; 8, 16 and 32 are supported`);
  const count = frames * rows * columns;
  if (littleEndian || type !== 'u1' || !header.inWords)
    return elementsOf(pixelData, count, { type, littleEndian }).real;
  // Big-endian words hold each pair of 8-bit pixels in reverse.
  checkPromise(count + (count % 2), pixelData.length);
  return (position) => pixelData[position % 2 === 0 ? position + 1 : position - 1];
}
