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
import type { Definition } from '#problems';

export function parseScan(input: { file: ScanFile; options: ScanOptions }): ScanInFile {
  return readScan(input.file, input.options);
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
