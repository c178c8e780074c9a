// The routines that read users' files.

import {
  type ItemFile,
  type ItemOptions,
  type NetworkOptions,
  type PoolOptions,
  type FitOptions,
  readExamples,
  readItems,
  readNetwork,
  readPool,
  readResults,
  type Precedent,
  readScans,
  readTrajectory,
  type TrajectoryOptions,
  readStudy,
  type ScanFile,
  type ScanInFile,
  type ScanOptions,
  type Sheet,
  type SheetOptions,
  type TableStudy,
  type TableStudyOptions,
  withMixture,
} from '#formats';
import type { NewItems } from '#loop';
import { type Definition, InputError, kspace, parse, pool } from '#problems';
import type { ScanPreview, TrajectoryView } from '../views.js';

export { readExcerpt } from '#formats';

export async function parseScan(input: {
  file: ScanFile;
  options: ScanOptions;
  earlier?: Precedent;
}): Promise<ScanInFile> {
  return (await readScans(input.file, { ...input.options, slices: undefined }, input.earlier))[0];
}

export async function previewScan(input: Parameters<typeof parseScan>[0]): Promise<ScanPreview> {
  const { scan, placement, notices } = await parseScan(input);
  kspace.checkReference(scan);
  return {
    shape: [scan.rows, scan.columns],
    coils: scan.coils ?? 1,
    phaseAxis: placement.phaseAxis,
    format: placement.format,
    image: kspace.shadesOfScan(scan),
    notices: [...notices, ...(kspace.hasPhase(scan) ? [] : [kspace.SIMULATED_PHASE])],
  };
}

export function showStoredScan(input: Parameters<typeof kspace.restoreScan>[0]): kspace.Shades {
  return kspace.shadesOfScan(kspace.restoreScan(input));
}

export function parseTrajectory(input: {
  file: ScanFile;
  shape: number[];
  options: TrajectoryOptions;
}): kspace.Trajectory {
  const {
    file,
    shape: [rows, columns],
    options,
  } = input;
  return parse(kspace.trajectory, readTrajectory(file, { rows, columns }, options));
}

export function outlineTrajectory({
  shots = [],
  ...given
}: {
  shape: number[];
  trajectory: kspace.Trajectory;
  shots?: number[];
}): TrajectoryView {
  const geometry = kspace.geometryOf(given);
  const { noun, count, samples, full, allowed, warnings } = kspace.schemeOf(geometry);
  if (shots.some((shot) => shot >= count) || new Set(shots).size < shots.length)
    throw InputError.at(['shots'], `must all differ, and lie from 0 to ${count - 1}`);
  const mask = kspace.maskShades(geometry, shots);
  return { noun, count, allowed: allowed.length, samples, full, warnings: [...warnings], mask };
}

export function parseStudy(input: {
  name: string;
  bytes: Uint8Array;
  options: TableStudyOptions;
}): Promise<TableStudy> {
  return readStudy(input.name, input.bytes, input.options).then(withMixture);
}

export function parseResults(input: {
  definition: Definition;
  bytes: Uint8Array;
  options: SheetOptions;
}): Promise<Sheet> {
  return readResults(input.definition, input.bytes, input.options);
}

export function parseNetwork(input: {
  name: string;
  bytes: Uint8Array;
  options: NetworkOptions;
}): ReturnType<typeof readNetwork> {
  return readNetwork(input.name, input.bytes, input.options);
}

function inBatches({ items, ...rest }: ItemFile): Omit<ItemFile, 'items'> & NewItems {
  return { ...rest, batches: pool.batchesOf(items) };
}

export function parsePool(input: {
  name: string;
  bytes: Uint8Array;
  options: PoolOptions;
}): Promise<ReturnType<typeof inBatches>> {
  return readPool(input.name, input.bytes, input.options).then(inBatches);
}

export function parseItems(input: {
  definition: pool.PoolDefinition;
  bytes: Uint8Array;
  options: ItemOptions;
  zeroBased?: boolean;
}): Promise<ReturnType<typeof inBatches>> {
  return readItems(input.definition, input.bytes, input.options, input.zeroBased).then(inBatches);
}

export function parseExamples(input: {
  bytes: Uint8Array;
  options: FitOptions;
}): ReturnType<typeof readExamples> {
  return readExamples(input.bytes, input.options);
}
