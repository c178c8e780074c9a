import { readdirSync } from 'node:fs';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { FormatError, readCfl, readNpy, readSlice, writeCfl } from '#formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { altered, fixture, valuesOf } from './fixtures/files.js';

const replaced = (name, from, to) =>
  Buffer.from(fixture(name).toString('latin1').replace(from, to), 'latin1');
const niftiOfShape = (...shape) =>
  altered('scaled.nii', (bytes) =>
    shape.forEach((size, i) => bytes.writeInt16LE(size, 42 + 2 * i)),
  );
const withSyntax = (syntax) =>
  replaced('deflated.dcm', '1.2.840.10008.1.2.1.99', syntax.padEnd(22, '\0'));

function outcomeOf(file, choice = {}) {
  try {
    return readSlice(file, choice);
  } catch (error) {
    return error;
  }
}

test.each([
  ['an empty file', Buffer.alloc(0), /^it is empty$/],
  ['a table', Buffer.from('a,b\n1,2\n'), /not npy, NIfTI, DICOM, PNG or HDF5/],
  ['an npz archive', Buffer.from('PK\x03\x04'), /npz archive/],
  ['Python objects', fixture('objects.npy'), /Python objects/],
  ['a structured array', fixture('structured.npy'), /structured array/],
  ['an array of text', fixture('text.npy'), /type, U1, is not supported/],
  [
    'a short npy',
    fixture('signed-f4.npy').subarray(0, 228),
    /promises 288 bytes of data, and 100 are there/,
  ],
  ['a short npy header', fixture('signed-f4.npy').subarray(0, 50), /cut short within its header/],
  ['an empty array', replaced('bool.npy', '(8, 9)', '(0, 9)'), /empty: its shape is 0 × 9/],
  ['a gzipped npy', gzipSync(fixture('bool.npy')), /not NIfTI; decompress it/],
  ['half of a NIfTI pair', replaced('scaled.nii', 'n+1', 'ni1'), /without its image/],
  ['RGB NIfTI', altered('scaled.nii', (bytes) => bytes.writeInt16LE(128, 70)), /data type, 128/],
  ['a negative size', niftiOfShape(8, -9, 3), /header is damaged/],
  [
    'a volume that is not there',
    niftiOfShape(2048, 2048, 30_000),
    /cut short: the header promises/,
  ],
  [
    'a gzipped volume that is not there',
    gzipSync(niftiOfShape(2048, 2048, 100)),
    /cut short: the header/,
  ],
  ['a gzipped volume over the limit', gzipSync(niftiOfShape(2048, 2048, 200)), /limit is 1 GiB/],
  [
    'gzip that unpacks to too much',
    gzipSync(Buffer.concat([fixture('scaled.nii'), Buffer.alloc(2 ** 22)])),
    /more data than its header promises/,
  ],
  ['short gzip', fixture('series.nii.gz').subarray(0, -20), /cut short within its compressed data/],
  [
    'a wrong gzip checksum',
    altered('series.nii.gz', (bytes) => bytes[bytes.length - 6]++),
    /compressed data is damaged/,
  ],
  [
    'short DICOM pixels',
    fixture('wide.dcm').subarray(0, -8),
    /promises 288 bytes of data, and 280/,
  ],
  ['colour DICOM', fixture('colour.dcm'), /colour image/],
  ['deflated DICOM', fixture('deflated.dcm'), /compressed with deflate/],
  [
    'JPEG 2000 DICOM',
    withSyntax('1.2.840.10008.1.2.4.90'),
    /JPEG 2000 \(transfer syntax 1.2.840.10008.1.2.4.90\).*gdcmconv/,
  ],
  [
    'text for a transfer syntax',
    withSyntax('IDENTIFYING'),
    /^its transfer syntax is not a standard one/,
  ],
])('%s is refused with its cause', (_, bytes, message) => {
  const error = outcomeOf({ bytes });
  expect(error).toBeInstanceOf(FormatError);
  expect(error.message).toMatch(message);
});

test.each([
  ['8 9', /lacks "# Dimensions"/],
  ['# Dimensions\n8 nine', /lacks "# Dimensions"/],
  [`# Dimensions\n8 9${' 1'.repeat(15)}`, /17 sizes/],
  ['# Dimensions\n8 8', /does not match.*512 bytes, and 576/],
  ['# Dimensions\n99999 99999', /cut short/],
  ['# Dimensions\n9999999999 9999999999', /impossible shape/],
])('the BART header %j is refused', (header, message) => {
  expect(() => readCfl(new Uint8Array(576), Buffer.from(header))).toThrow(message);
});

test('a whole array is checked against its file before it is allocated', () => {
  const bytes = replaced('bool.npy', '(8, 9), }        ', '(99999, 99999), }');
  expect(() => readNpy(bytes)).toThrow(/promises 9999800001 bytes/);
});

test('a damaged file gives a FormatError or a sound slice, and never names the patient', () => {
  const { data, header } = writeCfl({ shape: [8, 9], real: valuesOf((i) => i) });
  const files = readdirSync(new URL('fixtures', import.meta.url))
    .filter((name) => /\.(npy|nii|gz|dcm|png)$/.test(name))
    .toSorted()
    .map((name) => (damage) => ({ bytes: damage(fixture(name)) }))
    .concat(
      (damage) => ({ bytes: gzipSync(damage(fixture('scaled.nii'))) }),
      (damage) => ({ bytes: damage(Buffer.from(data)), header: Buffer.from(header) }),
      (damage) => ({ bytes: data, header: damage(Buffer.from(header)) }),
    );
  const place = fc.noBias(fc.nat(100_000));
  const edits = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 });
  const cut = fc.option(place, { freq: 2 });
  const isSound = ({ rows, columns, axes, defaultPhaseAxis, real, imaginary = real }) =>
    Math.min(rows, columns) >= 8 &&
    axes.includes(defaultPhaseAxis) &&
    [real, imaginary].every(
      (part) => part.length === rows * columns && part.every(Number.isFinite),
    );

  const property = fc.property(
    fc.noBias(fc.constantFrom(...files)),
    edits,
    cut,
    (make, changes, end) => {
      const outcome = outcomeOf(
        make((bytes) => {
          for (const [at, value] of changes) bytes[at % bytes.length] = value;
          return end === null ? bytes : bytes.subarray(0, end % bytes.length);
        }),
      );
      expect(outcome).toSatisfy((it) =>
        it instanceof Error ? it instanceof FormatError : isSound(it),
      );
      expect(outcome.cause).toBeUndefined();
      expect(inspect(outcome, { maxArrayLength: 4 })).not.toContain('IDENTIFYING');
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
