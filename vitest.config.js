import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };

/** @param {(target: string) => string} pathOf */
const aliasesTo = (pathOf) =>
  Object.entries(manifest.imports)
    .filter(([, target]) => target.endsWith('/index.js'))
    .map(([find, target]) => ({
      find,
      replacement: fileURLToPath(new URL(pathOf(target), import.meta.url)),
    }));

/** Tests of the whole product import the build that they run, which Node loads far sooner than Vite does the sources. */
const onTheBuild = (/** @type {object} */ test) => ({
  extends: true,
  resolve: { alias: aliasesTo((target) => target) },
  test: { server: { deps: { external: [/\/dist\//] } }, ...test },
});

/** Whole visits, in a browser or through the manual's commands. */
const JOURNEYS = ['test/web/*.test.ts', 'test/docs-page.test.ts', 'test/manual.test.ts'];

export default defineConfig({
  test: {
    testTimeout: 400_000,
    hookTimeout: 60_000,
    // By default one core is left idle, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      // Plain functions, whose modules need not be loaded anew for each file.
      {
        extends: true,
        resolve: { alias: aliasesTo((target) => target.replace('dist/', '').replace(/js$/, 'ts')) },
        test: { name: 'library', include: ['{apps,libs}/*/test/**/*.test.ts'], isolate: false },
      },
      onTheBuild({
        name: 'embedded',
        include: ['test/**/*.test.ts'],
        exclude: ['test/package.test.ts', ...JOURNEYS],
      }),
      onTheBuild({ name: 'journeys', include: JOURNEYS }),
      // The same suites, on throwaway PostgreSQL and Redis servers.
      onTheBuild({
        name: 'cluster',
        include: ['test/service/*.test.ts'],
        env: { SONDE_TEST_SETUP: 'cluster' },
      }),
      onTheBuild({ name: 'package', include: ['test/package.test.ts'] }),
    ],
  },
});
