import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCfl, readNpy, readSlice, writeCfl, writeNpy } from '#formats';
import { describe, expect, test } from 'vitest';
import { needData, needProgram } from '../../../test/support/tools.js';
import { fixture, sliceOf, valuesOf } from './fixtures/files.js';

const ramp = (...shape) => ({
  shape,
  real: valuesOf(
    (i) => i,
    shape.reduce((count, size) => count * size, 1),
  ),
});
const npyOf = (array) => ({ bytes: writeNpy(array, 'float64') });
const cflAt = (stem) => ({
  bytes: readFileSync(`${stem}.cfl`),
  header: readFileSync(`${stem}.hdr`),
});
const sum = (values) => values.reduce((total, value) => total + value);

function cflOf(array) {
  const { data, header } = writeCfl(array);
  return { bytes: data, header: Buffer.from(header) };
}

describe('npy', () => {
  test.each([
    ...['i1', 'i2', 'i4', 'i8', 'f2', 'f4', 'f8'].map((type) => [
      `signed-${type}.npy`,
      (i) => i - 30,
    ]),
    ...['u1', 'u2', 'u4', 'u8'].map((type) => [`unsigned-${type}.npy`, (i) => i + 150]),
    ['bool.npy', (i) => Number(i % 3 === 0)],
  ])('%s from NumPy is read', (name, valueAt) => {
    expect(readNpy(fixture(name))).toEqual({ shape: [8, 9], real: valuesOf(valueAt) });
  });

  test.each(['c8', 'c16'])('%s has both parts', (type) => {
    const { real, imaginary } = sliceOf(`complex-${type}.npy`);
    expect([real, imaginary]).toEqual([valuesOf((i) => i), valuesOf((i) => 0 - 2 * i)]);
  });

  test('half precision keeps its extremes', () => {
    expect([...readNpy(fixture('half-extremes.npy')).real]).toEqual([
      2 ** -24,
      65504,
      -Infinity,
      NaN,
    ]);
  });

  test('Fortran order comes out row-major', () => {
    expect(readNpy(fixture('fortran.npy'))).toEqual(ramp(8, 9, 10));
  });

  test('bytes may start anywhere in their buffer', () => {
    const bytes = Buffer.concat([Buffer.alloc(3), fixture('signed-f8.npy')]).subarray(3);
    expect(readNpy(bytes).real).toEqual(valuesOf((i) => i - 30));
  });

  test.each([
    ['signed-f4', 'float32'],
    ['unsigned-u1', 'uint8'],
    ['complex-c8', 'complex64'],
  ])('%s is written byte for byte as NumPy writes it', (name, type) => {
    const bytes = fixture(`${name}.npy`);
    expect(writeNpy(readNpy(bytes), type)).toEqual(bytes);
  });

  test('uint8 is rounded and clipped, and one axis is written as a Python tuple', () => {
    const bytes = writeNpy({ shape: [3], real: Float64Array.of(-1, 1.7, 300) }, 'uint8');
    expect(Buffer.from(bytes).toString('latin1')).toContain("'shape': (3,)");
    expect([...readNpy(bytes).real]).toEqual([0, 2, 255]);
  });

  test('writing loses no values silently', () => {
    expect(() => writeNpy(readNpy(fixture('complex-c8.npy')), 'float32')).toThrow(/complex values/);
    expect(() => writeNpy({ ...ramp(5), shape: [2, 2] }, 'float32')).toThrow(/5 values do not fit/);
  });
});

