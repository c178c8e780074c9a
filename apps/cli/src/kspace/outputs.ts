// Writing plans and images, never over a file that the command reads.

import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  broadcastShape,
  FormatError,
  imageFormatOf,
  inFileOrientation,
  type Placement,
  writeImage,
} from '#formats';
import type { kspace } from '#problems';
import { aboutFile, checkWritable, writeWhole } from '../files.js';
import { type Axes, bartStem } from './scan-files.js';

/** Equal for two names of one file. */
function identityOf(path: string): string {
  const file = bartStem(path)?.concat('.cfl') ?? path;
  // Only the native call gives the stored spelling, where case does not count.
  return existsSync(file) ? realpathSync.native(file) : resolve(file);
}

export function checkNotThePlan(path: string, planPath: string): void {
  if (identityOf(path) === identityOf(planPath))
    throw new Error(`${path}: that is the plan itself; choose another name`);
}

export async function checkPlanPath(path: string): Promise<void> {
  if (!/\.json$/i.test(path)) throw new Error(`${path}: a plan is JSON, so name it .json`);
  await checkWritable(path);
}

/** Call it before long work, so that a bad name fails at once. No output may replace a scan, or another output. */
export async function checkImagePaths(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const taken = new Set(inputs.filter((each) => each !== undefined).map(identityOf));
  for (const path of outputs.filter((each) => each !== undefined)) {
    await aboutFile(path, async () => {
      imageFormatOf(path);
      if (taken.has(identityOf(path)))
        throw new FormatError('this command also reads or writes that file; choose another name');
    });
    await checkWritable(path);
    taken.add(identityOf(path));
  }
}

export function savePlan(path: string, plan: object): Promise<void> {
  return writeWhole(path, `${JSON.stringify(plan, null, 2)}\n`);
}

/** With a placement, in the axes of the scan's own file. Without, a cfl has x and y on dimensions 0 and 1, as a BART trajectory does. */
export async function saveImage(
  path: string,
  image: Omit<kspace.Scan, 'domain'>,
  placement?: Placement | Axes,
): Promise<void> {
  const format = imageFormatOf(path);
  const own = placement ?? { axes: [0, 1], phaseAxis: format === 'cfl' ? 1 : 0 };
  const cflShape =
    placement && 'format' in placement && placement.format === 'cfl'
      ? broadcastShape(placement)
      : undefined;
  await saveArray(path, writeImage(inFileOrientation(image, own), format, cflShape));
}

/** A cfl's header goes beside it. */
export async function saveArray(
  path: string,
  { data, header }: { data: Uint8Array; header?: string },
): Promise<void> {
  await writeWhole(path, data);
  if (header !== undefined) await writeWhole(path.replace(/cfl$/i, 'hdr'), header);
}
