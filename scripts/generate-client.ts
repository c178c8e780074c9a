// npm run generate: writes libs/client/src/generated from the server's OpenAPI document. With --check, it only compares.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '#server';
import { Settings } from '#studies';
import { createClient } from '@hey-api/openapi-ts';

const FOLDER = 'libs/client/src/generated';
const HEADING = '// Generated from the OpenAPI document by `npm run generate`. Do not edit.';

interface Operation {
  readonly operationId: string;
  readonly summary: string;
  readonly parameters: { name: string }[];
  readonly requestBody?: { content: object };
  readonly responses: Record<string, { content?: object }>;
}

type Document = { paths: Record<string, Record<string, Operation>> };

function operationsIn({ paths }: Document): string {
  const all = Object.entries(paths).flatMap(([url, methods]) =>
    Object.entries(methods).map(
      ([method, { operationId: id, summary, parameters, requestBody, responses }]) => {
        const status = '201' in responses ? 201 : 200;
        const [answers] = Object.keys(responses[status].content ?? {});
        const name = `Types.${id[0].toUpperCase()}${id.slice(1)}`;
        const route = {
          method: method.toUpperCase(),
          url,
          sends: Object.keys(requestBody?.content ?? {}).at(0),
          writes: parameters.some((parameter) => parameter.name === 'Idempotency-Key'),
          answersJson: answers === 'application/json',
        };
        const answer = route.answersJson ? `${name}Responses[${status}]` : 'Response';
        return {
          type: `  /** ${summary}. */\n  ${id}: { input: ${name}Data; answer: ${answer}; makesJob: ${'202' in responses} };`,
          route: `  ${id}: ${JSON.stringify(route)},`,
        };
      },
    ),
  );
  return [
    HEADING,
    "import type * as Types from './types.gen.js';",
    `export interface Operations {\n${all.map(({ type }) => type).join('\n')}\n}`,
    `export const routes = {\n${all.map(({ route }) => route).join('\n')}\n};\n`,
  ].join('\n\n');
}

const scratch = mkdtempSync(join(tmpdir(), 'sonde-client-'));
try {
  const server = await startServer(new Settings(scratch, { SONDE_LOG_LEVEL: 'error' }), {
    port: 0,
    host: '127.0.0.1',
  });
  const document = (await (await fetch(`${server.url}/openapi.json`)).json()) as Document;
  await server.close();
  const operations = operationsIn(document);
  await createClient({
    input: document,
    output: { path: join(scratch, 'types'), header: [HEADING] },
    plugins: ['@hey-api/typescript'],
    logs: { level: 'silent', file: false },
  });
  const types = readFileSync(join(scratch, 'types/types.gen.ts'), 'utf8');

  for (const [name, text] of Object.entries({
    'types.gen.ts': types,
    'operations.gen.ts': operations,
  })) {
    const path = join(FOLDER, name);
    if (!process.argv.includes('--check')) writeFileSync(path, text);
    else if (readFileSync(path, 'utf8') !== text) {
      console.error(`${path} is out of date. Run npm run generate.`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
