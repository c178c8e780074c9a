import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '#server';
import { Settings } from '#studies';
import { objectOf, type Shape, type Surface } from './surface.js';

type Content = Readonly<Record<string, { schema?: Shape }>>;

export interface Operation {
  readonly operationId: string;
  readonly summary: string;
  readonly parameters: { name: string; in: string; required?: boolean; schema?: Shape }[];
  readonly requestBody?: { required?: boolean; content: Content };
  readonly responses: Readonly<Record<string, { content?: Content }>>;
}

export type OpenApi = {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Shape> };
};

export async function servedOpenApi(): Promise<OpenApi> {
  const scratch = mkdtempSync(join(tmpdir(), 'sonde-'));
  try {
    const server = await startServer(new Settings(scratch, { SONDE_LOG_LEVEL: 'error' }), {
      port: 0,
      host: '127.0.0.1',
    });
    const document = (await (await fetch(`${server.url}/openapi.json`)).json()) as OpenApi;
    await server.close();
    return document;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const byMediaType = (content: Content = {}): Shape =>
  objectOf(Object.entries(content).map(([name, { schema = {} }]) => ({ name, shape: schema })));

/** An operation's id counts, since it names a method of the client. */
export function routeSurface({ paths, components }: OpenApi): Surface {
  const entries = Object.entries(paths).flatMap(([url, methods]) =>
    Object.entries(methods).map(([method, { operationId, parameters, requestBody, responses }]) => {
      const takes = objectOf([
        ...parameters.map(({ name, in: place, required, schema = {} }) => ({
          name: `${place}.${name}`,
          shape: schema,
          isRequired: required,
        })),
        {
          name: 'body',
          shape: byMediaType(requestBody?.content),
          isRequired: requestBody?.required,
        },
      ]);
      const gives = objectOf(
        Object.entries(responses).map(([name, { content }]) => ({
          name,
          shape: byMediaType(content),
        })),
      );
      return [`${method.toUpperCase()} ${url} (${operationId})`, { takes, gives }] as const;
    }),
  );
  return {
    entries: Object.fromEntries(entries),
    shapes: Object.fromEntries(
      Object.entries(components.schemas).map(([name, shape]) => [
        `#/components/schemas/${name}`,
        shape,
      ]),
    ),
  };
}
