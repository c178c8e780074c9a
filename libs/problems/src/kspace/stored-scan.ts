// A scan as the history keeps it: its numbers and how they lay, and nothing else from its file.

import { z } from 'zod';
import { InputError } from '../errors.js';
import { type KspaceDefinition, MOST_SCANS } from './definition.js';
import { checkReference, type Scan } from './imaging/image.js';

const plane = z.string().describe('Little-endian float32 in base64, a line at a time.');

export const storedScan = z.object({
  domain: z.enum(['image', 'kspace']),
  real: plane,
  imaginary: plane.optional(),
  heldOut: z.boolean().optional().describe('Plans are judged on it, and never made from it.'),
  phaseAxis: z.int().min(0).optional().describe('In its file, which had this format.'),
  format: z.string().max(20).optional(),
});

export type StoredScan = z.infer<typeof storedScan>;

export type ScanFacts = Pick<StoredScan, 'heldOut' | 'phaseAxis' | 'format'>;

export function checkShape(scan: Scan, [rows, columns]: KspaceDefinition['shape']): void {
  if (scan.rows === rows && scan.columns === columns) return;
  throw InputError.at(
    [],
    `it has ${scan.rows} lines of ${scan.columns} samples, but the study has ${rows} of ${columns}`,
  );
}

/** Throws unless the study can take this scan, beside the `count` that it has. */
export function storeScan(
  { shape: [rows, columns] }: KspaceDefinition,
  scan: Scan,
  count: number,
): StoredScan {
  if (count >= MOST_SCANS) throw InputError.at([], `a study takes at most ${MOST_SCANS} scans`);
  checkShape(scan, [rows, columns]);
  const [real, imaginary] = [scan.real, scan.imaginary].map(
    (values) => values && Float32Array.from(values),
  );
  if (![real, imaginary].every((values) => values?.every(Number.isFinite) ?? true)) {
    throw InputError.at([], 'its values are too large for single precision');
  }
  const encode = (values: Float32Array): string => Buffer.from(values.buffer).toString('base64');
  const stored = {
    domain: scan.domain,
    real: encode(real!),
    ...(imaginary && { imaginary: encode(imaginary) }),
  };
  checkReference(restoreScan({ rows, columns, stored }));
  return stored;
}

/** Throws unless the study could have stored it. */
export function checkStoredScan(definition: KspaceDefinition, stored: StoredScan): void {
  const [rows, columns] = definition.shape;
  if (
    [stored.real, stored.imaginary ?? stored.real].some(
      (text) => Buffer.from(text, 'base64').length !== 4 * rows * columns,
    )
  )
    throw InputError.at([], `the scan does not have ${rows} lines of ${columns} samples`);
  storeScan(definition, restoreScan({ rows, columns, stored }), 0);
}

export function restoreScan({
  rows,
  columns,
  stored,
}: {
  rows: number;
  columns: number;
  stored: StoredScan;
}): Scan {
  const decode = (text: string): Float64Array =>
    new Float64Array(new Float32Array(new Uint8Array(Buffer.from(text, 'base64')).buffer));
  return {
    rows,
    columns,
    domain: stored.domain,
    real: decode(stored.real),
    imaginary: stored.imaginary ? decode(stored.imaginary) : undefined,
  };
}
