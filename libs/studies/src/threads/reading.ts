// The tasks that read users' files.

import {
  readResults,
  readScan,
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
import { type Definition, kspace } from '#problems';
import type { ScanPreview } from '../views.js';

export { readExcerpt } from '#formats';

export function parseScan(input: {
  file: ScanFile;
  options: ScanOptions;
  earlier?: kspace.ScanFacts;
}): ScanInFile {
  return readScan(input.file, input.options, input.earlier);
}

export function previewScan(input: { file: ScanFile; options: ScanOptions }): ScanPreview {
  const { scan, placement, notices } = parseScan(input);
  kspace.checkReference(scan);
  return {
    shape: [scan.rows, scan.columns],
    phaseAxis: placement.phaseAxis,
    format: placement.format,
    image: shadesOfScan(scan),
    notices: [...notices, ...(kspace.hasPhase(scan) ? [] : [kspace.SIMULATED_PHASE])],
  };
}

export function showStoredScan(input: Parameters<typeof kspace.restoreScan>[0]): kspace.Shades {
  return shadesOfScan(kspace.restoreScan(input));
}

function shadesOfScan(scan: kspace.Scan): kspace.Shades {
  return kspace.shadesOf(scan, kspace.magnitudeOf(kspace.referenceOf(scan).pixels), 1);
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
