// Compiles the WebAssembly kernels, the TypeScript and the web app, unless dist/ already matches the sources.
import { chmodSync, copyFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, unlessUpToDate } from './steps.js';

/**
 * @param {string[]} folders
 * @returns {string[]}
 */
function sourcesIn(folders) {
  return folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) =>
        join(folder, file),
      ),
    )
    .filter(
      (file) =>
        /\.([jt]sx?|css|html|svg)$/.test(file) && !/[\\/](test|node_modules)[\\/]/.test(file),
    )
    .toSorted();
}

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

/**
 * @param {string} app
 * @returns {void}
 */
function bundle(app) {
  run(process.execPath, [
    'node_modules/vite/bin/vite.js',
    'build',
    '--config',
    `${app}/vite.config.js`,
  ]);
}

const sources = sourcesIn(['apps/cli', 'apps/server', 'libs', 'migrations', 'scripts']);
unlessUpToDate(
  'dist/.built',
  [...sources, 'tsconfig.json', 'package.json', 'package-lock.json'],
  () => {
    console.error('Building Sonde…');
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    compileKernel('matrices', '--enable simd');
    compileKernel(
      'signals',
      '--enable simd,threads --importMemory --sharedMemory --maximumMemory 65536',
    );
    // Types are left to `npm run check`.
    run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck']);
    bundle('apps/cli');
    for (const name of ['load.js', 'sonde.js', 'worker.js'])
      copyFileSync(join(root, 'dist/apps/cli/src/launcher', name), join(root, 'dist/bin', name));
    chmodSync(join(root, 'dist/bin/sonde.js'), 0o755);
  },
);

unlessUpToDate(
  'dist/.built-web',
  [...sourcesIn(['apps/web', 'libs/client']), 'package-lock.json'],
  () => {
    bundle('apps/web');
  },
);
