// A scan as the history keeps it: its numbers and how they lay, and nothing else from its file.

import { z } from 'zod';
import { InputError } from '../errors.js';
import { decodeFloats, encodeFloats } from '../float32.js';
import { type KspaceDefinition, MOST_SCANS } from './definition.js';
import { checkReference, type Scan } from './imaging/image.js';

const plane = z
  .string()
  .describe('Little-endian float32 in base64: a line at a time, and a coil at a time.');

export const storedScan = z.object({
  domain: z.enum(['image', 'kspace', 'sensitivities']),
  coils: z.int().min(2).optional(),
  real: plane,
  imaginary: plane.optional(),
  noise: z
    .object({ real: plane, imaginary: plane })
    .optional()
    .describe('Measured with no excitation.'),
  heldOut: z.boolean().optional().describe('Plans are judged on it, and never made from it.'),
  phaseAxis: z.int().min(0).optional().describe('In its file, which had this format.'),
  format: z.string().max(20).optional(),
  axes: z.array(z.int().min(0)).length(2).optional().describe("The slice's, in that file."),
  fileShape: z.array(z.int().min(1)).max(16).optional(),
});

export type StoredScan = z.infer<typeof storedScan>;

export type ScanFacts = Pick<StoredScan, 'heldOut' | 'phaseAxis' | 'format' | 'axes' | 'fileShape'>;

/** An image or its k-space, and not the coils' sensitivities. */
export function isReference({ domain }: Pick<Scan, 'domain'>): boolean {
  return domain !== 'sensitivities';
}

export function checkShape(scan: Scan, [rows, columns]: KspaceDefinition['shape']): void {
  if (scan.rows === rows && scan.columns === columns) return;
  throw InputError.at(
    [],
    `it has ${scan.rows} lines of ${scan.columns} samples, but the study has ${rows} of ${columns}`,
  );
}

export function checkCoils({ coils = 1 }: Pick<Scan, 'coils'>, wanted: number): void {
  if (coils !== wanted)
    throw InputError.at(
      [],
      `it has ${coils} coil${coils === 1 ? '' : 's'}, but the study has ${wanted}`,
    );
}

/** Throws unless the study can take this scan, beside the `count` that it has. */
export function storeScan(definition: KspaceDefinition, scan: Scan, count: number): StoredScan {
  const { domain, coils = 1, real, imaginary, noise, rows, columns } = scan;
  if (count >= MOST_SCANS) throw InputError.at([], `a study takes at most ${MOST_SCANS} scans`);
  checkShape(scan, definition.shape);
  if (coils > 1 || !isReference(scan)) checkCoils(scan, definition.coils);
  const isWhole =
    [real, imaginary ?? real].every(({ length }) => length === coils * rows * columns) &&
    (!noise || (noise.real.length === noise.imaginary.length && noise.real.length % coils === 0));
  if (!isWhole)
    throw InputError.at(
      [],
      `the scan does not have ${rows} lines of ${columns} samples for each coil`,
    );
  function encode(values: Float64Array): string {
    if (values.every((value) => Number.isFinite(Math.fround(value)))) return encodeFloats(values);
    throw InputError.at([], 'its values are too large for single precision');
  }
  const stored = {
    domain,
    ...(coils > 1 && { coils }),
    real: encode(real),
    ...(imaginary && { imaginary: encode(imaginary) }),
    ...(noise && { noise: { real: encode(noise.real), imaginary: encode(noise.imaginary) } }),
  };
  checkReference(restoreScan({ rows, columns, stored }));
  return stored;
}

/** Throws unless the study could have stored it. */
export function checkStoredScan(definition: KspaceDefinition, stored: StoredScan): void {
  const [rows, columns] = definition.shape;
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
  const { domain, coils, real, imaginary, noise } = stored;
  return {
    rows,
    columns,
    domain,
    coils,
    real: decodeFloats(real),
    imaginary: imaginary === undefined ? undefined : decodeFloats(imaginary),
    noise: noise && { real: decodeFloats(noise.real), imaginary: decodeFloats(noise.imaginary) },
  };
}
