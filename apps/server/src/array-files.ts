// A file of numbers in a request's body, and the query fields that describe it.

import type { ScanFile } from '#formats';
import { InputError, kspace } from '#problems';
import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { z } from 'zod';
import { BINARY } from './bodies.js';

const sizes = z.string().regex(/^\d+(,\d+)*$/, 'must be whole numbers with commas between');

export const dimensions = sizes
  .optional()
  .describe('For a BART .cfl: the sizes in its .hdr, such as 1,256,256.');

export const matrixText = sizes
  .transform((text) => text.split(',').map(Number))
  .pipe(kspace.matrix);

export const TakesArrayFile = (): MethodDecorator =>
  applyDecorators(ApiConsumes('application/octet-stream'), ApiBody(BINARY));

export function arrayFileIn(bytes: unknown, query: { dimensions?: string }): ScanFile {
  if (!(bytes instanceof Uint8Array))
    throw InputError.at([], 'Send the file itself, with Content-Type: application/octet-stream.');
  if (query.dimensions === undefined) return { bytes };
  return { bytes, header: Buffer.from(`# Dimensions\n${query.dimensions.replaceAll(',', ' ')}\n`) };
}
