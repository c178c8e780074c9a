// Compiles the WebAssembly kernel and the TypeScript, unless dist/ already matches the sources.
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

unlessUpToDate('dist/.built', [...sources, 'tsconfig.json', 'package.json'], () => {
  console.error('Building Sonde…');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  run(process.execPath, [
    'node_modules/assemblyscript/bin/asc.js',
    'libs/numerics/kernel/index.ts',
    '--outFile',
    'dist/libs/numerics/kernel.wasm',
    ...'-O3 --runtime stub --noAssert --enable simd --use abort='.split(' '),
  ]);
  run(process.execPath, ['node_modules/typescript/bin/tsc']);
  chmodSync(join(root, 'dist/apps/cli/src/main.js'), 0o755);
});
