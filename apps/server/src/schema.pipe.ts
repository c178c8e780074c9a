import { InputError, parse } from '#problems';
import {
  type ArgumentMetadata,
  type PipeTransform,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import type { z } from 'zod';

/** Validates each argument against its decorator's schema, with the same wording as the command. */
export class SchemaPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!schema) return value;
    if (value instanceof Uint8Array) throw new UnsupportedMediaTypeException();
    try {
      // A request with no body asks for the defaults.
      return parse(schema as z.ZodType, type === 'body' && value === undefined ? {} : value);
    } catch (error) {
      if (!(error instanceof InputError) || data === undefined) throw error;
      throw InputError.at([data], error.message);
    }
  }
}
