import type { Scan } from '../arrays/scan.js';
import { FormatError } from '../errors.js';
import { openFastMri } from './fastmri.js';
import { type Hdf5, withHdf5 } from './hdf5.js';
import { openIsmrmrd } from './ismrmrd.js';
import { recordsOf } from './records.js';
import { type Raw, rawScan } from './raw-scan.js';

export { isHdf5 } from './hdf5.js';

/** The scan can be read only during the work. */
export function withRawScan<Result>(
  bytes: Uint8Array,
  work: (scan: Scan) => Result,
): Promise<Result> {
  return withHdf5(bytes, (file) => work(rawScan(rawIn(file))));
}

function rawIn(file: Hdf5): Raw {
  const kspace = file.dataset('kspace');
  if (kspace) return openFastMri(file, kspace);
  for (const group of ['dataset', ...file.names()]) {
    const [xml, data] = [file.text(`${group}/xml`), file.dataset(`${group}/data`)];
    if (xml !== undefined && data) return openIsmrmrd(xml, recordsOf(file, data));
  }
  throw new FormatError(
    'it is HDF5, but has neither the "xml" and "data" of ISMRMRD nor the "kspace" of fastMRI',
  );
}
