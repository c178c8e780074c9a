// The tasks that read a table. A refusal is returned, not thrown, because an error loses its class on its
// way between threads.

import {
  readResults,
  readStudy,
  type Sheet,
  type SheetOptions,
  TableError,
  type TableStudy,
  type TableStudyOptions,
  withMixture,
} from '#formats';
import type { Definition } from '#problems';

export type Parsed<Result> = { read: Result } | Pick<TableError, 'faults' | 'notices'>;

export function parseStudy(input: {
  name: string;
  bytes: Uint8Array;
  options: TableStudyOptions;
}): Promise<Parsed<TableStudy>> {
  return orRefusal(readStudy(input.name, input.bytes, input.options).then(withMixture));
}

export function parseResults(input: {
  definition: Definition;
  bytes: Uint8Array;
  options: SheetOptions;
}): Promise<Parsed<Sheet>> {
  return orRefusal(readResults(input.definition, input.bytes, input.options));
}

async function orRefusal<Result>(reading: Promise<Result>): Promise<Parsed<Result>> {
  try {
    return { read: await reading };
  } catch (error) {
    if (error instanceof TableError) return { faults: error.faults, notices: error.notices };
    throw error;
  }
}

export function unlessRefused<Result>(parsed: Parsed<Result>): Result {
  if ('read' in parsed) return parsed.read;
  throw new TableError(parsed.faults, parsed.notices);
}
