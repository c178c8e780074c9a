import { applyDecorators, HttpCode } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { z } from 'zod';

/** A route's status and its entry in the OpenAPI document. */
export function Endpoint(
  summary: string,
  answer: z.ZodType,
  status: number = 200,
): MethodDecorator {
  return applyDecorators(
    HttpCode(status),
    ApiOperation({ summary }),
    ApiResponse({ status, description: 'Success', standardSchema: answer }),
    ApiResponse({
      status: 'default',
      description: 'An RFC 9457 problem document. Nothing was stored.',
      content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
    }),
  );
}
