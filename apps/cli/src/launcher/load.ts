// Runs the bundles from V8's compiled code, which the first run keeps beside them. Compiling is otherwise half of a command's
// start. Node does this itself from version 22.

import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const FOLDER = fileURLToPath(new URL('bundles', import.meta.url));

const loaded = new Map<string, { exports: unknown }>();
const requirePackage = createRequire(import.meta.url);

/** A CommonJS file of the folder. */
export function load(name: string): unknown {
  const path = join(FOLDER, name);
  if (loaded.has(path)) return loaded.get(path)!.exports;
  const module = { exports: {} };
  loaded.set(path, module);

  // V8 checks only the length of the source, and the folder is replaced whole whenever that changes.
  const cachePath = `${path}.${process.version}-${process.arch}.cache`;
  const cachedData = attempt(() => readFileSync(cachePath));
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: path, cachedData });
  const require = Object.assign(
    (id: string): unknown => (id.startsWith('./') ? load(id) : requirePackage(id)),
    requirePackage,
  );
  (script.runInThisContext() as (...scope: unknown[]) => void)(
    module.exports,
    require,
    module,
    path,
    dirname(path),
  );

  // By now the code also has the functions that loading has called.
  if (!cachedData || script.cachedDataRejected) keep(cachePath, script);
  return module.exports;
}

function keep(path: string, script: Script): void {
  const draft = `${path}.${Math.random()}.cache`;
  attempt(() => {
    // In a read-only folder this fails before the code is gathered.
    writeFileSync(draft, '');
    try {
      writeFileSync(draft, script.createCachedData(), { flush: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** The folder may be read-only, which costs only time. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
