import type { kspace } from '#problems';
import type { StoredArray } from './array.js';

export type ScanFormat = 'npy' | 'cfl' | 'nifti' | 'dicom' | 'png' | 'ismrmrd' | 'fastmri';

/** A stored array, with what its format says about its axes. */
export interface Scan extends StoredArray {
  readonly format: ScanFormat;
  /** The usual axis to slice along. Unless it is longer than 1, the user must choose. */
  readonly sliceAxis?: number;
  /** Phase-encode axes, best first. Without one in the plane, the slice's first axis is taken. */
  readonly phaseAxes: readonly number[];
  readonly coilAxis?: number;
  /** The axis that counts the sets of sensitivities. */
  readonly setAxis?: number;
  /** Where the format itself says that it is. */
  readonly isKspace?: boolean;
  /** In k-space, the axes that are frequencies. Any other counts slices. */
  readonly encodedAxes?: readonly number[];
  readonly noise?: kspace.Scan['noise'];
  /** The axis that counts the volumes of a series. */
  readonly volumeAxis?: number;
  /** Complete only after `open`, since the values themselves may add to them. */
  readonly notices: readonly string[];
}
