// What a scanner measured, from a file.

import { existsSync } from 'node:fs';
import { bartShape, FormatError, type Plan, readMeasuredShots } from '#formats';
import { kspace } from '#problems';
import { aboutFile, withFile } from '../files.js';
import { bartStem, loadScanFile } from './scan-files.js';

/** A few samples of a line may be zero by rounding. */
const WHOLE = 0.99;

export type Measured = Pick<kspace.Measurements, 'coils' | 'measured' | 'noise'>;

/** Lines if each is whole or empty. Any other pattern, a partial echo too, is taken point by point. */
export function trajectoryIn(scan: kspace.Scan): kspace.Trajectory {
  const [points, lines] = [1, scan.columns].map(
    (samples) => kspace.filledShots(scan, samples).length,
  );
  const isWhole = points >= WHOLE * lines * scan.columns;
  return isWhole ? kspace.CARTESIAN : { type: 'ky-kz' };
}

/** Of a zero-filled k-space: the listed shots, or else all that hold anything. */
export function measuredOnGrid(
  scan: kspace.Scan,
  trajectory: kspace.Trajectory,
  listed?: readonly number[],
): Measured {
  const { samples, noun } = kspace.schemeOf({ ...scan, trajectory });
  const filled = kspace.filledShots(scan, samples);
  if (filled.length === 0) throw new FormatError('the slice holds only zeros');
  if (trajectory.type === 'cartesian') kspace.checkPhaseAxis(scan);
  const empty = kspace.without(listed ?? [], filled).at(0);
  if (empty !== undefined)
    throw new FormatError(`the plan lists ${noun} ${empty}, but that ${noun} is empty`);
  return {
    coils: scan.coils ?? 1,
    noise: scan.noise,
    measured: kspace.shotsOf(scan, samples, listed ?? filled),
  };
}

/** The file has these shots, in this order. */
export async function measuredOffGrid(
  path: string,
  geometry: kspace.Geometry,
  shots: readonly number[],
): Promise<Measured> {
  const file = await loadScanFile(path);
  return aboutFile(path, async () =>
    readMeasuredShots(file, shots, kspace.schemeOf(geometry).samples),
  );
}

/** Whether a BART file is 1 × samples × lines, as a scanner gives a Cartesian plan, and not a zero-filled matrix. */
export async function holdsLinesAlone(path: string, { lines, shape }: Plan): Promise<boolean> {
  const stem = bartStem(path);
  if (stem === undefined || !lines || !shape || !existsSync(`${stem}.hdr`)) return false;
  const header = await withFile(`${stem}.hdr`, (bytes) => bytes);
  const [first, samples, count] = await aboutFile(path, async () => bartShape(header));
  return first === 1 && samples === shape[1] && count === lines.length && count < shape[0];
}
