import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };

// Tests import the sources. Worker threads and the spawned command run the build in dist/.
const alias = Object.entries(manifest.imports)
  .filter(([, target]) => target.endsWith('/index.js'))
  .map(([find, target]) => ({
    find,
    replacement: fileURLToPath(
      new URL(target.replace('dist/', '').replace(/js$/, 'ts'), import.meta.url),
    ),
  }));

export default defineConfig({
  resolve: { alias },
  test: {
    testTimeout: 400_000,
    hookTimeout: 60_000,
    // By default one core is left idle, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      // Plain functions, whose modules need not be loaded anew for each file.
      {
        extends: true,
        test: { name: 'library', include: ['{apps,libs}/*/test/**/*.test.ts'], isolate: false },
      },
      { extends: true, test: { name: 'embedded', include: ['test/**/*.test.ts'] } },
      // The same suites, on throwaway PostgreSQL and Redis servers.
      {
        extends: true,
        test: {
          name: 'cluster',
          include: ['test/service/*.test.ts'],
          env: { SONDE_TEST_SETUP: 'cluster' },
        },
      },
    ],
  },
});
