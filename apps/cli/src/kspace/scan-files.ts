import { existsSync } from 'node:fs';
import {
  checkPlanFits,
  type Placement,
  type Plan,
  type Precedent,
  readScans,
  type ScanFile,
  type ScanInFile,
  type ScanOptions,
} from '#formats';
import { aboutFile, withFile } from '../files.js';
import type { OutputOptions } from '../options.js';
import type { Services } from '../services/index.js';
import { notify } from '../terminal.js';

const LARGEST_SCAN_MB = 2000;

export type Axes = Pick<Placement, 'axes' | 'phaseAxis'>;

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
export function bartStem(path: string): string | undefined {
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
