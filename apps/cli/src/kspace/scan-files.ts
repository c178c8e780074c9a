import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  broadcastShape,
  checkPlanFits,
  FormatError,
  imageFormatOf,
  inFileOrientation,
  type Placement,
  type Plan,
  type Precedent,
  readScans,
  type ScanFile,
  type ScanInFile,
  type ScanOptions,
  writeImage,
} from '#formats';
import type { kspace } from '#problems';
import { aboutFile, checkWritable, withFile, writeWhole } from '../files.js';
import type { OutputOptions } from '../options.js';
import type { Services } from '../services/index.js';
import { notify } from '../terminal.js';

const LARGEST_SCAN_MB = 2000;

type Axes = Pick<Placement, 'axes' | 'phaseAxis'>;

export interface ScanFlags extends ScanOptions {
  readonly slices?: readonly number[];
}

export interface ImagingOptions extends ScanFlags, OutputOptions {
  readonly coils?: number;
  readonly virtualCoils?: number;
  /** A file's path. */
  readonly sensitivities?: string;
  readonly noise: number;
  readonly rate: number;
  readonly seed: number;
}

/** BART names a pair of files by either of them, or by their common stem. */
function bartStem(path: string): string | undefined {
  const stem = path.replace(/\.(cfl|hdr)$/, '');
  return path.endsWith('.cfl') ||
    ((stem !== path || !existsSync(path)) && existsSync(`${stem}.cfl`))
    ? stem
    : undefined;
}

/** Equal for two names of one file. */
export function identityOf(path: string): string {
  const file = bartStem(path)?.concat('.cfl') ?? path;
  return existsSync(file) ? realpathSync(file) : resolve(file);
}

export async function loadScanFile(path: string): Promise<ScanFile> {
  const stem = bartStem(path);
  const bytesOf = (file: string): Promise<Uint8Array> =>
    withFile(file, (bytes) => bytes, LARGEST_SCAN_MB);
  return stem !== undefined
    ? { bytes: await bytesOf(`${stem}.cfl`), header: await bytesOf(`${stem}.hdr`) }
    : { bytes: await bytesOf(path) };
}

export async function loadScans(
  path: string,
  options: ScanFlags,
  plan?: Plan,
  earlier: Precedent = { format: plan?.scanFormat, phaseAxis: plan?.phaseAxis },
): Promise<ScanInFile[]> {
  const file = await loadScanFile(path);
  return aboutFile(path, async () => {
    const loaded = await readScans(file, options, earlier);
    const [{ scan, notices }] = loaded;
    if (plan) checkPlanFits(plan, scan);
    notify(notices.map((notice) => `${path}: ${notice}`));
    return loaded;
  });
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

/** Where a study's first scan lay in its file. */
export async function placementIn(
  { scans }: Services,
  name: string,
): Promise<Placement | undefined> {
  const first = (await scans.list(name)).scans.at(0);
  return first?.axes && (first as unknown as Placement);
}

/** An image from BART's samples has x and y on its first two axes, in any format, as their trajectory does. */
export function axesOfSamples(path: string): Axes | undefined {
  return bartStem(path) === undefined ? undefined : { axes: [0, 1], phaseAxis: 1 };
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
  const { data, header } = writeImage(inFileOrientation(image, own), format, cflShape);
  await writeWhole(path, data);
  if (header !== undefined) await writeWhole(path.replace(/cfl$/i, 'hdr'), header);
}
