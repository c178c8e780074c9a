import { decodeText, parseJson, parseYaml } from '#formats';
import { BadRequestException } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';

export const BODY_LIMIT_MB = 64;

export const TABLE_TYPES = {
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
} as const;
export const FILE_TYPES = ['application/octet-stream', ...Object.values(TABLE_TYPES)];

/** A file, in the OpenAPI document. */
export const BINARY = { schema: { type: 'string', format: 'binary' } };

/** Takes JSON, YAML and files alone. A web page cannot send these to another origin without leave. */
export function acceptBodies(server: FastifyInstance): void {
  const options = { parseAs: 'buffer', bodyLimit: BODY_LIMIT_MB * 2 ** 20 } as const;
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(FILE_TYPES, options, async (_: FastifyRequest, body: Buffer) => body);
  server.addContentTypeParser('application/json', options, parser(parseJson));
  server.addContentTypeParser(
    ['application/yaml', 'application/x-yaml', 'text/yaml'],
    options,
    parser(parseYaml),
  );
}

function parser(
  parse: (text: string) => unknown,
): (request: FastifyRequest, body: Buffer) => Promise<unknown> {
  return async (_request, body) => {
    try {
      return body.length === 0 ? undefined : parse(decodeText(body, 'utf-8').text);
    } catch (error) {
      throw new BadRequestException(`The body cannot be read: ${(error as Error).message}`);
    }
  };
}
