// Fully sampled scans, with the coils that go with them.

import { FormatError, type Placement, type Plan, readScans, type ScanInFile } from '#formats';
import type { ImageShape } from '#numerics';
import { kspace } from '#problems';
import { aboutFile } from '../files.js';
import { counted, notify } from '../terminal.js';
import { type ImagingOptions, loadScanFile, loadScans } from './scan-files.js';

export interface References extends Omit<kspace.CoilSettings, 'virtualCoils'> {
  /** Of one shape. */
  readonly scans: readonly kspace.Scan[];
  /** Of the first. */
  readonly placement: Placement;
}

export async function loadReferences(
  paths: readonly string[],
  options: ImagingOptions,
  plan?: Plan,
): Promise<References> {
  const total = paths.length * (options.slices?.length ?? 1);
  if (total > kspace.MOST_SCANS)
    throw new Error(`At most ${kspace.MOST_SCANS} scans are taken, not ${total}.`);
  const loaded: (ScanInFile & { path: string })[] = [];
  for (const path of paths)
    loaded.push(...(await loadScans(path, options, plan)).map((each) => ({ ...each, path })));
  const [{ scan: first, placement }] = loaded;
  const sensitivities = await loadSensitivities(options, first, placement);
  const own = loaded.find(({ scan }) => scan.coils)?.scan.coils;
  if (sensitivities && own && options.slices)
    throw new Error(
      '--sensitivities gives the maps of one slice. With --slices, leave it out, and each slice has its own estimated.',
    );
  const coils =
    options.coils ?? (sensitivities && (sensitivities.coils ?? 1)) ?? own ?? plan?.coils ?? 1;
  if (sensitivities) await checkCoils(options.sensitivities!, sensitivities.coils ?? 1, coils);

  for (const { scan, path } of loaded) {
    await checkCoils(path, scan.coils ?? coils, coils);
    await aboutFile(path, async () => {
      kspace.checkReference(scan);
      checkSameShape(scan, first, paths[0], '--matrix cuts or pads scans');
    });
  }
  const bare = new Set(loaded.filter(({ scan }) => !kspace.hasPhase(scan)).map(({ path }) => path));
  if (bare.size > 0) notify([`${[...bare].join(', ')}: ${kspace.SIMULATED_PHASE}`]);
  if (coils > 1 && !own && !sensitivities) notify([`An array of ${coils} coils is simulated.`]);
  return { scans: loaded.map(({ scan }) => scan), placement, coils, sensitivities };
}

export async function loadSensitivities(
  options: ImagingOptions,
  shape: ImageShape,
  placement?: Placement,
): Promise<kspace.Scan | undefined> {
  const { sensitivities: path, slice, sliceAxis, coilAxis } = options;
  if (path === undefined) return undefined;
  const file = await loadScanFile(path);
  return aboutFile(path, async () => {
    const precedent = { ...placement, shape: [shape.rows, shape.columns] };
    const [{ scan, notices }] = await readScans(
      file,
      { asSensitivities: true, coilAxis, slice, sliceAxis },
      precedent,
    );
    notify(notices.map((notice) => `${path}: ${notice}`));
    kspace.checkReference(scan);
    checkSameShape(scan, shape, 'the scan', 'sensitivities are never resized');
    return scan;
  });
}

export function checkCoils(path: string, coils: number, wanted: number): Promise<void> {
  return aboutFile(path, async () => {
    if (coils !== wanted)
      throw new FormatError(
        `it has ${counted(coils, 'coil')}, but the other files and flags give ${wanted}`,
      );
  });
}

function checkSameShape(
  { rows, columns }: ImageShape,
  other: ImageShape,
  name: string,
  remedy: string,
): void {
  if (rows === other.rows && columns === other.columns) return;
  throw new FormatError(
    `it has ${rows} lines of ${columns} samples, but ${name} has ${other.rows} of ${other.columns}; ${remedy}`,
  );
}