describe('cfl', () => {
  test('BART reads what is written, and what BART writes is read', (context) => {
    const bart = needProgram(context, 'bart');
    const folder = mkdtempSync(join(tmpdir(), 'sonde-'));
    context.onTestFinished(() => rmSync(folder, { recursive: true }));
    const { data, header } = writeCfl({ ...ramp(8, 3, 9), imaginary: valuesOf((i) => i + 1, 216) });
    writeFileSync(join(folder, 'in.cfl'), data);
    writeFileSync(join(folder, 'in.hdr'), header);
    execFileSync(bart, ['slice', '1', '2', 'in', 'out'], { cwd: folder });

    const positionOf = (i) => 27 * Math.floor(i / 9) + 18 + (i % 9);
    expect(readSlice(cflAt(join(folder, 'out')))).toMatchObject({
      axes: [0, 2],
      defaultPhaseAxis: 2,
      real: valuesOf(positionOf),
      imaginary: valuesOf((i) => positionOf(i) + 1),
    });
  });

  test('a header may have other sections and CRLF, and a whole array may have coils', () => {
    const header = '# Command\r\nones 1 2\r\n# Dimensions\r\n2 3 1 4 \r\n# Creator\r\nBART\r\n';
    const array = readCfl(writeCfl(ramp(2, 3, 1, 4)).data, Buffer.from(header));
    expect(array).toEqual({ ...ramp(2, 3, 1, 4), imaginary: new Float64Array(24) });
  });

  test('dimension 13 holds the slices, and dimension 1 the phase encoding', () => {
    const file = cflOf(ramp(8, 9, ...Array(11).fill(1), 3));
    expect(readSlice(file, { slice: 2 })).toMatchObject({
      axes: [0, 1],
      defaultPhaseAxis: 1,
      real: valuesOf((i) => 3 * i + 2),
    });
  });

  test('dimension 3 holds the coils, which come one after another', () => {
    const { coils, real } = readSlice(cflOf(ramp(8, 9, 1, 4)));
    expect([coils, real[0], real[1], real[72]]).toEqual([4, 0, 4, 1]);
  });
});

describe('choosing a slice', () => {
  test.each([
    [0, [1, 2], 9, 10, (row, column) => 3 * 90 + 10 * row + column],
    [1, [0, 2], 8, 10, (row, column) => 90 * row + 3 * 10 + column],
    [2, [0, 1], 8, 9, (row, column) => 90 * row + 10 * column + 3],
  ])('along axis %i, in either order', (sliceAxis, axes, rows, columns, valueAt) => {
    for (const file of [{ bytes: fixture('fortran.npy') }, npyOf(ramp(8, 9, 10))]) {
      expect(readSlice(file, { sliceAxis, slice: 3 })).toEqual({
        format: 'npy',
        fileShape: [8, 9, 10],
        rows,
        columns,
        axes,
        defaultPhaseAxis: axes[0],
        real: valuesOf((i) => valueAt(Math.floor(i / columns), i % columns), rows * columns),
        notices: [],
      });
    }
  });

  test('axes of size 1 are ignored, but counted', () => {
    expect(readSlice(npyOf(ramp(1, 8, 1, 9)))).toMatchObject({ axes: [1, 3], defaultPhaseAxis: 1 });
  });

  test('a choice that does not apply is pointed out', () => {
    expect(sliceOf('bool.npy', { slice: 4 }).notices).toEqual([
      expect.stringMatching(/single slice/),
    ]);
  });

  test.each([
    [[8, 9, 3], {}, /8 × 9 × 3; give --slice-axis 0, 1 or 2/],
    [[8, 1, 9, 3], { sliceAxis: 1 }, /along axis 1.*--slice-axis 0, 2 or 3/],
    [[8, 9, 3], { sliceAxis: 2, slice: 3 }, /no slice 3.*from 0 to 2/],
    [[8, 9, 3], { sliceAxis: 2, slice: -1 }, /no slice -1/],
    [[8, 9, 3], { sliceAxis: 2, slice: 0.5 }, /no slice 0.5/],
    [[8, 8, 2, 2], {}, /shape is 8 × 8 × 2 × 2/],
    [[64], {}, /shape is 64,/],
    [[7, 8], {}, /7 × 8, but each side must be from 8 to 2048/],
    [[8, 2049], {}, /8 × 2049, but each side/],
  ])('shape %j with %j is refused', (shape, choice, message) => {
    expect(() => readSlice(npyOf(ramp(...shape)), choice)).toThrow(message);
  });

  test("a value that is not finite is named by the file's index, if it is in the slice", () => {
    const volume = ramp(8, 3, 9);
    volume.real[4 * 27 + 2 * 9 + 5] = NaN;
    const read = (slice) => readSlice(npyOf(volume), { sliceAxis: 1, slice });
    expect(() => read(2)).toThrow('its value at [4, 2, 5] is not a number');
    expect(read(1).rows).toBe(8);
    const complex = cflOf({ ...ramp(8, 9), imaginary: valuesOf((i) => 1 / (i - 10)) });
    expect(() => readSlice(complex)).toThrow('its value at [1, 1] is infinite');
  });
});

