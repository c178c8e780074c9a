import { views } from '#studies';
import { applyDecorators, HttpCode, RequestMethod } from '@nestjs/common';
import { METHOD_METADATA } from '@nestjs/common/constants.js';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiHeader, ApiOperation, ApiProduces, ApiResponse } from '@nestjs/swagger';
import type { FastifyContextConfig } from 'fastify';
import { z } from 'zod';
import { BINARY } from './bodies.js';

interface EndpointOptions extends FastifyContextConfig {
  readonly status?: number;
}

const header = (name: string, description: string): MethodDecorator =>
  ApiHeader({ name, description, required: false });

/**
 * A route's status, who may use it, and its entry in the OpenAPI document. The answer is a schema, or the media
 * types of a file. It goes above the route's own decorator, whose method it reads.
 */
export function Endpoint(
  summary: string,
  answer: z.ZodType | string[],
  { status = 200, ...config }: EndpointOptions = {},
): MethodDecorator {
  return (target, key, descriptor) => {
    const isWrite =
      Reflect.getMetadata(METHOD_METADATA, descriptor.value!) !== RequestMethod.GET &&
      config.role !== 'read';
    applyDecorators(
      HttpCode(status),
      RouteConfig(config),
      ApiOperation({ summary, ...(config.role === 'anyone' && { security: [] }) }),
      ...(answer instanceof z.ZodType
        ? [ApiResponse({ status, description: 'Success', standardSchema: answer })]
        : [ApiProduces(...answer), ApiResponse({ status, description: 'Success', ...BINARY })]),
      ApiResponse({
        status: 'default',
        description: 'An RFC 9457 problem document.',
        content: {
          'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } },
        },
      }),
      ...(isWrite
        ? [
            header(
              'Idempotency-Key',
              'With the same key, a repeat takes no effect and gets the first answer.',
            ),
            header(
              'If-Match',
              'An ETag of the study, or of what is edited. If it is out of date, nothing is changed.',
            ),
          ]
        : []),
      ...(config.makesJob
        ? [
            header('Prefer', '`respond-async` gives a job in place of the answer.'),
            header('Time-Budget', 'The most seconds that the computation may take.'),
            ApiResponse({ status: 202, description: 'A job', standardSchema: views.job }),
          ]
        : []),
    )(target, key, descriptor);
  };
}
