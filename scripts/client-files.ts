// The client's generated files, from the OpenAPI document.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient } from '@hey-api/openapi-ts';
import type { OpenApi } from './promises/routes.js';

const FOLDER = 'libs/client/src/generated';
const HEADING = '// Generated from the OpenAPI document by `npm run generate`. Do not edit.';

function operationsIn({ paths }: OpenApi): string {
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

/** By path. */
export async function clientFiles(document: OpenApi): Promise<Record<string, string>> {
  const scratch = mkdtempSync(join(tmpdir(), 'sonde-client-'));
  try {
    await createClient({
      input: structuredClone(document),
      output: { path: scratch, header: [HEADING] },
      plugins: ['@hey-api/typescript'],
      logs: { level: 'silent', file: false },
    });
    return {
      [`${FOLDER}/types.gen.ts`]: readFileSync(join(scratch, 'types.gen.ts'), 'utf8'),
      [`${FOLDER}/operations.gen.ts`]: operationsIn(document),
    };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
