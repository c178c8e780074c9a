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
  readScan,
  type ScanFile,
  type ScanInFile,
  type ScanOptions,
  writeImage,
} from '#formats';
import { kspace, parse } from '#problems';
import { aboutFile, checkWritable, withFile, writeWhole } from '../files.js';
import type { OutputOptions } from '../options.js';
import { notify } from '../terminal.js';

const LARGEST_SCAN_MB = 2000;

export interface ImagingOptions extends ScanOptions, OutputOptions {
  readonly noise: number;
  readonly rate: number;
  readonly seed: number;
}

export function modelOf({ noise, rate }: ImagingOptions): kspace.ImagingModel {
  return parse(kspace.imagingModel, { noise, rate });
}

/** BART names a pair of files by either of them, or by their common stem. */
function bartStem(path: string): string | undefined {
  const stem = path.replace(/\.(cfl|hdr)$/, '');
  return path.endsWith('.cfl') ||
    ((stem !== path || !existsSync(path)) && existsSync(`${stem}.cfl`))
    ? stem
    : undefined;
}

export async function loadScanFile(path: string): Promise<ScanFile> {
  const stem = bartStem(path);
  const bytesOf = (file: string): Promise<Uint8Array> =>
    withFile(file, (bytes) => bytes, LARGEST_SCAN_MB);
  return stem !== undefined
    ? { bytes: await bytesOf(`${stem}.cfl`), header: await bytesOf(`${stem}.hdr`) }
    : { bytes: await bytesOf(path) };
}

export async function loadScan(
  path: string,
  options: ScanOptions,
  plan?: Plan,
): Promise<ScanInFile> {
  const file = await loadScanFile(path);
  return aboutFile(path, async () => {
    const loaded = readScan(file, options, {
      format: plan?.scanFormat,
      phaseAxis: plan?.phaseAxis,
    });
    if (plan) checkPlanFits(plan, loaded.scan.rows);
    notify(loaded.notices.map((notice) => `${path}: ${notice}`));
    return loaded;
  });
}

/** Fully sampled scans of one shape. */
export async function loadReferences(
  paths: readonly string[],
  options: ScanOptions,
  plan?: Plan,
): Promise<ScanInFile[]> {
  const loaded: ScanInFile[] = [];
  for (const path of paths) {
    const next = await loadScan(path, options, plan);
    const { rows, columns } = next.scan;
    const first = loaded.at(0)?.scan ?? next.scan;
    await aboutFile(path, async () => {
      kspace.checkReference(next.scan);
      if (rows !== first.rows || columns !== first.columns) {
        throw new FormatError(
          `it has ${rows} lines of ${columns} samples, but ${paths[0]} has ${first.rows} of ${first.columns}`,
        );
      }
    });
    loaded.push(next);
  }
  const bare = paths.filter((_, i) => !kspace.hasPhase(loaded[i].scan));
  if (bare.length > 0) notify([`${bare.join(', ')}: ${kspace.SIMULATED_PHASE}`]);
  return loaded;
}

export async function checkPlanPath(path: string): Promise<void> {
  if (!/\.json$/i.test(path)) throw new Error(`${path}: a plan is JSON, so name it .json`);
  await checkWritable(path);
}

/** Call it before long work, so that a bad name fails at once. No output may replace a scan, or another output. */
export async function checkImagePaths(
  outputs: readonly (string | undefined)[],
  scans: readonly string[],
): Promise<void> {
  const identityOf = (path: string): string => {
    const file = bartStem(path)?.concat('.cfl') ?? path;
    return existsSync(file) ? realpathSync(file) : resolve(file);
  };
  const taken = new Set(scans.map(identityOf));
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

/** With a placement, in the axes of the scan's own file. Without, a cfl has its lines on dimension 1, as BART does. */
export async function saveImage(
  path: string,
  image: Omit<kspace.Scan, 'domain'>,
  placement?: Placement,
): Promise<void> {
  const array = placement
    ? inFileOrientation(image, placement)
    : { ...image, shape: [image.rows, image.columns] };
  const { data, header } = writeImage(
    array,
    imageFormatOf(path),
    !placement
      ? [1, ...array.shape]
      : placement.format === 'cfl'
        ? broadcastShape(placement)
        : undefined,
  );
  await writeWhole(path, data);
  if (header !== undefined) await writeWhole(path.replace(/cfl$/i, 'hdr'), header);
}

/** 1 along each sampled line, and 0 elsewhere. */
export function maskOf(
  { rows, columns }: { rows: number; columns: number },
  lines: readonly number[],
): Float64Array {
  const mask = new Float64Array(rows * columns);
  for (const line of lines) mask.fill(1, line * columns, (line + 1) * columns);
  return mask;
}
