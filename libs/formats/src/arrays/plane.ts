// Which plane of a scan is meant.

import { FormatError } from '../errors.js';
import { describeShape } from './array.js';
import type { Scan } from './scan.js';

export interface SliceChoice {
  readonly slice?: number;
  readonly sliceAxis?: number;
  readonly coilAxis?: number;
  /** Their coils come first, unless the format or `coilAxis` says otherwise. */
  readonly asSensitivities?: boolean;
  readonly kspace?: boolean;
  /** A volume of k-space is encoded along all three axes, where its format does not say. */
  readonly kspace3d?: boolean;
}

export interface Plane {
  readonly axes: [number, number];
  /** The file's index of the plane's first value. */
  readonly origin: readonly number[];
  readonly coilAxis?: number;
  /** The slice axis, if it must first be transformed. */
  readonly encodedAxis?: number;
  readonly notices: readonly string[];
}

const COILS = '; if one counts coils, give --coil-axis';
const SHORTEST_SIDE = 8;
const LONGEST_SIDE = 2048;

export function choosePlane(scan: Scan, choice: SliceChoice): Plane {
  const { shape, volumeAxis, setAxis } = scan;
  const origin = shape.map(() => 0);
  const notices: string[] = [];
  const {
    coilAxis = scan.coilAxis ?? (choice.asSensitivities && shape.length > 2 ? 0 : undefined),
  } = choice;
  if (choice.coilAxis !== undefined && choice.coilAxis >= shape.length)
    throw new FormatError(
      `it has no axis ${choice.coilAxis} for coils: its shape is ${describeShape(shape)}`,
    );
  let axes = [...shape.keys()].filter((axis) => shape[axis] > 1 && axis !== coilAxis);
  let encodedAxis: number | undefined;

  if (
    setAxis !== undefined &&
    axes.includes(setAxis) &&
    axes.length > 2 &&
    choice.sliceAxis !== setAxis
  ) {
    notices.push(`The file holds ${shape[setAxis]} sets of sensitivities; the first was taken.`);
    axes = axes.filter((axis) => axis !== setAxis);
  }

  if (axes.length === 4 && axes[3] === volumeAxis) {
    notices.push(`The file holds ${shape[volumeAxis]} volumes; the first was taken.`);
    axes = axes.slice(0, 3);
  }
  if (axes.length < 2 || axes.length > 3) {
    throw new FormatError(
      `its shape is ${describeShape(shape)}, but an image has two axes longer than 1, and a volume three${axes.length === 4 && coilAxis === undefined ? COILS : ''}`,
    );
  }
  if (axes.length === 3) {
    const sliceAxis = chooseSliceAxis(scan, axes, choice.sliceAxis);
    const count = shape[sliceAxis];
    const slice = choice.slice ?? Math.floor(count / 2);
    if (!Number.isInteger(slice) || slice < 0 || slice >= count) {
      throw new FormatError(
        `it has no slice ${slice}: along axis ${sliceAxis}, slices run from 0 to ${count - 1}`,
      );
    }
    if (choice.slice === undefined) {
      notices.push(
        `The middle slice, ${slice} of 0 to ${count - 1} along axis ${sliceAxis}, was taken. For another, give --slice.`,
      );
    }
    origin[sliceAxis] = slice;
    if (choice.kspace3d || (choice.kspace && scan.encodedAxes?.includes(sliceAxis)))
      encodedAxis = sliceAxis;
    axes = axes.filter((axis) => axis !== sliceAxis);
  } else if (!choice.asSensitivities && (choice.slice ?? choice.sliceAxis) !== undefined) {
    // Not an error, because one choice may be applied to volumes and single images alike.
    notices.push('The file holds a single slice, so --slice and --slice-axis do not apply.');
  }

  const sides = axes.map((axis) => shape[axis]);
  if (sides.some((side) => side < SHORTEST_SIDE || side > LONGEST_SIDE)) {
    throw new FormatError(
      `its slice is ${describeShape(sides)}, but each side must be from ${SHORTEST_SIDE} to ${LONGEST_SIDE}`,
    );
  }
  return {
    axes: [axes[0], axes[1]],
    origin,
    coilAxis: shape[coilAxis ?? -1] > 1 ? coilAxis : undefined,
    encodedAxis,
    notices,
  };
}

function chooseSliceAxis(scan: Scan, axes: readonly number[], wanted?: number): number {
  const axis = wanted ?? axes.find((candidate) => candidate === scan.sliceAxis);
  if (axis !== undefined && axes.includes(axis)) return axis;
  const fault = axis === undefined ? 'is a volume' : `cannot be sliced along axis ${axis}`;
  throw new FormatError(
    `it ${fault}: its shape is ${describeShape(scan.shape)}; ` +
      `give --slice-axis ${axes[0]}, ${axes[1]} or ${axes[2]}${scan.format === 'npy' ? COILS : ''}`,
  );
}
