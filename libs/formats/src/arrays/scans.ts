// Between a file's own axes and a scan's, in which each row is a phase-encode line.

import { joined, Matrix } from '#numerics';
import { partsOf } from '#operators';
import { kspace } from '#problems';
import { FormatError } from '../errors.js';
import { isHdf5, withRawScan } from '../raw/index.js';
import type { NumericArray } from './array.js';
import type { SliceChoice } from './plane.js';
import { openScan, type ScanFile } from './recognise.js';
import type { Scan } from './scan.js';
import { type Slice, sliceOf } from './slice.js';

const TAKEN_FOR_AN_IMAGE =
  'It was read as an image, but it looks like k-space. If it is, say so (--kspace).';

export interface ScanOptions extends SliceChoice {
  readonly phaseAxis?: number;
  /** Lines, and samples in each, to which an image is cut or padded. */
  readonly matrix?: readonly number[];
}

/** Where a scan lay in its file. */
export interface Placement extends Pick<Slice, 'axes' | 'fileShape' | 'format'> {
  readonly phaseAxis: number;
}

export interface ScanInFile {
  readonly scan: kspace.Scan;
  readonly placement: Placement;
  readonly notices: readonly string[];
}

/** An earlier scan, or a plan. Its phase-encode axis holds for other files of its format. */
export interface Precedent {
  readonly format?: string;
  readonly phaseAxis?: number;
  /** Sensitivities in another format are taken to lie as the scan did. */
  readonly axes?: readonly number[];
  /** Sensitivities that have this shape only the other way round are turned. */
  readonly shape?: readonly number[];
}

/** One for each of the slices, or else the one that the options name. */
export async function readScans(
  file: ScanFile,
  options: ScanOptions & { slices?: readonly number[] },
  earlier: Precedent = {},
): Promise<ScanInFile[]> {
  const read = (stored: Scan): ScanInFile[] =>
    (options.slices ?? [options.slice]).map((slice) =>
      scanOf(stored, { ...options, slice }, earlier),
    );
  return !file.header && isHdf5(file.bytes) ? withRawScan(file.bytes, read) : read(openScan(file));
}

/** The same at once, for any format but HDF5. */
export function readScan(
  file: ScanFile,
  options: ScanOptions,
  earlier: Precedent = {},
): ScanInFile {
  return scanOf(openScan(file), options, earlier);
}

function scanOf(stored: Scan, given: ScanOptions, earlier: Precedent): ScanInFile {
  if (given.asSensitivities && (stored.isKspace || given.kspace || given.kspace3d))
    throw new FormatError(
      'it is k-space, and not sensitivities; sonde kspace coils estimates them from it',
    );
  const options = { ...given, kspace: stored.isKspace || given.kspace3d || given.kspace };
  const slice = sliceOf(stored, options);
  const { axes, fileShape, format } = slice;
  const phaseAxis = phaseAxisOf(slice, options, earlier);
  if (options.kspace && !slice.imaginary)
    throw new FormatError('it is said to be k-space, but its values are not complex');
  const { rows, columns, coils, real, imaginary } =
    phaseAxis === axes[0] ? slice : transposed(slice);
  const domain = options.asSensitivities ? 'sensitivities' : options.kspace ? 'kspace' : 'image';
  const scan = {
    rows,
    columns,
    real,
    imaginary,
    domain,
    ...(coils && { coils }),
    ...(stored.noise && { noise: stored.noise }),
  } as const;
  const notices = [
    ...slice.notices,
    ...(domain === 'image' && kspace.looksLikeKspace(scan) ? [TAKEN_FOR_AN_IMAGE] : []),
  ];
  const [height, width] = options.matrix ?? [rows, columns];
  const placement = { axes, fileShape, format, phaseAxis };
  if (domain === 'sensitivities' || (height === rows && width === columns))
    return { scan, placement, notices };

  if ((coils ?? 1) * height * width > kspace.MOST_VALUES)
    throw new FormatError(
      `at ${height} × ${width}, its coils would have more than ${kspace.MOST_VALUES} values`,
    );
  const sizes = new Map(axes.map((axis) => [axis, axis === phaseAxis ? height : width]));
  return {
    scan: kspace.resized(scan, { rows: height, columns: width }),
    placement: { ...placement, fileShape: fileShape.map((size, axis) => sizes.get(axis) ?? size) },
    notices: [
      ...notices,
      `Its ${rows} lines of ${columns} samples were cut or padded to ${height} of ${width}.`,
    ],
  };
}

function phaseAxisOf(
  { axes, format, fileShape, defaultPhaseAxis }: Slice,
  options: ScanOptions,
  earlier: Precedent,
): number {
  const inherited = axes.find((axis) => earlier.format === format && earlier.phaseAxis === axis);
  const fitting = options.asSensitivities
    ? axes.filter((axis) => fileShape[axis] === earlier.shape?.[0])
    : [];
  const alike =
    options.asSensitivities && earlier.axes
      ? axes[earlier.axes.indexOf(earlier.phaseAxis!)]
      : undefined;
  const {
    phaseAxis = fitting.length === 1 ? fitting[0] : (inherited ?? alike ?? defaultPhaseAxis),
  } = options;
  if (axes.includes(phaseAxis)) return phaseAxis;
  throw new FormatError(
    `the phase-encode axis cannot be ${phaseAxis}: the slice has axes ${axes.join(' and ')}`,
  );
}

type Planes = Omit<kspace.Scan, 'domain'>;

function transposed({ rows, columns, coils, real, imaginary }: Planes): Planes {
  const turn = (planes: Float64Array): Float64Array =>
    joined(
      partsOf(planes, rows * columns).map(
        (plane) => new Matrix(rows, columns, plane).transposed().data,
      ),
    );
  return {
    rows: columns,
    columns: rows,
    coils,
    real: turn(real),
    imaginary: imaginary && turn(imaginary),
  };
}

/** An image in its scan's file's orientation, with two axes. Any coils come before them. */
export function inFileOrientation(
  image: Planes,
  { axes, phaseAxis }: { axes: readonly number[]; phaseAxis: number },
): NumericArray {
  const { rows, columns, coils, real, imaginary } =
    phaseAxis === axes[0] ? image : transposed(image);
  return { shape: [...(coils ? [coils] : []), rows, columns], real, imaginary };
}

/** The shape that lines up with the scan's file under broadcasting, as BART's tools expect. */
export function broadcastShape({ axes, fileShape }: Placement): number[] {
  return fileShape.map((size, axis) => (axes.includes(axis) ? size : 1));
}

/** Coil after coil, as a BART array with the coils on dimension 3. */
export function asBartCoils(maps: Planes, placement: Placement): NumericArray {
  const { shape, real, imaginary } = inFileOrientation(maps, placement);
  const coilsLast = (planes: Float64Array): Float64Array =>
    new Matrix(shape[0], shape[1] * shape[2], planes).transposed().data;
  const space = placement.axes[1] < 3 ? broadcastShape(placement) : shape.slice(1);
  return {
    shape: [...[0, 1, 2].map((axis) => space.at(axis) ?? 1), shape[0]],
    real: coilsLast(real),
    imaginary: imaginary && coilsLast(imaginary),
  };
}
