import { decodeText, LARGEST_POOL_MB, parseJson, parseYaml } from '#formats';
import { InputError } from '#problems';
import { LARGEST_EXPORT_MB } from '#studies';
import { BadRequestException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';

export const BODY_LIMIT_MB = 64;

function largestBodyMb(route: string): number {
  if (route === '/v1/imports') return LARGEST_EXPORT_MB;
  return /\/(pool|items\/file)$/.test(route) ? LARGEST_POOL_MB : BODY_LIMIT_MB;
}

export const TABLE_TYPES = {
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
} as const;
export const FILE_TYPES = ['application/octet-stream', ...Object.values(TABLE_TYPES)];

export const EXPORT_TYPE = 'application/x-ndjson';

/** A file, in the OpenAPI document. */
export const BINARY = { schema: { type: 'string', format: 'binary' } };

/** Takes JSON, YAML and files alone. A web page cannot send these to another origin without leave. */
export function acceptBodies(server: FastifyInstance): void {
  const options = { parseAs: 'buffer' } as const;
  server.addHook('onRoute', (route) => {
    route.bodyLimit = largestBodyMb(route.url) * 2 ** 20;
  });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(
    [...FILE_TYPES, EXPORT_TYPE],
    options,
    async (_: FastifyRequest, body: Buffer) => body,
  );
  server.addContentTypeParser('application/json', options, parser(parseJson));
  server.addContentTypeParser(
    ['application/yaml', 'application/x-yaml', 'text/yaml'],
    options,
    parser(parseYaml),
  );
}

export function fileIn(body: unknown): Uint8Array {
  if (body instanceof Uint8Array) return body;
  throw new UnsupportedMediaTypeException();
}

function parser(
  parse: (text: string) => unknown,
): (request: FastifyRequest, body: Buffer) => Promise<unknown> {
  return async (_request, body) => {
    try {
      return body.length === 0 ? undefined : parse(decodeText(body, 'utf-8').text);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new BadRequestException(`The body cannot be read: ${(error as Error).message}`);
    }
  };
}
