// npm run generate: writes the client, and the snapshots in promises/. It refuses a change that would break a program
// written against those. With --check, it only compares.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createProgram } from '../apps/cli/src/program.js';
import { clientFiles } from './client-files.js';
import { breaksBetween } from './promises/breaks.js';
import { commandSurface } from './promises/commands.js';
import { exportSurface } from './promises/exports.js';
import { routeSurface, servedOpenApi } from './promises/routes.js';
import type { Surface } from './promises/surface.js';

/** A line for each route, command or type, so that a diff shows which have changed. */
function layOut(value: unknown, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || !value || Array.isArray(value))
    return JSON.stringify(value);
  const lines = Object.entries(value).map(
    ([key, each]) =>
      `${JSON.stringify(key)}: ${layOut(each, key === 'components' ? depth : depth - 1)}`,
  );
  return `{\n${lines.join(',\n')}\n}`;
}

function snapshot<Pinned>(
  name: string,
  now: Pinned,
  surfaceOf: (pinned: Pinned) => Surface,
): Record<string, string> {
  const path = `promises/${name}.json`;
  const text = `${layOut(now, 2)}\n`;
  const [before, after] = [existsSync(path) ? readFileSync(path, 'utf8') : text, text].map((each) =>
    surfaceOf(JSON.parse(each) as Pinned),
  );
  const breaks = breaksBetween(before, after);
  if (breaks.length === 0) return { [path]: text };
  console.error(`This would break programs that rely on ${path}:\n  ${breaks.join('\n  ')}`);
  process.exitCode = 1;
  return {};
}

const { exports: modules } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, string>;
};
const declarations = Object.entries(modules).map(
  ([name, file]) => [name.replace('.', 'sonde'), file.replace(/js$/, 'd.ts')] as const,
);
const document = await servedOpenApi();
const files = {
  ...(await clientFiles(document)),
  ...snapshot('openapi', document, routeSurface),
  ...snapshot('commands', commandSurface(createProgram()), (surface) => surface),
  ...snapshot('exports', exportSurface(Object.fromEntries(declarations)), (surface) => surface),
};

for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date. Run npm run generate.`);
    process.exitCode = 1;
  }
}