describe('NIfTI from NiBabel', () => {
  test.each([
    ['scaled.nii', 0.5, -3, 1],
    ['big-endian.nii.gz', 1, 0, 0],
    ['version-2.nii.gz', 1, 0, 0],
    ['version-2-big-endian.nii', 2, 1, 1],
  ])('%s gives its middle slice, scaled', (name, slope, intercept, defaultPhaseAxis) => {
    expect(sliceOf(name)).toMatchObject({
      format: 'nifti',
      fileShape: [8, 9, 3],
      defaultPhaseAxis,
      real: valuesOf((i) => slope * (3 * i + 1) + intercept),
      notices: [expect.stringMatching(/middle slice, 1 of 0 to 2 along axis 2/)],
    });
  });

  test('complex voxels have both parts', () => {
    expect(sliceOf('complex.nii.gz').imaginary).toEqual(valuesOf((i) => 0 - 2 * i));
  });

  test('a series of volumes gives its first', () => {
    expect(sliceOf('series.nii.gz', { slice: 2 })).toMatchObject({
      real: valuesOf((i) => 6 * i + 4),
      notices: ['The file holds 2 volumes; the first was taken.'],
    });
  });

  test('a series of single slices is sliced in time', () => {
    expect(sliceOf('slice-series.nii.gz', { slice: 2 }).real).toEqual(valuesOf((i) => 3 * i + 2));
  });
});

describe('DICOM from pydicom', () => {
  test.each([
    ['implicit', 1, (i) => 2.5 * i - 10],
    ['big-endian', 0, (i) => i - 30],
    ['bytes-in-words', 0, (i) => i],
    ['unused-bits', 0, (i) => i - 30],
    ['wide', 0, (i) => i + 2 ** 31],
  ])('%s is read, with phase axis %i', (name, defaultPhaseAxis, valueAt) => {
    expect(sliceOf(`${name}.dcm`)).toEqual({
      format: 'dicom',
      fileShape: [8, 9],
      rows: 8,
      columns: 9,
      axes: [0, 1],
      defaultPhaseAxis,
      real: valuesOf(valueAt),
      notices: [],
    });
  });

  test('MONOCHROME1 is inverted, with a notice', () => {
    expect(sliceOf('inverted.dcm')).toMatchObject({
      real: valuesOf((i) => 255 - i),
      notices: [expect.stringMatching(/MONOCHROME1/)],
    });
  });

  test('frames are axis 0, and functional groups give their scale and phase axis', () => {
    expect(sliceOf('frames.dcm', { slice: 2 })).toMatchObject({
      fileShape: [3, 8, 9],
      axes: [1, 2],
      defaultPhaseAxis: 2,
      real: valuesOf((i) => 3 * (144 + i)),
    });
  });
});

// The expected figures are from NumPy, NiBabel and pydicom.
describe('real scans', () => {
  test.for([
    ['mri/slices/a_sagittal_1.npy', [256, 256], [100, 170], 0.3405634, 8348.857],
    ['mri/ch2.nii.gz', [181, 217, 181], [60, 100], 107, 2326396],
    ['mri/t1_axial.dcm', [320, 320], [100, 170], 294, 11071328],
  ])('%s', ([name, shape, [row, column], value, total], context) => {
    const slice = readSlice({ bytes: readFileSync(needData(context, name)) });
    expect(slice.fileShape).toEqual(shape);
    expect(slice.real[row * slice.columns + column]).toBeCloseTo(value, 6);
    expect(sum(slice.real)).toBeCloseTo(total, 2);
  });

  test('a complex knee image', (context) => {
    const slice = readSlice(cflAt(needData(context, 'mri/knee_complex_image.cfl').slice(0, -4)));
    expect(slice).toMatchObject({ rows: 288, columns: 236, axes: [1, 2], defaultPhaseAxis: 1 });
    const at = 100 * 236 + 170;
    expect([slice.real[at], slice.imaginary[at]]).toEqual([
      0.48155128955841064, 0.46124541759490967,
    ]);
  });

  test('eight-coil k-space is written back unchanged, and gives a slice of eight coils', (context) => {
    const file = cflAt(needData(context, 'mri/brain_8coil_kspace.cfl').slice(0, -4));
    expect(file.bytes.equals(writeCfl(readCfl(file.bytes, file.header)).data)).toBe(true);
    expect(readSlice(file)).toMatchObject({ rows: 230, columns: 180, coils: 8 });
  });
});
