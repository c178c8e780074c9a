// A plan, as files for a scanner and for its reconstruction.

import { parse } from '#problems';
import { zipSync } from 'fflate';
import { z } from 'zod';
import { writeCfl } from '../arrays/cfl.js';
import type { Plan } from '../plan.js';
import { gradientEcho } from './gradient-echo.js';
import { orderOptions, sequenceOptions } from './options.js';
import { secondsOf, writePulseq } from './pulseq.js';
import { type Schedule, scheduleOf, trajectoryOf } from './schedule.js';

export const scannerOptions = z.strictObject({
  format: z
    .enum(['json', 'bart', 'pulseq'])
    .default('json')
    .describe(
      'The options after `samples` are for pulseq, which needs fov, maxGradient and maxSlew.',
    ),
  ...orderOptions.shape,
  ...sequenceOptions.partial().shape,
});

export type ScannerOptions = z.output<typeof scannerOptions>;

export interface ScannerFiles {
  readonly schedule: Schedule;
  /** By extension. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  /** Of a sequence, as it came out on the raster: in ms, ms and s. */
  readonly timing?: { readonly te: number; readonly tr: number; readonly duration: number };
}

/** Throws an InputError if the plan lacks its matrix, or the timing cannot be met. */
export function forScanner({
  plan,
  options,
}: {
  plan: Plan;
  options: ScannerOptions;
}): ScannerFiles {
  const schedule = scheduleOf(plan, options.order, options.samples);
  if (options.format === 'json')
    return { schedule, files: { json: Buffer.from(`${JSON.stringify(schedule, null, 2)}\n`) } };
  if (options.format === 'bart') {
    const { data, header } = writeCfl(trajectoryOf(schedule));
    return { schedule, files: { cfl: data, hdr: Buffer.from(header) } };
  }
  const given = parse(sequenceOptions, options);
  const sequence = gradientEcho(schedule, given);
  return {
    schedule,
    files: { seq: Buffer.from(writePulseq(sequence, given.pulseq)) },
    timing: { te: sequence.te / 1000, tr: sequence.tr / 1000, duration: secondsOf(sequence) },
  };
}

/** The same as one file, which is a zip archive where there are several. */
export function asOneFile(input: Parameters<typeof forScanner>[0]): {
  extension: string;
  bytes: Uint8Array;
} {
  const files = Object.entries(forScanner(input).files);
  if (files.length === 1) return { extension: files[0][0], bytes: files[0][1] };
  return {
    extension: 'zip',
    bytes: zipSync(
      Object.fromEntries(files.map(([extension, bytes]) => [`trajectory.${extension}`, bytes])),
    ),
  };
}
