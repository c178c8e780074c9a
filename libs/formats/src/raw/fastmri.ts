// The layout of fastMRI (Zbontar et al., arXiv:1811.08839): `kspace` is slices × coils × readout × phase, with no
// axis for a single coil, and `ismrmrd_header` has the XML.

import { checkShape, countOf, describeShape } from '../arrays/array.js';
import { elementsOf } from '../arrays/elements.js';
import { FormatError } from '../errors.js';
import type { Dataset, Hdf5 } from './hdf5.js';
import { readEncoding } from './header.js';
import type { Raw } from './raw-scan.js';

const FLOAT = 1;

export function openFastMri(file: Hdf5, kspace: Dataset): Raw {
  const { shape, size, compound_type: compound } = kspace.metadata;
  const parts = compound?.members ?? [];
  const isComplex =
    parts.length === 2 &&
    parts.every(
      (part, i) => part.type === FLOAT && part.size === size / 2 && part.offset === i * part.size,
    );
  if (!isComplex || (size !== 8 && size !== 16))
    throw new FormatError('its "kspace" is not complex64 or complex128');
  if (shape?.length !== 3 && shape?.length !== 4)
    throw new FormatError(
      `its "kspace" is ${describeShape(shape ?? [])}, but it must be slices × coils × readout × phase, or that without coils`,
    );
  checkShape(shape);
  const [slices, coils, samples, lines] = shape.length === 4 ? shape : shape.toSpliced(1, 0, 1);
  const xml = file.text('ismrmrd_header');
  const encoding = xml === undefined ? undefined : readEncoding(xml);
  // A header that is about another matrix may predate the oversampling's removal.
  const applies = encoding?.matrix[0] === samples;
  const count = countOf(shape.slice(1));

  return {
    format: 'fastmri',
    shape: [samples, lines, 1, coils, slices],
    readoutShare: applies ? encoding.readoutShare : 1,
    notices: applies
      ? []
      : ['No "ismrmrd_header" describes these readouts, so any oversampling was left in them.'],
    slabAt(slice) {
      const bytes = file.bytesAt(kspace, slice);
      if (!bytes) throw new FormatError('it is too large to read');
      const { real, imaginary } = elementsOf(bytes, count, {
        type: size === 8 ? 'c8' : 'c16',
        littleEndian: parts[0].littleEndian,
      });
      const slab = new Float32Array(2 * count);
      for (let coil = 0, from = 0; coil < coils; coil++) {
        for (let sample = 0; sample < samples; sample++) {
          for (let line = 0; line < lines; line++, from++) {
            const to = 2 * ((coil * lines + line) * samples + sample);
            slab[to] = real(from);
            slab[to + 1] = imaginary!(from);
          }
        }
      }
      return slab;
    },
  };
}
