// Tools and data that a machine may lack. Tests that need one skip, saying why; in CI a missing tool fails.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { backend, selectBackend } from '#numerics';
import { beforeEach, describe } from 'vitest';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

export function needTool(context, present, name) {
  if (!present && process.env.SONDE_TEST_REQUIRE_TOOLS) throw new Error(`${name} is required`);
  context.skip(!present, `${name} is not installed`);
}

export function needProgram(context, name) {
  const path = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  needTool(context, path, name);
  return path;
}

/** The path of a public data set. The repository holds none. */
export function needData(context, file) {
  const path = join(process.env.SONDE_DATASETS ?? join(repository, '../shared/data'), file);
  context.skip(
    !existsSync(path),
    `the public data set ${file} is absent; see SONDE_DATASETS in docs/benchmarks.md`,
  );
  return path;
}

/** Runs one suite on each numeric backend. */
export function onEachBackend(suite) {
  describe.each(['wasm', 'openblas'])('on %s', (name) => {
    beforeEach((context) => {
      const usual = backend().name;
      needTool(context, name === 'wasm' || selectBackend('auto').name === name, 'OpenBLAS');
      selectBackend(name);
      return () => void selectBackend(usual);
    });
    suite();
  });
}
