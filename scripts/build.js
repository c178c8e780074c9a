// Compiles the WebAssembly kernels and the TypeScript, unless dist/ already matches the sources.
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, unlessUpToDate } from './steps.js';

const sources = ['apps', 'libs', 'migrations', 'scripts']
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) =>
      join(folder, file),
    ),
  )
  .filter((file) => /\.[jt]s$/.test(file) && !/[\\/]test[\\/]/.test(file))
  .toSorted();

/**
 * @param {string} name
 * @param {string} flags
 * @returns {void}
 */
function compileKernel(name, flags) {
  run(process.execPath, [
    'node_modules/assemblyscript/bin/asc.js',
    `libs/numerics/kernel/${name}/index.ts`,
    ...`--outFile dist/libs/numerics/${name}.wasm -O3 --runtime stub --noAssert --use abort= ${flags}`.split(
      ' ',
    ),
  ]);
}

unlessUpToDate('dist/.built', [...sources, 'tsconfig.json', 'package.json'], () => {
  console.error('Building Sonde…');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  compileKernel('matrices', '--enable simd');
  compileKernel(
    'signals',
    '--enable simd,threads --importMemory --sharedMemory --maximumMemory 65536',
  );
  run(process.execPath, ['node_modules/typescript/bin/tsc']);
  chmodSync(join(root, 'dist/apps/cli/src/main.js'), 0o755);
});
