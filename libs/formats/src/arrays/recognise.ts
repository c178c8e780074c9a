import { FormatError } from '../errors.js';
import { isPng, openPng } from '../pictures/read-png.js';
import { hasMagic } from './bytes.js';
import { openCfl } from './cfl.js';
import { isDicom } from './dicom-header.js';
import { openDicom } from './dicom.js';
import { isGzip } from './inflate.js';
import { isNifti } from './nifti-header.js';
import { openNifti } from './nifti.js';
import { isNpy, openNpy } from './npy.js';
import type { Scan } from './scan.js';

export interface ScanFile {
  readonly bytes: Uint8Array;
  /** The .hdr beside a BART .cfl. */
  readonly header?: Uint8Array;
}

const LOOKALIKES = [
  ['PK\x03\x04', 'a zip or npz archive; save one array with numpy.save'],
  ['\x89HDF', 'an HDF5 file, where an array is needed; save one with numpy.save'],
  ['MATLAB', "a MATLAB file; save one array with BART's writecfl"],
  ['\xff\xd8\xff', 'a JPEG picture; convert it to PNG'],
  ['# Dimensions', 'a BART header; give the .cfl file beside it'],
] as const;

/** By the magic bytes, since names mislead: DICOM files often have no extension at all. */
export function openScan({ bytes, header }: ScanFile): Scan {
  if (bytes.length === 0) throw new FormatError('it is empty');
  if (header) return openCfl(bytes, header);
  if (isNpy(bytes)) return openNpy(bytes);
  if (isPng(bytes)) return openPng(bytes);
  if (isDicom(bytes)) return openDicom(bytes);
  if (isNifti(bytes) || isGzip(bytes)) return openNifti(bytes);
  const lookalike = LOOKALIKES.find(([magic]) => hasMagic(bytes, magic))?.[1];
  throw new FormatError(
    `it is ${lookalike ?? 'not npy, NIfTI, DICOM, PNG or HDF5, nor a BART .cfl with its .hdr'}`,
  );
}
